"""Where each interval of a composite comes from."""

from collections import defaultdict
from collections.abc import Sequence

from shalysat_cli.cli.terminal import print_result, show_table
from shalysat_cli.wells.well import SourceLog

_MOST_ROWS = 60


def show_sources(sources: Sequence[SourceLog]) -> None:
    """Curves that one file supplies over the same depths share a row."""
    curves: dict[tuple[float, float, str], list[str]] = defaultdict(list)
    for source in sources:
        name = source.name + (f", shifted {source.shift:+g}" if source.shift else "")
        for curve, mnemonic, top, base in source.intervals:
            curves[top, base, name].append(curve if curve == mnemonic else f"{curve} (its {mnemonic})")
    rows = [(name, " ".join(each), f"{top:.2f}", f"{base:.2f}") for (top, base, name), each in sorted(curves.items())]
    if rows:
        show_table(("source", "curves", "from", "to"), rows[:_MOST_ROWS], text_columns=2)
        if len(rows) > _MOST_ROWS:
            print_result(f"and {len(rows) - _MOST_ROWS:,} more; `inspect --json` lists them all")
        print_result()
