"""One well's sensitivities on the terminal: a table for each model that was asked for, over the whole interval."""

from collections.abc import Iterator

from shalysat_cli.cli.display.answer import thickness_words, volume
from shalysat_cli.cli.terminal import number, print_result, print_result_prose, show_table
from shalysat_cli.studies.sensitivity.results import ModelResponses, Moved, Response, Sensitivity

_FORMS = {"sw": "+z.3f", "pay": "+z.2f", "hcpt": "+z.3f"}
_MOVES_IN_ROW = 2
_LEADING_PARAMETERS = 3


def show_sensitivity(result: Sensitivity, every_model: bool) -> None:
    *zones, whole = result.zones
    print_result(f"{result.well}, {whole}: {thickness_words(result.depth_unit, result.thickness_is_vertical)}")
    print_result_prose(
        "The change from each model's base case, largest in hcpt first. Sw is the mean over net; * is the chosen model."
    )
    (chosen, responses), *others = result.zones[whole].items()
    _show_model(f"{chosen} *", responses)
    if every_model:
        for model, responses in others:
            _show_model(model, responses)
    elif others:
        print_result()
        show_table(("other model", "moved most by", "Sw", "pay", "hcpt"), (_in_brief(*each) for each in others), 2)
        print_result("These are base cases. --models shows a model's changes, as sensitivity.csv does.")
    if zones:
        print_result("\nsensitivity.csv has every zone; --zone shows one here.")
    print_result()


def _in_brief(name: str, model: ModelResponses) -> list[str]:
    leading = ", ".join(response.parameter for response in model.responses[:_LEADING_PARAMETERS])
    return [name, leading, number(model.base["sw"]), number(model.base["pay"], ".2f"), number(model.base["hcpt"])]


def _show_model(title: str, model: ModelResponses) -> None:
    base = model.base
    with_volumes = base["in_place"] > 0
    in_place = f", in place {volume(base['in_place'])} {model.volume_unit}" if with_volumes else ""
    in_place += f", kh {volume(base['kh'])}" if base["kh"] > 0 else ""
    print_result(
        f"\n{title}: Sw {number(base['sw'])}, pay {number(base['pay'], '.2f')}, hcpt {number(base['hcpt'])}{in_place}"
    )
    if model.responses:
        header = [
            "parameter",
            "value",
            "moved",
            "Sw",
            "pay",
            "hcpt",
            *(name.replace("_", " ") for name in _relative(base)),
        ]
        rows = [row for response in model.responses for row in _rows(response, base)]
        show_table(header, rows, text_columns=3)
    if model.idle:
        print_result(f"It does not use {', '.join(model.idle)}.")


def _rows(response: Response, base: dict[str, float]) -> Iterator[list[str]]:
    moves = response.moves
    value = "varies" if response.base_value != response.base_value else f"{response.base_value:.5g}"
    for index, group in enumerate([moves] if len(moves) <= _MOVES_IN_ROW else [[move] for move in moves]):
        cells = (" / ".join(column) for column in zip(*(_cells(move, base) for move in group), strict=True))
        yield [*(("", "") if index else (response.parameter, value)), *cells]


def _cells(move: Moved, base: dict[str, float]) -> list[str]:
    changes = [number(move.figures[name] - base[name], form) for name, form in _FORMS.items()]
    return [move.label, *changes, *(number(move.figures[name] / base[name] - 1, "+z.1%") for name in _relative(base))]


def _relative(base: dict[str, float]) -> list[str]:
    """The figures whose change is shown in percent."""
    return [name for name in ("in_place", "kh") if base[name] > 0]
