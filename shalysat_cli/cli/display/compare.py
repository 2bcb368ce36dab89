"""What ``compare`` prints."""

from shalysat_cli.cli.terminal import number, print_result, print_result_prose, show_table
from shalysat_cli.notices import counted
from shalysat_cli.studies.core.comparison import Comparison
from shalysat_cli.studies.core.depth_match import Core


def show_comparison(comparison: Comparison, core: Core) -> None:
    print_result(f"Core: {core.table.place}")
    print_result("Columns: " + "; ".join(f"{role} = {title}" for role, title in core.table.columns.items()))
    for well in comparison.wells:
        outside = f"; {well.outside:,} more lie outside the interval" if well.outside else ""
        print_result(
            f"{well.well}: {well.matched.sum():,} of {counted(len(well.plugs), 'plug')} found a log sample{outside}."
        )
    if core.shifts:
        _show_shifts(comparison)
    else:
        print_result("Depths are used as they are; --core-shift auto searches for a shift.")
    print_result(f"\nErrors are log minus core, on {core.basis} pore volume; `median` is the median absolute error.")
    rows = []
    for score in comparison.scores:
        found = score.agreement
        errors = (number(found.bias, "+z.3f"), *map(number, (found.mae, found.median_error, found.rmse)))
        line = (number(found.r, "z.2f"), number(found.slope, "z.2f"))
        rank = number(score.rank, "d") if score.property == "sw" else ""
        rows.append((score.property, score.model, f"{found.n:,}", *errors, *line, rank))
    show_table(("property", "model", "n", "bias", "mae", "median", "rmse", "r", "slope", "rank"), rows, text_columns=2)
    if any(score.property == "permeability" for score in comparison.scores):
        print_result("Permeability's errors are in decades.")
    elif "permeability" in core.table.columns:
        print_result("Core permeability is not compared: that needs a `permeability_method`.")
    _show_verdict(comparison)


def _show_shifts(comparison: Comparison) -> None:
    rows = [
        (
            well.well,
            shift.core or "all",
            shift.origin,
            f"{shift.plugs:,}",
            f"{shift.shift:+g} {well.depth_unit}".rstrip(),
            number(shift.match.r if shift.match and shift.origin == "searched" else None, ".2f"),
        )
        for well in comparison.wells
        for shift in well.shifts
    ]
    print_result("\nDepth shifts, added to the table's depths:")
    show_table(("well", "core", "from", "plugs", "shift", "r"), rows, text_columns=3)


def _show_verdict(comparison: Comparison) -> None:
    ranked = [score for score in comparison.scores if score.property == "sw" and score.rank]
    if len(ranked) < 2:
        return
    plugs = counted(ranked[0].agreement.n, "plug")
    *others, last = comparison.leaders
    print_result()
    if others:
        print_result_prose(f"{', '.join(others)} and {last} are too close to tell apart on {plugs}.")
    else:
        print_result_prose(f"{last} fits best on {plugs}, clearly ahead of the others, with these parameters.")
