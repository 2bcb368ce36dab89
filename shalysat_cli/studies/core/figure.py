"""Pictures of core: log against plug, and plugs on the log's tracks."""

import math
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from shalysat_cli.config.model import Config
from shalysat_cli.equations.cation_exchange import total_saturation
from shalysat_cli.figures.log.sheet import LogSheet, PlugMarks, Trace, Track
from shalysat_cli.figures.page import Page, grid_of, house_style, marker_style, square_up, study_caveats
from shalysat_cli.figures.palette import CORE, FAINT_INK, Pen, model_pen
from shalysat_cli.figures.window import Window, has_data
from shalysat_cli.studies.core.comparison import Comparison, Score
from shalysat_cli.studies.core.pairing import WellPairs

_PROPERTIES = {
    "porosity": "porosity (v/v)",
    "vsh": "Vsh (v/v)",
    "sw": "Sw (v/v)",
    "qv": "Qv (meq/mL)",
    "permeability": "permeability (log10 mD)",
}


@house_style()
def core_figure(comparison: Comparison, basis: str, config: Config, zone: str | None = None) -> Figure:
    """``basis`` is the pore volume that porosity and Sw refer to."""
    scores = sorted(comparison.scores, key=lambda score: score.property == "sw")
    rows, columns = grid_of(len(scores), 4 if len(scores) <= 16 else 5)
    side = 2.5 if columns > 2 else 3.4
    notes = [f"Porosity and Sw refer to {basis} pore volume. Bias is log minus core. The line is 1:1."]
    notes += study_caveats(config, zone)
    if len(comparison.leaders) > 1:
        notes.append(f"Too close to tell apart on these plugs: {', '.join(comparison.leaders)}.")
    wells = [well.well for well in comparison.wells]
    title = ", ".join(wells) if len(wells) <= 3 else f"{len(wells):,} wells"
    page = Page(
        title, "Log against core; Sw is ranked by RMS error", notes, max(columns * side, 4), rows * (side + 0.3)
    )
    for axes, score in zip(page.panels(rows, columns, len(scores)), scores, strict=True):
        _draw(axes, score, _ends([each for each in scores if each.property == score.property]))
    return page.figure


def _ends(scores: list[Score]) -> tuple[float, float]:
    """From zero to a round number past every point, and a hair more so that none is cut by the frame."""
    values = np.concatenate([[0, 0.1], *(np.append(score.core, score.log) for score in scores)])
    most = max(math.ceil(10 * values.max()) / 10, 1.0 if scores[0].property in ("sw", "vsh") else 0)
    return values.min() - 0.03 * most, 1.03 * most


def _draw(axes: Axes, score: Score, ends: tuple[float, float]) -> None:
    is_sw, found = score.property == "sw", score.agreement
    square_up(axes, ends)
    pen = model_pen(score.model) if is_sw else Pen(FAINT_INK)
    size = 4.5 if found.n < 100 else 3.2
    axes.plot(score.core, score.log, linestyle="", label=score.model, **marker_style(pen, size))
    name = score.model if not is_sw else f"{score.rank}. {score.model}" if score.rank else f"{score.model}, unranked"
    axes.set_title(name, loc="left", weight="bold", size=8.5, pad=15)
    figures = f"n {found.n:,}" + f"   bias {found.bias:+z.3f}   RMS {found.rmse:.3f}" * (found.n > 0)
    axes.annotate(figures, (0, 1), (0, 4), xycoords="axes fraction", textcoords="offset points", size=7)
    axes.set_xlabel(f"Core {_PROPERTIES[score.property]}", size=8)
    axes.set_ylabel(f"Log {_PROPERTIES[score.property]}", size=8)


_PROPERTY_OF_TRACK = {"porosity": "porosity", "saturation": "sw", "lithology": "vsh", "permeability": "permeability"}


def with_core(sheet: LogSheet, window: Window, pairs: WellPairs, basis: str) -> LogSheet:
    """``sheet`` must be that of ``window``. ``basis`` is the pore volume of the plugs' porosity and Sw."""
    tracks = tuple(_with_plugs(track, window, pairs, basis) for track in sheet.tracks)
    if not any(track.plugs for track in tracks):
        return replace(sheet, notes=(*sheet.notes, "No core plug lies in this interval."))
    shifts = [
        f"{each.shift:+g} {pairs.depth_unit}".strip() + f" (core {each.core})" * bool(each.core)
        for each in pairs.shifts
        if each.shift
    ]
    note = f"Core depths are shifted by {', '.join(shifts)}." if shifts else "Core depths are as given."
    return replace(sheet, tracks=tracks, notes=(*sheet.notes, note))


def _with_plugs(track: Track, window: Window, pairs: WellPairs, basis: str) -> Track:
    name, depth = _PROPERTY_OF_TRACK.get(track.name, ""), pairs.plugs.depth
    if name not in pairs.plugs.values:
        return track
    values, scale = pairs.plugs.values[name], track.traces[0].scale
    shown = np.isfinite(values) & (depth >= window.top) & (depth <= window.base)
    if not shown.any():
        return track
    label = "core" if name in ("vsh", "permeability") else f"core, {basis}"
    track = replace(track, plugs=(PlugMarks(label, depth[shown], values[shown], scale, CORE),))
    if name == "sw" and basis == "total":
        # The models' curves are of effective porosity, so in shaly rock they would seem to miss the plugs.
        sw, phit, phie = map(window.computed, ("SW", "PHIT", "PHIE"))
        total = np.asarray(total_saturation(np.clip(sw, 0, 1), phit, phie))
        if has_data(total) and np.nanmax(phit - phie) > 1e-6:
            return replace(track, traces=(*track.traces, Trace("Sw of total porosity", "v/v", total, scale, CORE)))
    return track
