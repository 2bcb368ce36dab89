"""From the files, folders and globs of a command line to a list of wells, each with its own place for outputs."""

import glob
import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.batch.grouping import group_by_well
from shalysat_cli.batch.signatures import has_signature, is_composite, las_header
from shalysat_cli.batch.source import LogFile, WellRequest, WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.formats.reading import LOG_SUFFIXES, file_on_disk, holds_logs, identify, wells_in
from shalysat_cli.notices import Kind, Notice, counted, first_few
from shalysat_cli.wells.well import Well, file_stem

_OURS = "as shalysat wrote them"
_NO_LOGS = "as tables with no logs (name one to run it anyway)"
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
    search = _Search(output, config, request.encoding)
    roots = []
    found: dict[tuple[str, str], Path] = {}
    for argument in request.paths:
        root, matches = search.expand(argument)
        roots.append(_as_folders(root))
        for path in matches:
            found.setdefault((os.path.realpath(path.parent), path.name), path)
    paths = list(found.values())
    notices = search.notices(taken=set(paths))
    if not (paths or request.in_memory):
        reasons = "".join(f" {notice}" for notice in notices)
        kinds = ", ".join(sorted(LOG_SUFFIXES))
        raise ConfigError(f"no well files ({kinds}) in {', '.join(request.paths)}.{reasons}")
    places = _mirrored([_as_folders(path.parent) / path.name for path in paths], roots) if paths else []
    files = [
        _File(LogFile(str(path), _absolute(path.parent) / path.name), place, path in search.named)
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


def _why_not_a_well(path: Path, mapped: Collection[str]) -> str | None:
    """A reason to leave a file out of a search. ``mapped`` are the config's own mnemonics, in lower case."""
    if not path.is_file():
        return None
    with suppress(OSError, WellError):  # it will fail as a well, with the cause
        if path.stem.endswith("_cpi") and (has_signature(path) or _has_our_columns(path)):
            return _OURS
        if not holds_logs(path, mapped):
            return _OURS if has_signature(path) else _NO_LOGS
    return None


def _has_our_columns(path: Path) -> bool:
    with path.open("rb") as stream:
        return bool(re.match(rb".*?,ZONE,.*,FLAG\b", stream.readline(1 << 15)))


class _Search:
    def __init__(self, output: Path | None, config: Config, encoding: str | None) -> None:
        self.named: set[Path] = set()
        self._encoding = encoding
        self._output = Path(os.path.realpath(output)) if output else None
        self._config_files = {os.path.realpath(path) for path in config.files}
        self._mapped = {mnemonic.casefold() for scope in config.scopes for mnemonic in scope.curves.values()}
        self._left_out: dict[str, list[Path]] = defaultdict(list)

    def expand(self, argument: str) -> tuple[Path, list[Path]]:
        """The folder that an argument starts from, and its files. An archive or a table of wells is a folder."""
        root, files = self._files(argument)
        paths = [path for file in files for path in self._wells_in(file)]
        return files[0] if len(files) == 1 and files[0] in self.named and paths != files else root, paths

    def _wells_in(self, file: Path) -> list[Path]:
        try:
            return wells_in(file, self._encoding, self._mapped)
        except WellError:
            return [file]  # it will fail as a well, with the cause

    def _files(self, argument: str) -> tuple[Path, list[Path]]:
        path = Path(argument if os.path.lexists(argument) else os.path.expanduser(argument))  # noqa: PTH111
        if argument and os.path.isdir(path):  # noqa: PTH112
            return path, list(filter(self._is_well, self._walk(path, set())))
        if argument and (os.path.lexists(path) or (not _is_pattern(argument) and _is_inside_a_file(path))):
            self.named.add(path)
            return path.parent, [path]
        if not _is_pattern(argument):
            raise ConfigError(f"{argument}: no such file or folder.{_nearest(path)}")
        # A folder that exists is meant as it is spelled, even if its name has brackets.
        root = next((folder for folder in path.parents if os.path.isdir(folder)), Path(path.anchor))  # noqa: PTH112
        pattern = str(path.relative_to(root))
        matches = sorted(root / name for name in glob.glob(pattern, root_dir=root, recursive=True))  # noqa: PTH207
        if not matches:
            raise ConfigError(f"{argument}: no file matches this pattern.")
        files: list[Path] = []
        visited: set[Path] = set()
        for match in matches:
            if not self._enters_output(root, match):
                files += self._walk(match, visited) if match.is_dir() else [match]
        typed_suffix = "" if _is_pattern(path.suffix) else path.suffix
        return root, [file for file in dict.fromkeys(files) if self._is_well(file, typed_suffix)]

    def notices(self, taken: set[Path]) -> list[Notice]:
        notices = []
        for reason, paths in self._left_out.items():
            if names := [str(path) for path in dict.fromkeys(paths) if path not in taken]:
                notices.append(Notice(Kind.LEFT_OUT, f"Left out, {reason}: {first_few(names)}."))
        return notices

    def _walk(self, folder: Path, visited: set[Path]) -> Iterator[Path]:
        # Links to folders are followed, but each folder is entered once.
        if folder.resolve() in visited:
            return
        visited.add(folder.resolve())
        try:
            with os.scandir(folder) as listing:
                entries = sorted((entry.name, os.path.isdir(entry)) for entry in listing)  # noqa: PTH112
        except OSError as error:
            self._left_out[f"as the folder cannot be read ({error.strerror})"].append(folder)
            return
        for name, is_folder in entries:
            if name.startswith("."):
                continue
            if not is_folder:
                yield folder / name
            elif (folder / name).resolve() != self._output:
                yield from self._walk(folder / name, visited)

    def _enters_output(self, root: Path, match: Path) -> bool:
        if self._output is None or root.resolve().is_relative_to(self._output):
            return False
        return Path(os.path.realpath(match)).is_relative_to(self._output)

    def _is_well(self, path: Path, typed_suffix: str = "") -> bool:
        if path.suffix.lower() not in LOG_SUFFIXES and not (typed_suffix and path.suffix == typed_suffix):
            return False
        if os.path.realpath(path) in self._config_files:
            return False
        if reason := _why_not_a_well(path, self._mapped):
            self._left_out[reason].append(path)
        return not reason


def _is_pattern(text: str) -> bool:
    return any(sign in text for sign in "*?[")


def _absolute(folder: Path) -> Path:
    # Links stay as they are, so that outputs take the names that the user sees.
    return folder.resolve() if ".." in folder.parts else folder.absolute()


def _is_inside_a_file(path: Path) -> bool:
    return any(map(os.path.isfile, path.parents))


def _as_folders(folder: Path) -> Path:
    """Absolute, with ``wells_zip`` for ``wells.zip``, so that outputs can be written beside the archive."""
    folder = _absolute(folder)
    if os.path.isdir(folder):  # noqa: PTH112
        return folder
    file = file_on_disk(folder)
    return file.parent.joinpath(*(part.replace(".", "_") for part in folder.relative_to(file.parent).parts))


def _nearest(path: Path) -> str:
    try:
        return did_you_mean(path.name, [sibling.name for sibling in path.parent.iterdir()])
    except OSError:
        return ""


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
