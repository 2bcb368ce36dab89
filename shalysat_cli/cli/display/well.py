"""What ``run`` prints: each of a few wells in full, or a digest of many."""

import heapq
import itertools
from pathlib import Path

from shalysat_cli.batch.outcome import Outcome, Outcomes
from shalysat_cli.cli.display.answer import show_answer, show_major_notices, thickness_words, volume
from shalysat_cli.cli.display.notices import Group, fold, named_sw_models
from shalysat_cli.cli.terminal import (
    number,
    placed,
    print_message,
    print_message_prose,
    print_result,
    print_result_prose,
    show_error,
    show_notices,
    show_table,
)
from shalysat_cli.config.model import Config, Source
from shalysat_cli.equations.volumes import FOOT
from shalysat_cli.notices import counted, first_few
from shalysat_cli.pipeline.interpretation import Overview
from shalysat_cli.pipeline.summary import SummaryRow

_ZONES_IN_FULL = 6
_LEAST_SHOWN = 0.005
_CUTOFFS = ("cutoff_vsh", "cutoff_porosity", "cutoff_sw")


def show_overview(overview: Overview) -> None:
    print_result(f"{overview.name}: {overview.rows:,} samples")
    print_result_prose("Curves: " + ", ".join(f"{role}={curve}" for role, (curve, _) in overview.roles.items()))
    _show_values_not_given(overview)
    zones = {zone: list(rows) for zone, rows in itertools.groupby(overview.summary, lambda row: row.zone)}
    _show_zones(overview, zones)
    if not any(overview.chosen_models.values()):
        return
    with_pay = [zone for zone, rows in zones.items() if any(row.pay > 0 for row in rows)]
    whole_well = list(zones)[-1]
    shown = [*with_pay, whole_well] if len(with_pay) <= _ZONES_IN_FULL else [whole_well]
    _show_models(overview, {zone: zones[zone] for zone in shown})
    if len(zones) > len(set(shown)):
        print_result("summary.csv has every model in every zone.")
    print_result()


def _show_values_not_given(overview: Overview) -> None:
    rows = [
        (f"{used.name} in {used.zone}" if used.zone else used.name, f"{used.text} {used.unit}", used.origin)
        for used in overview.parameters
        if used.source in (Source.PICKED, Source.HEADER)
    ]
    if rows:
        print_result()
        show_table(("parameter", "value", "from"), rows, text_columns=3)


def _show_zones(overview: Overview, zones: dict[str, list[SummaryRow]]) -> None:
    print_result(f"\nZones: {thickness_words(overview.depth_unit, overview.thickness_is_vertical)}; means over net")
    chosen = [
        next((row for row in rows if row.model == overview.chosen_models.get(zone)), rows[0])
        for zone, rows in zones.items()
    ]
    rows = [
        (
            row.zone,
            *(number(value, ".2f") for value in (row.top, row.base, row.gross, row.net)),
            *(number(value) for value in (row.net_to_gross, row.vsh, row.porosity)),
        )
        for row in chosen
    ]
    show_table(("zone", "top", "base", "gross", "net", "N/G", "Vsh", "porosity"), rows)
    *parts, whole = chosen
    if parts and whole.net - sum(row.net for row in parts) > _LEAST_SHOWN:
        print_result(f"{whole.zone} includes net that lies outside the zones.")
    if cutoffs := _cutoffs(overview):
        print_result_prose(cutoffs)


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
        print_result()
        header = [zone, "Sw", "pay", "+/-", "pay Sw", "hcpt", "movable"]
        volumes = [f"in place, {unit}", "+/-", "recoverable"] if unit else []
        cells = [_model_row(overview, row, chosen, bool(unit)) for row in rows]
        show_table([*header, *volumes], cells, split_at=len(header))
    print_result("\n* the chosen model, `sw_model`; +/- the difference from it; Sw is over net")
    print_result("hcpt: the hydrocarbon pore thickness of pay; movable: the part that can move")
    if any(row.misleading for rows in zones.values() for row in rows):
        print_result_prose("! misleading: in over 5 % of the net, the model has no solution or gives an Sw of 0")
    if overview.sxo_is_estimate:
        print_result("movable is an estimate, from Sxo = Sw^(1/5)")


def _model_row(overview: Overview, row: SummaryRow, chosen: SummaryRow | None, with_volumes: bool) -> list[str]:
    compared = chosen if row is not chosen else None
    cells = [
        row.model + " *" * (row is chosen) + " !" * row.misleading,
        number(row.sw),
        number(row.pay, ".2f"),
        number(row.pay - compared.pay, "+.2f") if compared else "",
        *(number(value) for value in (row.pay_sw, row.hcpt, row.movable)),
    ]
    if with_volumes:
        change = number(row.in_place / compared.in_place - 1, "+.1%") if compared and compared.in_place else ""
        cells += [volume(row.in_place), change, volume(row.recoverable)]
    return cells


