"""One well's result on the terminal: its curves, what was picked, and the tables by zone and model."""

import itertools

from shalysat_cli.cli.terminal import number, say, say_prose, show_table
from shalysat_cli.config.model import Source
from shalysat_cli.pipeline.interpretation import Overview
from shalysat_cli.pipeline.summary import SummaryRow

_ZONES_IN_FULL = 6
_LEAST_SHOWN = 0.005
_CUTOFFS = ("cutoff_vsh", "cutoff_porosity", "cutoff_sw")


def show_overview(overview: Overview) -> None:
    say(f"{overview.name}: {overview.rows:,} samples")
    say_prose("Curves: " + ", ".join(f"{role}={curve}" for role, (curve, _) in overview.roles.items()))
    _show_values_not_given(overview)
    zones = {zone: list(rows) for zone, rows in itertools.groupby(overview.summary, lambda row: row.zone)}
    _show_zones(overview, zones)
    with_pay = [zone for zone, rows in zones.items() if any(row.pay > 0 for row in rows)]
    whole_well = list(zones)[-1]
    shown = [*with_pay, whole_well] if len(with_pay) <= _ZONES_IN_FULL else [whole_well]
    _show_models(overview, {zone: zones[zone] for zone in shown})
    if len(zones) > len(set(shown)):
        say("summary.csv has every model in every zone.")
    say()


def _show_values_not_given(overview: Overview) -> None:
    rows = [
        (f"{used.name} in {used.zone}" if used.zone else used.name, f"{used.text} {used.unit}", used.origin)
        for used in overview.parameters
        if used.source in (Source.PICKED, Source.HEADER)
    ]
    if rows:
        say()
        show_table(("parameter", "value", "from"), rows, text_columns=3)


def _show_zones(overview: Overview, zones: dict[str, list[SummaryRow]]) -> None:
    direction = "vertical" if overview.thickness_is_vertical else "along the hole"
    say(f"\nThickness in {overview.depth_unit or 'the depth unit'}, {direction}; means over net")
    rows = [
        (
            zone,
            *(number(value, ".2f") for value in (row.top, row.base, row.gross, row.net)),
            *(number(value) for value in (row.net_to_gross, row.vsh, row.porosity)),
        )
        for zone, (row, *_) in zones.items()
    ]
    show_table(("zone", "top", "base", "gross", "net", "N/G", "Vsh", "porosity"), rows)
    *parts, whole = (row for row, *_ in zones.values())
    if parts and whole.net - sum(row.net for row in parts) > _LEAST_SHOWN:
        say(f"{whole.zone} includes net that lies outside the zones.")
    if cutoffs := _cutoffs(overview):
        say_prose(cutoffs)


def _cutoffs(overview: Overview) -> str:
    values: dict[str, set[str]] = {name: set() for name in _CUTOFFS}
    for used in overview.parameters:
        values.get(used.name, set()).add(used.text)
    listed = [f"{name} {texts.pop() if len(texts) == 1 else 'by zone'}" for name, texts in values.items() if texts]
    return f"Net and pay: {', '.join(listed)}" if listed else ""


def _show_models(overview: Overview, zones: dict[str, list[SummaryRow]]) -> None:
    for zone, rows in zones.items():
        chosen = next((row for row in rows if row.model == overview.chosen_models.get(zone)), None)
        unit = next((row.volume_unit for row in rows if row.volume_unit), "")
        say()
        header = [zone, "Sw", "pay", "+/-", "pay Sw", "hcpt", "movable"]
        volumes = [f"in place, {unit}", "+/-", "recoverable"] if unit else []
        cells = [_model_row(overview, row, chosen, bool(unit)) for row in rows]
        show_table([*header, *volumes], cells, split_at=len(header))
    say("\n* the chosen model, `sw_model`; +/- the difference from it; Sw is over net")
    say("hcpt: the hydrocarbon pore thickness of pay; movable: the part that can move")
    if any(zone in zones for zone, _ in overview.broken_down):
        say_prose("! misleading: in over 5 % of the net, the model has no solution or gives an Sw of 0")
    if overview.sxo_is_estimate:
        say("movable is an estimate, from Sxo = Sw^(1/5)")


def _model_row(overview: Overview, row: SummaryRow, chosen: SummaryRow | None, with_volumes: bool) -> list[str]:
    compared = chosen if row is not chosen else None
    cells = [
        row.model + " *" * (row is chosen) + " !" * ((row.zone, row.model) in overview.broken_down),
        number(row.sw),
        number(row.pay, ".2f"),
        number(row.pay - compared.pay, "+.2f") if compared else "",
        *(number(value) for value in (row.pay_sw, row.hcpt, row.movable)),
    ]
    if with_volumes:
        change = number(row.in_place / compared.in_place - 1, "+.1%") if compared and compared.in_place else ""
        cells += [volume(row.in_place), change, volume(row.recoverable)]
    return cells


def volume(value: float) -> str:
    """Four significant digits, written out: M is a thousand to some and a million to others."""
    return number(float(f"{value:.4g}"), ",.0f" if value >= 1000 else ".4g")
