"""One well's Monte Carlo result on the terminal."""

from shalysat_cli.cli.display.answer import thickness_words, volume
from shalysat_cli.cli.terminal import number, print_result, show_table
from shalysat_cli.studies.uncertainty.results import HEADLINE, VOLUMES, Spread, Uncertainty
from shalysat_cli.studies.uncertainty.shares import UNEXPLAINED

_ZONES_IN_FULL = 6
_LARGE = ("kh", *VOLUMES)
_SHOWN = ("net", "pay", "porosity", "sw", "pay_sw", "hcpt", "movable", "kh", *VOLUMES)


def show_uncertainty(result: Uncertainty) -> None:
    *zones, whole = result.zones
    thickness = thickness_words(result.zones[whole]["pay"].unit, result.thickness_is_vertical)
    print_result(f"{result.well}: {result.trials:,} trials, seed {result.seed}; {thickness}\n")
    held = {} if "sw_model" in result.inputs else {"sw_model": f"not drawn: {' or '.join(result.models)}"}
    show_table(("input", "drawn from"), (result.inputs | held).items(), text_columns=2)
    with_pay = [zone for zone in zones if result.zones[zone]["pay"].q90 > 0]
    shown = [*with_pay, whole] if len(with_pay) <= _ZONES_IN_FULL else [whole]
    for zone in shown:
        print_result(f"\n{zone}: the base case is {' or '.join(result.base_models)} at the config's values")
        _show_quantiles(result.zones[zone])
        _show_shares(result.zones[zone])
    if len(shown) < len(result.zones):
        print_result("\nuncertainty.csv has every zone.")
    print_result()


def _show_quantiles(spreads: dict[str, Spread]) -> None:
    shown = {
        name: spreads[name] for name in _SHOWN if name in spreads and (name not in VOLUMES or spreads[name].trials)
    }
    rows = [
        (
            f"{name}, {each.unit}" if name in _LARGE else name,
            *(_figure(name, value) for value in (each.base_case, each.q10, each.q50, each.q90, each.mean)),
        )
        for name, each in shown.items()
    ]
    show_table(("quantity", "base case", "q10", "q50", "q90", "mean"), rows)
    for name in [name for name in VOLUMES if name in shown] or ["hcpt"]:
        each = shown[name]
        if each.q90 > 0:
            low, middle, high = (_figure(name, value) for value in (each.q10, each.q50, each.q90))
            print_result(f"{name}: P90 (low) {low}, P50 {middle}, P10 (high) {high} {each.unit}".rstrip())


def _show_shares(spreads: dict[str, Spread]) -> None:
    shares = {name: spreads[name].shares for name in HEADLINE if name in spreads and spreads[name].shares}
    if shares:
        *_, last = shares.values()
        inputs = sorted(last, key=lambda name: (name == UNEXPLAINED, -round(last[name], 4)))
        print_result()
        rows = [(name, *(number(each[name], ".0%") for each in shares.values())) for name in inputs]
        show_table(("share of variance", *shares), rows)


def _figure(name: str, value: float) -> str:
    return volume(value) if name in _LARGE else number(value, ".2f" if name in ("net", "pay") else ".3f")
