"""The log files that a file, a folder or a glob stands for."""

import glob
import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from shalysat_cli.batch.signatures import has_signature
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.formats.reading import LOG_SUFFIXES, file_on_disk, holds_logs, wells_in
from shalysat_cli.notices import Kind, Notice, first_few

_OURS = "as shalysat wrote them"
_NO_LOGS = "as tables with no logs (name one to run it anyway)"


def _why_not_a_well(path: Path, mapped: Collection[str]) -> str | None:
    """A reason to leave a file out of a search. ``mapped`` are the config's own mnemonics, in lower case."""
    if not path.is_file():
        return None
    with suppress(OSError, WellError):  # it will fail as a well, with the cause
        if (path.stem.endswith("_cpi") or path.name == "field.csv") and (has_signature(path) or _has_our_columns(path)):
            return _OURS
        if not holds_logs(path, mapped):
            return _OURS if has_signature(path) else _NO_LOGS
    return None


def _has_our_columns(path: Path) -> bool:
    with path.open("rb") as stream:
        return bool(re.match(rb".*?,ZONE,.*,FLAG\b", stream.readline(1 << 15)))


class Search:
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


def absolute(folder: Path) -> Path:
    # Links stay as they are, so that outputs take the names that the user sees.
    return folder.resolve() if ".." in folder.parts else folder.absolute()


def _is_inside_a_file(path: Path) -> bool:
    return any(map(os.path.isfile, path.parents))


def as_folders(folder: Path) -> Path:
    """Absolute, with ``wells_zip`` for ``wells.zip``, so that outputs can be written beside the archive."""
    folder = absolute(folder)
    if os.path.isdir(folder):  # noqa: PTH112
        return folder
    file = file_on_disk(folder)
    return file.parent.joinpath(*(part.replace(".", "_") for part in folder.relative_to(file.parent).parts))


def _nearest(path: Path) -> str:
    try:
        return did_you_mean(path.name, [sibling.name for sibling in path.parent.iterdir()])
    except OSError:
        return ""
