"""One well's answer in a screenful: where the pay is, its totals, and the notices that could change it."""

import math
from collections.abc import Collection, Iterator, Sequence

from shalysat_cli.cli.terminal import lines_of, number, print_result, print_result_prose, show_notices, show_table
from shalysat_cli.config.model import Source
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.notices import Kind, Notice, counted, first_few
from shalysat_cli.pipeline.advice import advice_line
from shalysat_cli.pipeline.interpretation import Overview, model_range
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import SummaryRow

_LINES = 24  # which leaves the run's own closing lines room within 30
_MOST_INTERVALS = 6
_LEAST_SHOWN = 0.05
_LEADING_PICKS = ("rw", "gr_clean", "gr_shale", "rsh", "neutron_scale", "rmf")
_LEADING = (
    Kind.REPLACED,
    Kind.NO_WATER_LEG,
    Kind.DOUBTFUL_PAY,
    Kind.HIGH_ANGLE_HOLE,
    Kind.RISING_HOLE,
    Kind.AUTO_VALUE,
)
_PRECEDENCE = {kind: place for place, kind in enumerate(_LEADING)}


def show_answer(overview: Overview, notices: Sequence[Notice], chosen_models: Collection[str], place: str) -> None:
    total = overview.total
    extent = f"{total.top:.1f} to {total.base:.1f} {total.depth_unit}".rstrip()
    print_result(f"{overview.name}, {extent}: {thickness_words(total.depth_unit, overview.thickness_is_vertical)}")
    lines = 1 + _show_intervals(overview.pay)
    for sentence in (*_totals(overview), *_basis(overview)):
        print_result_prose(sentence)
        lines += lines_of(sentence)
    show_major_notices(notices, chosen_models, place, _LINES - lines)


def show_major_notices(notices: Sequence[Notice], chosen_models: Collection[str], place: str, lines: int) -> None:
    major = [notice for notice in notices if notice.bears_on(chosen_models)]
    shown: list[Notice] = []
    for notice in sorted(major, key=lambda notice: _PRECEDENCE.get(notice.kind, len(_PRECEDENCE))):
        lines -= lines_of(f"notice: {place}: {notice}")
        if lines < 1 and shown:
            break
        shown.append(notice)
    show_notices(shown, place)
    if more := len(major) - len(shown):
        show_notices([f"{more:,} more could change the answer: add --verbose, or see run.json."], place)


def thickness_words(unit: str, vertical: bool) -> str:
    return f"thickness in {unit or 'the depth unit'}, {'vertical' if vertical else 'measured depth'}"


def volume(value: float) -> str:
    """Four significant digits, written out: M is a thousand to some and a million to others."""
    return number(float(f"{value:.4g}"), ",.0f" if value >= 1000 else ".4g")


def _show_intervals(pay: list[PayInterval]) -> int:
    """The richest, from the top down. Returns the number of lines."""
    if not pay:
        return 0
    ranked = sorted(pay, key=lambda interval: -interval.hcpt)
    shown, rest = sorted(ranked[:_MOST_INTERVALS], key=lambda interval: interval.top), ranked[_MOST_INTERVALS:]
    columns = {
        "pay interval": [f"{each.top:.1f} to {each.base:.1f}" for each in shown],
        "zone": [each.zone for each in shown],
        "fluid": [each.fluid for each in shown],
        "confidence": [each.confidence for each in shown],
    }
    columns = {title: cells for title, cells in columns.items() if any(cells)}
    numbers = [(f"{each.pay:.1f}", f"{each.porosity:.2f}", f"{each.sw:.2f}", f"{each.hcpt:.2f}") for each in shown]
    rows = [(*words, *figures) for words, figures in zip(zip(*columns.values(), strict=True), numbers, strict=True)]
    print_result()
    show_table((*columns, "pay", "porosity", "Sw", "hcpt"), rows, text_columns=len(columns))
    if rest:
        print_result(f"and {counted(len(rest), 'lesser interval')}, with {sum(each.pay for each in rest):.1f} of pay")
    print_result()
    return len(shown) + 4 + bool(rest)


def _totals(overview: Overview) -> Iterator[str]:
    total, unit = overview.total, f" {overview.depth_unit}".rstrip()
    by_model = [row for row in overview.summary if row.zone == WHOLE_WELL]

    def ranged(quantity: str, form: str) -> str:
        least, most = model_range(total, by_model, quantity)
        spread = f" (models: {least:{form}} to {most:{form}})" if most > 0 else ""
        return f"{getattr(total, quantity):{form}}{unit}{spread}"

    net = f"Net reservoir {number(total.net, '.1f')}{unit}"
    net += f", porosity {total.porosity:.2f}" if total.net > 0 else ""
    if math.isnan(total.pay):
        yield f"{net}. No Sw is computed, so the pay is not known."
    elif total.pay < _LEAST_SHOWN and (length := sum(each.base - each.top for each in overview.pay)) > 1:
        yield (
            f"Pay spans {length:.1f}{unit} of measured depth, where the hole is level or crosses its depths again: "
            "it adds no vertical thickness."
        )
    elif not total.pay:
        net += f", Sw {total.sw:.2f}" if total.net > 0 else ""
        yield f"No pay by {total.model}: {ranged('pay', '.1f')}. {net}."
    else:
        basis = ", of total pore volume" * any(
            (used.name, used.text) == ("pay_basis", "total") for used in overview.parameters
        )
        means = f"porosity {total.pay_porosity:.2f}, Sw {total.pay_sw:.2f}{basis}"
        yield f"Pay by {total.model} {ranged('pay', '.1f')}; {means}."
        yield f"Hydrocarbon pore thickness (hcpt) {ranged('hcpt', '.2f')}. {net}."
        yield from _volumes(overview)
        yield _movability(total, unit)
    if total.misleading:
        yield f"Misleading: in over 5 % of the net, {total.model} has no solution or gives an Sw of 0."


def _volumes(overview: Overview) -> Iterator[str]:
    """By zone where the well has no total, since oil is not added to gas."""
    zones = (row for row in overview.summary if row.model == overview.chosen_models.get(row.zone))
    places = [
        f"{volume(row.in_place)} {row.volume_unit}" + f" in {row.zone}" * (row.zone != WHOLE_WELL)
        for row in ([overview.total] if overview.total.volume_unit else zones)
        if row.in_place > 0
    ]
    if places:
        yield f"In place: {first_few(places)}."


def _movability(total: SummaryRow, unit: str) -> str:
    if not total.movability:
        return "Movability is not known: it needs an Rxo log and an Rmf."
    return f"By the Rxo log, {total.movability}: Sw/Sxo {total.mhi:.2f}; {total.movable:.2f}{unit} of the hcpt moved."


def _basis(overview: Overview) -> Iterator[str]:
    if with_pay := [advice for advice in overview.advice if advice.has_pay]:
        # The zone in which the choice of model matters most.
        leading = max(with_pay, key=lambda advice: max(advice.hcpt.values()) - min(advice.hcpt.values()))
        yield advice_line(leading, overview.depth_unit)
    if overview.screened:
        causes = ", ".join(f"{cause} {thickness:.1f}" for cause, thickness in overview.screened.items())
        yield f"Screened out: {causes} {overview.depth_unit}".rstrip() + "."
    picks = {used.name: used for used in reversed(overview.parameters) if used.source is Source.PICKED}
    if listed := [f"{name} {picks[name].text}" for name in _LEADING_PICKS if name in picks]:
        yield f"Picked: {', '.join(listed)}. --verbose shows every value, model and notice."
