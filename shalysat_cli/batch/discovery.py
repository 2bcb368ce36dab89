"""From the files, folders and globs of a command line to a list of wells, each with its own place for outputs."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.batch.grouping import group_by_well
from shalysat_cli.batch.search import Search, absolute, as_folders
from shalysat_cli.batch.signatures import is_composite, las_header
from shalysat_cli.batch.source import LogFile, WellRequest, WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.reading import LOG_SUFFIXES, identify
from shalysat_cli.notices import Kind, Notice, counted, first_few
from shalysat_cli.wells.well import Well, file_stem

_SLOW_TO_IDENTIFY = (".dlis", ".lis", ".lti", ".xlsx", ".xls")
_LONGEST_STEM = 60


class Found(NamedTuple):
    sources: list[WellSource]
    notices: list[Notice]


class _File(NamedTuple):
    """``place`` is its path as an output folder would mirror it."""

    log: LogFile
    place: Path
    is_named: bool
    identity: tuple[str, str] = ("", "")


def find_wells(request: WellRequest, output: Path | None = None, config: Config | None = None) -> Found:
    """The wells in the order given, and by name within a folder or glob.

    A file that is named is always taken. A search leaves out the ``output`` folder, the config's files, hidden
    files, shalysat's own outputs, and tables that hold no logs.
    """
    files, notices = _find_files(request, output, config or Config())
    groups = [[files[index] for index in group] for group in group_by_well([file.identity for file in files])]
    if not request.merge:
        if shared := [group for group in groups if len(group) > 1]:
            notices.append(_files_of_one_well(shared))
        groups = [[file] for file in files]
    elif len(files) > 1 and (nameless := [file.log.shown for file in files if not any(file.identity)]):
        message = f"No well name or UWI could be read in {first_few(nameless)}, so each is taken as a well of its own."
        notices.append(Notice(Kind.NOT_MERGED, message))
    return Found(_sources(groups, request), notices)


def find_well(request: WellRequest, config: Config | None = None, output: Path | None = None) -> Found:
    """For a command that takes one well. With ``merge``, files that name no well are taken to be of it."""
    if not request.merge and (folder := next(filter(os.path.isdir, request.paths), None)):
        raise ConfigError(f"{folder} is a folder, and this command takes one well. Name a file in it, or add --merge.")
    files, notices = _find_files(request, output, config or Config())
    named = [file for file in files if any(file.identity)]
    wells = [[named[index] for index in group] for group in group_by_well([file.identity for file in named])]
    if len(files) > 1 and not request.merge:
        fix = "Name one" + (", or add --merge to join them." if len(wells) < 2 else ".")
        shown = first_few([file.log.shown for file in files])
        raise ConfigError(f"this command takes one well, and there are {len(files):,} files: {shown}. {fix}")
    if len(wells) > 1:
        listing = first_few([f"{_label(group[0])} in {group[0].log.shown}" for group in wells])
        raise WellError(
            f"these files are of {len(wells):,} wells, not one: {listing}. "
            "Name the files of one well, or correct WELL and UWI in their headers."
        )
    if len(files) > 1 and (nameless := [file.log.shown for file in files if not any(file.identity)]):
        message = f"No well name or UWI could be read in {first_few(nameless)}; the files are taken to be of one well."
        notices.append(Notice(Kind.NAMES_DIFFER, message))
    (source,) = _sources([files], request)
    return Found([source.as_typed()._replace(stem=Path(source.stem).name)], notices)


def _find_files(request: WellRequest, output: Path | None, config: Config) -> tuple[list[_File], list[Notice]]:
    search = Search(output, config, request.encoding)
    roots = []
    found: dict[tuple[str, str], Path] = {}
    for argument in request.paths:
        root, matches = search.expand(argument)
        roots.append(as_folders(root))
        for path in matches:
            found.setdefault((os.path.realpath(path.parent), path.name), path)
    paths = list(found.values())
    notices = search.notices(taken=set(paths))
    if not (paths or request.in_memory):
        reasons = "".join(f" {notice}" for notice in notices)
        kinds = ", ".join(sorted(LOG_SUFFIXES))
        raise ConfigError(f"no well files ({kinds}) in {', '.join(request.paths)}.{reasons}")
    places = _mirrored([as_folders(path.parent) / path.name for path in paths], roots) if paths else []
    files = [
        _File(LogFile(str(path), absolute(path.parent) / path.name), place, path in search.named)
        for path, place in zip(paths, places, strict=True)
    ]
    files += [_in_memory(well, number) for number, well in enumerate(request.in_memory, 1)]
    return [_identified(file, request) for file in files] if len(files) > 1 else files, notices


def _in_memory(well: Well, number: int) -> _File:
    path = well.path or Path(_safe_stem(well.name) or f"well_{number}")
    return _File(LogFile(str(path), path, well), Path(path.name), is_named=True)


def _identified(file: _File, request: WellRequest) -> _File:
    if well := file.log.well:
        return file._replace(identity=(next(iter(well.identifiers("WELL")), ""), well.uwi))
    if request.merge or file.log.path.suffix.lower() not in _SLOW_TO_IDENTIFY:
        with suppress(WellError):  # it will fail as a well, with the cause
            name, uwi = identify(file.log.path, request.encoding)
            return file._replace(identity=(name, uwi))
    return file


def _sources(groups: list[list[_File]], request: WellRequest) -> list[WellSource]:
    if request.merge:
        groups = [[file for file in group if not _is_earlier_composite(file, group)] or group for group in groups]
    stems = _distinct_stems([_place(group) for group in groups])
    return [
        WellSource(tuple(file.log for file in group), stem, request.merge, request.encoding)
        for group, stem in zip(groups, stems, strict=True)
    ]


def _is_earlier_composite(file: _File, group: list[_File]) -> bool:
    """A search that meets `merge`'s output beside the files that it was made from takes those."""
    if file.is_named or len(group) == 1:
        return False
    with suppress(OSError):
        header = las_header(file.log.path) if file.log.path.suffix.lower() == ".las" else ""
        others = (other.log.path.name for other in group if other is not file)
        return is_composite(header) and any(f'"file": "{name}' in header for name in others)
    return False


