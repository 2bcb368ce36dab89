"""The frames of a DLIS or LIS file, read through dlisio. ``dlis.read_binary`` runs this as a program."""

import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from dlisio import common, dlis, lis

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import assemble
from shalysat_cli.formats.in_memory import as_values
from shalysat_cli.formats.parts import Part, best_part, every_part, roles_named
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.text.decoding import check_curve_count
from shalysat_cli.units import recognised
from shalysat_cli.wells.mnemonics import is_depth_name
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_ORIGIN = {"WELL": "well_name", "UWI": "well_id", "FLD": "field_name", "COMP": "company", "SRVC": "producer_name"}
_LIS_NAMES = {"WN": "WELL", "UWI": "UWI", "APIN": "API", "FN": "FLD", "CN": "COMP"}
_NULL = -999.25

_Channel = tuple[str, str, str]  # mnemonic, unit and description
_Header = tuple[tuple[HeaderLine, ...], tuple[HeaderLine, ...]]  # as ~W and ~P


def _answer(path: str, place: str, standard: str, wanted: str, encoding: str | None) -> Any:
    common.set_encodings([*filter(None, [encoding]), "latin1"])  # for the degree signs that are common in units
    library, header, frames = (
        (dlis, _dlis_header, _dlis_frames) if standard == "DLIS" else (lis, _lis_header, _lis_frames)
    )
    try:
        with library.load(path) as files:
            if wanted == "header":
                return next(filter(None, (header(file)[0] for file in files)), ())
            found = [frame for file in files for frame in frames(file, place)]
            parts = [frame for frame in found if isinstance(frame, Part)]
            if not parts:
                indexes = ", ".join(map(str, found[:6])) or "no frames"
                return WellError(f"{place} has no frame indexed by depth ({indexes}). Export the log against depth.")
            return every_part(parts) if wanted == "all" else best_part(parts, "frame")
    except WellError as error:
        return error
    except Exception as error:  # dlisio raises many built-in types for a damaged file
        cause = " ".join(str(error).replace(path, place).split())[:300]
        return WellError(f"{place} cannot be read as {standard}; it may be damaged or cut short. dlisio says: {cause}")


def _well(channels: list[_Channel], columns: list[Any], header: _Header, null: float, place: str) -> Well:
    check_curve_count(len(channels), place)
    curves, arrays = [], []
    for (name, unit, description), values in zip(channels, columns, strict=True):
        if values.ndim > 1 or values.dtype.names:
            arrays.append(name)
        else:
            curves.append(Curve(name, unit, as_values(values), description))
    well = assemble(curves, place, nulls=(_NULL, null))
    message = f"channels with many values a depth were left out: {', '.join(arrays)}."
    notices = [Notice(Kind.ARRAY_CHANNEL, message)] if arrays else []
    return replace(well, information=header[0], parameters=header[1], notices=(*notices, *well.notices))


def _dlis_frames(file: Any, place: str) -> Iterator[Part | str]:
    """Each frame that has rows; for one that is not indexed by depth, only its name and index."""

    def read(frame: Any) -> Well:
        table = frame.curves(strict=False)
        channels = [(each.name, each.units or "", _long_name(each)) for each in frame.channels]
        return _well(channels, [table[name] for name in table.dtype.names[1:]], _dlis_header(file), _NULL, place)

    for frame in file.frames:
        if not frame.channels or not file.fdata_index.get(frame.fingerprint):
            continue
        # The first channel is the index only if the frame has an index type; some writers leave that out.
        if "DEPTH" in frame.index_type.upper() if frame.index_type else is_depth_name(frame.channels[0].name):
            roles = roles_named((each.name, _long_name(each)) for each in frame.channels if each.dimension == [1])
            yield Part(frame.name, roles, partial(read, frame))
        else:
            yield f"{frame.name} by {frame.index_type or 'frame number'}"


def _lis_frames(file: Any, place: str) -> Iterator[Part | str]:
    """As ``_dlis_frames``. Channels that are sampled several times a frame make a part for each rate."""
    name = _text(file.header().file_name).replace(" ", "") if file.header() else "the log"
    for layout in file.data_format_specs():
        index = _text(layout.index_mnem), _text(layout.index_units), ""
        if not (is_depth_name(index[0]) or recognised(index[1], "length")):
            yield f"{name} by {index[0]}"
            continue
        for rate in sorted(layout.sample_rates()):
            table = lis.curves(file, layout, sample_rate=rate, strict=False)
            specs = [each for each in layout.specs[layout.depth_mode == 0 :] if each.samples == rate]
            # A negative size marks a channel whose output is suppressed.
            channels = [(_text(each.mnemonic), _text(each.units), "") for each in specs if each.reserved_size > 0]
            if len(table) and channels:
                columns = [table[field] for field in table.dtype.names]
                null = _NULL if layout.absent_value is None else float(f"{layout.absent_value:.7g}")
                read = partial(_well, [index, *channels], columns, _lis_header(file), null, place)
                roles = roles_named((mnemonic, "") for mnemonic, _, _ in channels)
                yield Part(name if rate == 1 else f"{name} at {rate} samples a frame", roles, read)


def _lis_header(file: Any) -> _Header:
    """From lists of constants, and from tables of them with a row for each."""
    lines = []
    for record in (*file.job_identification(), *file.wellsite_data()):
        if not record.isstructured():
            lines += [
                HeaderLine(*map(_text, (each.mnemonic, each.units, each.component))) for each in record.components()
            ]
            continue
        name = unit = ""
        for each in record.components():
            column = _text(each.mnemonic)
            if column == "MNEM":
                name, unit = _text(each.component), ""
            elif column == "TUNI":
                unit = _text(each.component)
            elif column == "VALU":
                lines.append(HeaderLine(name, _text(each.units) or unit, _text(each.component)))
    lines = [line for line in dict.fromkeys(lines) if line.mnemonic and line.value]
    information = (replace(line, mnemonic=_LIS_NAMES[line.mnemonic]) for line in lines if line.mnemonic in _LIS_NAMES)
    return tuple(information), tuple(line for line in lines if line.mnemonic not in _LIS_NAMES)


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.7g}"
    return "" if value is None else " ".join(str(value).replace("\0", " ").split())


def _long_name(item: Any) -> str:
    return _text(item.long_name) if isinstance(item.long_name, str) else ""


def _dlis_header(file: Any) -> _Header:
    """Of the parameters, those that have one value for the whole log."""
    names = {name: getattr(origin, attribute) for origin in file.origins[:1] for name, attribute in _ORIGIN.items()}
    lines = []
    for parameter in file.parameters:
        with suppress(KeyError):
            stored = parameter.attic["VALUES"]
            if stored.value is not None and len(stored.value) == 1:
                lines.append(
                    HeaderLine(parameter.name, str(stored.units), _text(stored.value[0]), _long_name(parameter))
                )
    return tuple(HeaderLine(name, "", _text(value)) for name, value in names.items() if value), tuple(lines)


if __name__ == "__main__":
    pickle.dump(_answer(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