MOST_WELLS_IN_FULL = 3
_MOST_CAUSES = 20
_MOST_RICH_WELLS = 10


def show_wells(outcomes: Outcomes, config: Config, quiet: bool, verbose: bool) -> None:
    chosen_models = named_sw_models(config)
    if len(outcomes) > MOST_WELLS_IN_FULL:
        if not quiet:
            _show_richest(outcomes)
        _show_digest(outcomes, chosen_models, quiet)
        return
    for outcome in outcomes:
        place = outcome.file if len(outcomes) > 1 else ""
        if not (quiet or verbose):
            if outcome.overview:
                show_answer(outcome.overview, outcome.notices, chosen_models, place)
            else:
                show_major_notices(outcome.notices, chosen_models, place, lines=20)
        elif not quiet:
            if outcome.overview:
                show_overview(outcome.overview)
            # Those that bear on the answer come last, where the eye is.
            notices = sorted(outcome.notices, key=lambda notice: notice.bears_on(chosen_models))
            show_notices(notices, place)
        if outcome.error is not None:
            show_error(placed(outcome.error, outcome.file))


def show_totals(outcomes: Outcomes, folder: Path, run_files: list[str]) -> None:
    counts = outcomes.counts
    parts = [f"{counts['ok']:,} ok", f"{counts['failed']:,} failed"]
    if counts["skipped"]:
        parts.append(f"{counts['skipped']:,} skipped as unchanged")
    if counts["not run"]:
        parts.append(f"{counts['not run']:,} not run")
    if len(outcomes) > 1 or counts["skipped"]:
        print_result(f"{counted(len(outcomes), 'well')}: {', '.join(parts)}.")
    if len(outcomes) <= MOST_WELLS_IN_FULL:
        written = [name for outcome in outcomes if outcome.status == "ok" for name in outcome.outputs]
    else:
        written = [f"the outputs of {counted(counts['ok'], 'well')}"] if counts["ok"] else []
    if counts["ok"] or counts["skipped"]:
        print_result(f"Wrote to {folder}: {', '.join([*written, *run_files])}")


def _show_richest(outcomes: Outcomes) -> None:
    def hcpt_in_metres(outcome: Outcome) -> float:
        return sum(each.hcpt for each in outcome.pay) * (FOOT if outcome.summary[0].depth_unit == "ft" else 1)

    richest = heapq.nlargest(_MOST_RICH_WELLS, (outcome for outcome in outcomes if outcome.pay), key=hcpt_in_metres)
    rows = []
    for outcome in richest:
        best, unit = max(outcome.pay, key=lambda each: each.hcpt), outcome.summary[0].depth_unit
        pay, hcpt = sum(each.pay for each in outcome.pay), sum(each.hcpt for each in outcome.pay)
        interval = f"{best.top:.1f} to {best.base:.1f}"
        rows.append((outcome.well or outcome.file, unit, interval, best.confidence, f"{pay:.1f}", f"{hcpt:.2f}"))
    if rows:
        show_table(("richest wells", "unit", "best interval", "confidence", "all pay", "hcpt"), rows, text_columns=4)
        print_result("pay.csv has every interval of every well.")


def _show_digest(outcomes: Outcomes, chosen_models: set[str], quiet: bool) -> None:
    failures, notices = fold(outcomes, chosen_models)
    if not quiet:
        if minor := [f"{group.title}, in {counted(group.wells, 'well')}" for group in notices if group.minor]:
            print_message_prose(f"notice: With no bearing on the answer: {'; '.join(minor)}.")
        for group in (group for group in notices if not group.minor):
            print_message_prose(
                f"notice: {group.title}, in {counted(group.wells, 'well')}. {placed(group.example, group.files[0])}"
            )
        if notices:
            print_message("run.json has every notice of every well.")
    for group in failures[:_MOST_CAUSES]:
        show_error(placed(group.example, group.files[0]) + _others(group))
    if len(failures) > _MOST_CAUSES:
        others = sum(group.wells for group in failures[_MOST_CAUSES:])
        show_error(f"{counted(others, 'well')} failed otherwise: see run.json.")


def _others(group: Group) -> str:
    if group.wells == 1:
        return ""
    return f"\n  {counted(group.wells, 'well')} failed in this way: {first_few(group.files, group.wells)}"
