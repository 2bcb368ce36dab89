"""A log sheet moved from measured depth to a vertical one."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.figures.log.sheet import Band, LogSheet, Trace, Track
from shalysat_cli.figures.window import datum_height, depth_range
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.wells.wellbore import Interval


def on_axis(sheet: LogSheet, result: Interpretation, axis: str) -> LogSheet:
    """``axis`` is md, tvd or tvdss."""
    if axis == "md":
        return sheet
    wellbore = result.wellbore
    datum = datum_height(result) if axis == "tvdss" else 0.0 if wellbore.has_datum else np.nan
    if np.isnan(datum):
        lack = "a survey or a TVD curve: add --survey FILE" if axis == "tvd" else "the datum's height: set `elevation`"
        raise WellError(f"{result.place}: --axis {axis} needs {lack}.")
    if not wellbore.has_datum:
        sheet = replace(sheet, notes=(*sheet.notes, "The well has no survey, and is taken as vertical."))
    return _moved(sheet, axis.upper(), lambda depth: wellbore.vertical_depth(depth) - datum)


def _moved(sheet: LogSheet, name: str, vertical: Callable[[NDArray[Any]], Any]) -> LogSheet:
    """Each vertical depth is drawn where the hole first reaches it, so that rising hole is not drawn over the rest."""
    measured = np.array([sheet.top, *sheet.depth, sheet.base])
    path = vertical(measured)
    reached = np.maximum.accumulate(path)
    repeated = (path < reached)[1:-1]

    def moved(depth: Any) -> Any:
        return np.interp(depth, measured, reached)

    def intervals(pieces: Iterable[Interval]) -> list[Interval]:
        ends = moved(np.reshape(list(pieces), (-1, 2))).tolist()
        return [Interval(top, base) for top, base in ends if top < base]

    def bands(listed: Iterable[Band]) -> tuple[Band, ...]:
        return tuple(band._replace(intervals=intervals(band.intervals), faded=intervals(band.faded)) for band in listed)

    def traces(listed: Iterable[Trace]) -> tuple[Trace, ...]:
        return tuple(trace._replace(values=np.where(repeated, np.nan, trace.values)) for trace in listed)

    def track(each: Track) -> Track:
        return replace(
            each,
            traces=traces(each.traces),
            fills=tuple(fill._replace(left=np.where(repeated, np.nan, fill.left)) for fill in each.fills),
            plugs=tuple(plugs._replace(depth=vertical(plugs.depth)) for plugs in each.plugs),
            faded=tuple(intervals(each.faded)),
            bands=bands(each.bands),
        )

    top, base, unit = float(reached[0]), float(reached[-1]), sheet.depth_unit
    lost = np.diff(measured[:-1])[repeated].sum()
    note = f"{lost:,.1f} {unit} of the hole passes again through depths that it has reached, and is not drawn."
    return replace(
        sheet,
        extent=f"{sheet.extent} MD, {depth_range(top, base, unit)} {name}",
        axis=name,
        depth=reached[1:-1],
        top=top,
        base=base,
        zones=tuple(zone for zone in bands(sheet.zones) if zone.intervals),
        tracks=tuple(map(track, sheet.tracks)),
        flags=bands(sheet.flags),
        marks=tuple(mark._replace(depth=float(vertical(np.array(mark.depth)))) for mark in sheet.marks),
        notes=(*sheet.notes, *[note] * bool(lost > 0.05)),
    )
