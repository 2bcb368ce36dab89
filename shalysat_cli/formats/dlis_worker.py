"""The frame of a DLIS file that holds its logs, read through dlisio. ``dlis_log`` runs this as a program."""

import pickle
import sys
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from dlisio import common, dlis

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import assemble
from shalysat_cli.formats.in_memory import as_values
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.text.decoding import check_curve_count
from shalysat_cli.wells.mnemonics import candidates, is_depth_name
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_ORIGIN = {"WELL": "well_name", "UWI": "well_id", "FLD": "field_name", "COMP": "company", "SRVC": "producer_name"}
_MAIN_ROLES = ("rt", "rhob", "nphi", "gr", "dt", "dphi", "rxo", "sp")


def _well_or_error(path: str) -> Well | WellError:
    common.set_encodings(["latin1"])  # for the degree signs that are common in units
    try:
        with dlis.load(path) as files:
            return _read_best_frame(files, path)
    except WellError as error:
        return error
    except Exception as error:  # dlisio raises many built-in types for a damaged file
        cause = " ".join(str(error).split())[:300]
        return WellError(f"{path} cannot be read as DLIS; it may be damaged or cut short. dlisio says: {cause}")


def _read_best_frame(files: Any, place: str) -> Well:
    frames = [(file, frame) for file in files for frame in file.frames if frame.channels]
    by_depth = [(file, frame) for file, frame in frames if _is_by_depth(frame)]
    if not by_depth:
        indexes = ", ".join(f"{frame.name} by {frame.index_type or 'frame number'}" for _, frame in frames[:6])
        raise WellError(
            f"{place} has no frame indexed by depth ({indexes or 'no frames'}). Export the log against depth."
        )
    most = max(len(_roles(frame)) for _, frame in by_depth)
    best = ((file, frame, frame.curves(strict=False)) for file, frame in by_depth if len(_roles(frame)) == most)
    # Of equals, the longest: the main pass rather than the repeat.
    file, frame, table = max(best, key=lambda found: _span(found[2]))
    check_curve_count(len(frame.channels), place)

    columns, arrays = [], []
    for channel, field in zip(frame.channels, table.dtype.names[1:], strict=True):
        if table[field].ndim > 1 or table[field].dtype.names:
            arrays.append(channel.name)
        else:
            columns.append(_curve(channel, as_values(table[field])))
    notices = []
    if len(frames) > 1:
        message = f"of {len(frames)} frames, {frame.name} was read: it is the longest of those with the most logs."
        if elsewhere := set().union(*(_roles(other) for _, other in by_depth)) - _roles(frame):
            message += f" Only other frames have {', '.join(sorted(elsewhere))}; merge them into one file to use those."
        notices.append(Notice(Kind.FRAME_CHOSEN, message))
    if arrays:
        notices.append(
            Notice(Kind.ARRAY_CHANNEL, f"channels with many values a depth were left out: {', '.join(arrays)}.")
        )
    well = assemble(columns, place, nulls=(-999.25,))
    return replace(
        well, information=_information(file), parameters=_parameters(file), notices=(*notices, *well.notices)
    )


def _curve(channel: Any, values: Any) -> Curve:
    return Curve(channel.name, channel.units or "", values, _long_name(channel))


def _is_by_depth(frame: Any) -> bool:
    """The first channel is the index only if the frame has an index type; some writers leave that out."""
    return "DEPTH" in frame.index_type.upper() if frame.index_type else is_depth_name(frame.channels[0].name)


def _roles(frame: Any) -> set[str]:
    curves = [_curve(channel, np.empty(0)) for channel in frame.channels if channel.dimension == [1]]
    return {role for role in _MAIN_ROLES if candidates(role, curves)}


def _span(table: Any) -> float:
    depths = table[table.dtype.names[1]]
    return abs(float(depths[-1]) - float(depths[0])) if len(depths) else -1.0


def _long_name(item: Any) -> str:
    return " ".join(item.long_name.split()) if isinstance(item.long_name, str) else ""


def _information(file: Any) -> tuple[HeaderLine, ...]:
    values = {name: getattr(origin, attribute) for origin in file.origins[:1] for name, attribute in _ORIGIN.items()}
    return tuple(HeaderLine(name, "", " ".join(str(value).split())) for name, value in values.items() if value)


def _parameters(file: Any) -> tuple[HeaderLine, ...]:
    """The parameters that have one value for the whole log."""
    lines = []
    for parameter in file.parameters:
        with suppress(KeyError):
            stored = parameter.attic["VALUES"]
            if stored.value is not None and len(stored.value) == 1:
                value = stored.value[0]
                text = f"{value:.7g}" if isinstance(value, float) else " ".join(str(value).split())
                lines.append(HeaderLine(parameter.name, str(stored.units), text, _long_name(parameter)))
    return tuple(lines)


if __name__ == "__main__":
    pickle.dump(_well_or_error(sys.argv[1]), sys.stdout.buffer)
