"""Which column of a core table is read for each role."""

from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.wells.cells import is_number
from shalysat_cli.wells.core.plugs import PROPERTIES, ROLES, Layout
from shalysat_cli.wells.core.sheet import Sheet
from shalysat_cli.wells.core.titles import glued, has, meaning_of

_NAMING = ("core", "well", "uwi")


def choose_columns(sheet: Sheet, layout: Layout, notices: list[Notice]) -> dict[str, int]:
    """Columns by role. "base" is among them if the depth is the top of a sample whose base is also given."""
    chosen = {role: _named(sheet, role, text) for role, text in layout.columns.items() if text.casefold() != "none"}
    if len(set(chosen.values())) < len(chosen):
        raise ConfigError("--core-column gives one column two roles. Give each role a column of its own.")
    candidates = _candidates(sheet, taken=set(chosen.values()))
    for role in ROLES:
        if role in layout.columns or not candidates.get(role):
            continue
        chosen[role], *others = candidates[role]
        others += candidates.get("shift", []) if role == "depth" else []
        if others and role not in _NAMING:
            notices.append(_choice(sheet, role, chosen[role], others))
    if "well" in layout.columns and "uwi" not in layout.columns:
        chosen.pop("uwi", None)
    _require_enough(sheet, chosen)
    if has("top|from|topdepth", sheet.titles[chosen["depth"]]) and len(candidates.get("base", [])) == 1:
        chosen["base"] = candidates["base"][0]
    if "vsh" in chosen and has(r"c?v? ?(cl|clays?)(c|core)?", sheet.titles[chosen["vsh"]]):
        message = (
            f"`{sheet.titles[chosen['vsh']]}` is compared with VSH as it is, though shale is only partly clay. "
            "--core-column vsh=none leaves it out."
        )
        notices.append(Notice(Kind.CLAY_FOR_SHALE, message))
    if "sw" not in chosen and "sw" not in layout.columns:
        message = "No column of water saturation was found, so no model is ranked. --core-column sw=TITLE names one."
        notices.append(Notice(Kind.NO_CORE_SW, message))
    return chosen


def _candidates(sheet: Sheet, taken: set[int]) -> dict[str, list[int]]:
    meanings = {
        column: meaning
        for column, title in enumerate(sheet.titles)
        if column not in taken and (meaning := meaning_of(title))
    }
    candidates: dict[str, list[int]] = {}
    for column in sorted(meanings, key=lambda column: meanings[column].order):
        role = meanings[column].role
        if any(cell if role in _NAMING else cell.lstrip("+.,")[:1].isdigit() for cell in sheet.cells(column)):
            candidates.setdefault(role, []).append(column)
    return candidates


def _named(sheet: Sheet, role: str, text: str) -> int:
    """The column with this title, with or without its unit, or else with this number."""
    for titles, form in ((sheet.titles, str.strip), (sheet.titles, glued), (sheet.table.names, glued)):
        found = [column for column, title in enumerate(titles) if form(title) == form(text)]
        if len(found) == 1:
            return found[0]
        if found and form(text):
            numbers = " and ".join(str(column + 1) for column in found)
            raise ConfigError(f"--core-column {role}: columns {numbers} are all called `{text}`. Give the number.")
    if text.isdecimal() and len(text) < 6 and 1 <= int(text) <= len(sheet.titles):
        return int(text) - 1
    hint = did_you_mean(text, sheet.titles) or f" {_listing(sheet)}"
    raise ConfigError(f"--core-column {role}: {sheet.table.place} has no column `{text}`.{hint}")


def _choice(sheet: Sheet, role: str, column: int, others: list[int]) -> Notice:
    title = sheet.titles[others[0]]
    name = sheet.table.names[others[0]]
    typed = name if name and sheet.table.names.count(name) == 1 and not is_number(name) else others[0] + 1
    flag = f"{role}={typed}" if str(typed).replace("_", "").isalnum() else f'"{role}={typed}"'
    passed = ", ".join(f"`{sheet.titles[other]}`" for other in others)
    is_shift = meaning_of(title) == ("shift", 0)
    fix = "--core-shift moves the plugs" if is_shift else f"--core-column {flag} changes that"
    return Notice(Kind.CORE_COLUMN_CHOSEN, f"For {role}, `{sheet.titles[column]}` is read, not {passed}. {fix}.")


def _require_enough(sheet: Sheet, chosen: dict[str, int]) -> None:
    place = sheet.table.place
    if not sheet.lines:
        raise WellError(f"{place} has a header and no plugs.")
    if "depth" not in chosen:
        raise WellError(
            f"{place}: no column holds measured depths. Name it with --core-column depth=TITLE. {_listing(sheet)}"
        )
    if not chosen.keys() & set(PROPERTIES):
        raise WellError(
            f"{place}: no column holds porosity, Sw, Vsh or Qv. Name one, as in --core-column porosity=TITLE. "
            + _listing(sheet)
        )


def _listing(sheet: Sheet) -> str:
    return f"Its columns: {', '.join(f'`{title[:60]}`' for title in sheet.titles[:40] if title)}."
