"""A sweep on the terminal: a table for each case."""

from shalysat_cli.cli.terminal import number, print_result, print_result_prose, show_table
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.studies.sweep.models import Sweep

_TITLES = {"rt": "Rt", "vsh": "Vsh", "porosity": "porosity"}
_MOST_ROWS = 300


def show_sweep(result: Sweep) -> None:
    print_result_prose("Parameters: " + ", ".join(f"{name}={text}" for name, text in result.parameters.items()))
    print_result_prose("Sw by model: " + ", ".join(f"{MODELS[name].suffix}={name}" for name in result.sw))
    print_result_prose(
        f"In place: the least and the most hydrocarbon of any model, against {result.chosen} (*). A dash is no result."
    )
    running = result.points[result.against]
    if running.size > _MOST_ROWS:
        print_result(f"\nThe {running.size:,} points are too many to show here.")
        return
    models = [MODELS[name].suffix + "*" * (name == result.chosen) for name in result.sw]
    for case, values in enumerate(running):
        held = (f"{_TITLES[name]} {each[case, 0]:g}" for name, each in result.points.items() if name != result.against)
        print_result(f"\n{', '.join(held)}")
        rows = [_row(result, case, point) for point in range(len(values))]
        show_table([_TITLES[result.against], *models, "in place"], rows, text_columns=0, split_at=len(models) // 2 + 2)


def _row(result: Sweep, case: int, point: int) -> list[str]:
    low, high = (change[case, point] for change in result.in_place)
    return [
        f"{result.points[result.against][case, point]:.4g}",
        *(number(sw[case, point]) for sw in result.sw.values()),
        f"{low:+z.0%} to {high:+z.0%}" if low == low else "-",
    ]
