"""From the files, folders and globs of a command line to a list of wells, each with its own place for outputs."""

import glob
import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.batch.source import WellFile
from shalysat_cli.config.model import Config
from shalysat_cli.config.record import PREFIX
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.formats.reading import LOG_SUFFIXES
from shalysat_cli.notices import Kind, Notice, first_few
from shalysat_cli.text.decoding import decode
from shalysat_cli.wells.mnemonics import is_depth_name, listed

_OURS = "as shalysat wrote them"
_NO_LOGS = "as tables with no logs (name one to run it anyway)"
_TABLE_SUFFIXES = (".csv", ".tsv")
_LOG_ROLES = ("rt", "rxo", "gr", "sp", "rhob", "dphi", "nphi", "dt")
_TABLE_BYTES = 1 << 15
_HEADER_BYTES = 1 << 20
_MOST_TITLE_LINES = 200
_WORD = re.compile(r"[^\W\d_]{2}")


def why_not_a_well(path: Path, mapped: Collection[str] = ()) -> str | None:
    """A reason to leave a file out of a search. ``mapped`` are the config's own mnemonics, in lower case."""
    named_like_ours = path.stem.endswith("_cpi")
    is_table = path.suffix.lower() in _TABLE_SUFFIXES
    if not (named_like_ours or is_table) or not path.is_file():
        return None
    try:
        with path.open("rb") as stream:
            start = stream.read(_TABLE_BYTES if is_table else _HEADER_BYTES)
        if not is_table:
            return _OURS if f"\n{PREFIX}format ".encode() in start else None
        if start.startswith(b"well,file,zone,model,") or (named_like_ours and re.match(rb".*?,ZONE,.*,FLAG\b", start)):
            return _OURS
        lines = decode(start, path.name)[0].splitlines()[:_MOST_TITLE_LINES]
    except (OSError, WellError):
        return None  # it will fail as a well, with the cause
    return None if any(_names_logs(line, mapped) for line in lines if _WORD.search(line)) else _NO_LOGS


def _names_logs(line: str, mapped: Collection[str]) -> bool:
    """Whether a line is the header of a log. A core table may have one log's name, such as a core gamma."""
    if line.lstrip().startswith("~"):
        return True
    cells = re.split(r"[,;|\t]", line) if re.search(r"[,;|\t]", line) else line.split()
    titles = [re.split(r"[(\[]", cell)[0].strip(' "#') for cell in cells]
    roles = {role for title in titles for role in _LOG_ROLES if listed(role, title)}
    if any(title.casefold() in mapped for title in titles) or "rt" in roles:
        return len(roles) > 1 or any(map(is_depth_name, titles))
    return len(roles) > 1


class Found(NamedTuple):
    files: list[WellFile]
    notices: list[Notice]


def find_wells(arguments: Sequence[str], output: Path | None = None, config: Config | None = None) -> Found:
    """The wells in the order given, and by name within a folder or glob.

    A file that is named is always taken. A search leaves out the ``output`` folder, the config's files, hidden
    files, shalysat's own outputs, and tables that hold no logs.
    """
    search = _Search(output, config or Config())
    roots = []
    paths: dict[tuple[str, str], Path] = {}
    for argument in arguments:
        root, matches = search.expand(argument)
        roots.append(_absolute(root))
        for path in matches:
            paths.setdefault((os.path.realpath(path.parent), path.name), path)
    notices = search.notices(taken=set(paths.values()))
    if not paths:
        reasons = "".join(f" {notice}" for notice in notices)
        kinds = ", ".join(sorted(LOG_SUFFIXES))
        raise ConfigError(f"no well files ({kinds}) in {', '.join(arguments)}.{reasons}")
    absolute = [_absolute(path.parent) / path.name for path in paths.values()]
    stems = _distinct_stems(_mirrored(absolute, roots))
    files = list(map(WellFile, map(str, paths.values()), absolute, stems))
    return Found(files, notices)


class _Search:
    def __init__(self, output: Path | None, config: Config) -> None:
        self._output = Path(os.path.realpath(output)) if output else None
        self._config_files = {os.path.realpath(path) for path in config.files}
        self._mapped = {mnemonic.casefold() for scope in config.scopes for mnemonic in scope.curves.values()}
        self._left_out: dict[str, list[Path]] = defaultdict(list)

    def expand(self, argument: str) -> tuple[Path, list[Path]]:
        """The folder that an argument starts from, and its files."""
        path = Path(argument if os.path.lexists(argument) else os.path.expanduser(argument))  # noqa: PTH111
        if argument and os.path.isdir(path):  # noqa: PTH112
            return path, list(filter(self._is_well, self._walk(path, set())))
        if argument and os.path.lexists(path):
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
        if reason := why_not_a_well(path, self._mapped):
            self._left_out[reason].append(path)
        return not reason


def _is_pattern(text: str) -> bool:
    return any(sign in text for sign in "*?[")


def _absolute(folder: Path) -> Path:
    # Links stay as they are, so that outputs take the names that the user sees.
    return folder.resolve() if ".." in folder.parts else folder.absolute()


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

    stems = [path.with_name(path.stem).as_posix() for path in paths]
    uses = Counter(map(folded, stems))
    taken = set(uses)
    # In order of name, so that the order of the arguments does not decide which file gets which.
    for index in sorted((index for index, stem in enumerate(stems) if uses[folded(stem)] > 1), key=paths.__getitem__):
        marked = f"{stems[index]}_{paths[index].suffix[1:]}"
        candidates = (marked if number == 1 else f"{marked}_{number}" for number in count(1))
        stems[index] = next(stem for stem in candidates if folded(stem) not in taken)
        taken.add(folded(stems[index]))
    return stems
