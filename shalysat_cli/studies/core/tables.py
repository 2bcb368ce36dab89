"""The files that `compare` writes."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from shalysat_cli.studies.core.comparison import Comparison
from shalysat_cli.text.writing import write_table

_SCORE_COLUMNS = ("property", "model", "n", "bias", "mae", "rmse", "r", "slope", "rank")
_PLUG_COLUMNS = (
    *("well", "core", "line", "zone", "depth_unit", "core_depth", "log_depth"),
    *("property", "model", "core_value", "log_value"),
)
_DECIMALS = 6


def _write_scores(path: Path, comparison: Comparison) -> None:
    rows = []
    for score in comparison.scores:
        n, bias, mae, rmse, r, slope, _ = score.agreement
        figures = (round(figure, _DECIMALS) for figure in (bias, mae, rmse, r, slope))
        rows.append((score.property, score.model, n, *figures, score.rank))
    write_table(path, _SCORE_COLUMNS, rows)


def _write_plugs(path: Path, comparison: Comparison) -> None:
    write_table(path, _PLUG_COLUMNS, _plug_rows(comparison))


def _plug_rows(comparison: Comparison) -> Iterator[tuple[object, ...]]:
    for well in comparison.wells:
        plugs = well.plugs
        for name, by_model in well.logs.items():
            for model, log in by_model.items():
                for row in np.flatnonzero(np.isfinite(plugs.values[name])):
                    plug = (well.well, plugs.cores[row], plugs.lines[row], well.zones[row])
                    depths = (well.depth_unit, well.core_depth[row], plugs.depth[row])
                    yield (*plug, *depths, name, model, plugs.values[name][row], round(log[row], _DECIMALS))


COMPARE_FILES: dict[str, Callable[[Path, Comparison], None]] = {
    "compare.csv": _write_scores,
    "compare_plugs.csv": _write_plugs,
}