def _place(group: list[_File]) -> Path:
    """Several files take their well's name, in the folder that holds them all."""
    if len(group) == 1:
        return group[0].place
    name = min((text for file in group for text in file.identity[:1] if text), default="")
    name = name or max(file.identity[1] for file in group) or min(file_stem(file.place) for file in group)
    stem = _safe_stem(name) or "well"
    return Path(os.path.commonpath([file.place.parent for file in group]), f"{stem}.merged")


def _safe_stem(name: str) -> str:
    return re.sub(r"[^\w-]+", "_", name)[:_LONGEST_STEM].strip("_-")


def _label(file: _File) -> str:
    name, uwi = file.identity
    return f"{name} (UWI {uwi})" if name and uwi and name != uwi else name or uwi


def _files_of_one_well(groups: list[list[_File]]) -> Notice:
    first, others = groups[0], len(groups) - 1
    also = f", and {counted(others, 'other well')} also in several files" if others else ""
    return Notice(
        Kind.FILES_OF_ONE_WELL,
        f"{len(first)} files are of one well, {_label(first[0])}: {first_few([file.log.shown for file in first])}"
        f"{also}. Each is interpreted alone; add --merge to join them.",
    )


def _mirrored(paths: Sequence[Path], roots: Sequence[Path]) -> list[Path]:
    """Each path from the deepest folder that holds them all."""
    try:
        shared = len(Path(os.path.commonpath([*roots, *{path.parent for path in paths}])).parts)
    except ValueError:  # several Windows drives
        return [Path("".join(filter(str.isalnum, path.drive)), *path.parts[1:]) for path in paths]
    return [Path(*path.parts[shared:]) for path in paths]


def _distinct_stems(paths: Sequence[Path]) -> list[str]:
    """Paths without their suffixes, kept apart even on a disk that ignores case: ``a_las``, ``a_LAS_2``, ``a_csv``."""

    def folded(stem: str) -> str:
        return unicodedata.normalize("NFC", stem).casefold()

    stems = [path.with_name(file_stem(path)).as_posix() for path in paths]
    uses = Counter(map(folded, stems))
    taken = set(uses)
    # In order of name, so that the order of the arguments does not decide which file gets which.
    for index in sorted((index for index, stem in enumerate(stems) if uses[folded(stem)] > 1), key=paths.__getitem__):
        marked = f"{stems[index]}_{paths[index].suffix[1:]}"
        candidates = (marked if number == 1 else f"{marked}_{number}" for number in count(1))
        stems[index] = next(stem for stem in candidates if folded(stem) not in taken)
        taken.add(folded(stems[index]))
    return stems
