"""The plugs of all wells pooled, each property scored, and the saturation models ranked on the same plugs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.studies.core.pairing import WellPairs
from shalysat_cli.studies.core.statistics import Agreement, agreement, clearly_worse
from shalysat_cli.text.writing import write_table
from shalysat_cli.wells.plugs import PROPERTIES

# A model with values at fewer of the plugs than this would take too many from the others' ranking.
_LEAST_COVERAGE = 0.75
_EQUAL = 1e-9
_LEAST_PERMEABILITY = 0.001  # mD: routine core analysis measures no less


@dataclass(frozen=True, eq=False)
class Score:
    """One row of compare.csv, with the pairs behind it. ``rank`` is by RMS error, and None for a model left out.

    Permeability is scored in decades: ``core`` and ``log`` are then log10 of mD.
    """

    property: str
    model: str
    agreement: Agreement
    rank: int | None
    core: NDArray[Any]
    log: NDArray[Any]


@dataclass(frozen=True, eq=False)
class Comparison:
    """``leaders`` are the first saturation model and those that these plugs cannot tell from it."""

    wells: Sequence[WellPairs]
    scores: list[Score]
    leaders: list[str]
    notices: list[Notice]


def compare(wells: Sequence[WellPairs]) -> Comparison:
    notices: list[Notice] = []
    scores = [score for name in PROPERTIES for score in _scores(name, wells, notices)]
    ranked = [score for score in scores if score.property == "sw" and score.rank]
    leaders = [
        score.model for score in ranked if not clearly_worse(score.log - score.core, ranked[0].log - ranked[0].core)
    ]
    return Comparison(wells, scores, leaders, notices)


def _scores(name: str, wells: Sequence[WellPairs], notices: list[Notice]) -> list[Score]:
    wells = [well for well in wells if name in well.logs and well.paired(name).any()]
    if not wells:
        return []
    core = np.concatenate([well.plugs.values[name] for well in wells])
    logs = {
        model: np.concatenate([well.logs[name].get(model, np.full(len(well.plugs), np.nan)) for well in wells])
        for model in dict.fromkeys(model for well in wells for model in well.logs[name])
    }
    if name == "permeability":
        core, logs = _in_decades(core), {curve: _in_decades(log) for curve, log in logs.items()}
    paired = {model: np.isfinite(core) & np.isfinite(log) for model, log in logs.items()}
    ranked, shared = _shared_plugs(paired)
    notices += _coverage(paired, ranked, shared)
    used = {model: shared if model in ranked else paired[model] for model in logs}
    found = {model: agreement(log[used[model]], core[used[model]]) for model, log in logs.items()}
    ranks = {model: 1 + sum(found[other].rmse < found[model].rmse - _EQUAL for other in ranked) for model in ranked}
    return [
        Score(name, model, found[model], ranks.get(model), core[used[model]], logs[model][used[model]])
        for model in sorted(logs, key=lambda model: ranks.get(model, len(logs) + 1))
    ]


def _in_decades(permeability: NDArray[Any]) -> NDArray[Any]:
    return np.log10(np.maximum(permeability, _LEAST_PERMEABILITY))


def _shared_plugs(paired: dict[str, NDArray[Any]]) -> tuple[list[str], NDArray[Any]]:
    """The models to rank, and the plugs at which all of them have a value."""
    fullest = sorted(paired, key=lambda model: -paired[model].sum())
    ranked, shared = [], paired[fullest[0]]
    for model in fullest:
        if (shared & paired[model]).sum() >= _LEAST_COVERAGE * paired[fullest[0]].sum():
            ranked.append(model)
            shared = shared & paired[model]
    return ranked, shared


def _coverage(paired: dict[str, NDArray[Any]], ranked: list[str], shared: NDArray[Any]) -> list[Notice]:
    notices = []
    usable = np.any([paired[model] for model in ranked], axis=0)
    if lost := int(usable.sum() - shared.sum()):
        lacking = ", ".join(model for model in ranked if (usable & ~paired[model]).any())
        message = f"To rank on the same plugs, all models leave out {counted(lost, 'plug')} with no Sw from {lacking}."
        notices.append(Notice(Kind.PLUGS_NOT_SHARED, f"{message} --models chooses the models."))
    if unranked := [f"{model} ({which.sum():,})" for model, which in paired.items() if model not in ranked]:
        message = (
            f"Not ranked, as they have Sw at too few of the {counted(int(usable.sum()), 'plug')}: "
            f"{', '.join(unranked)}. Their figures are for those plugs alone."
        )
        notices.append(Notice(Kind.MODEL_NOT_RANKED, message))
    return notices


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
