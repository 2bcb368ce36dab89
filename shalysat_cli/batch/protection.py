"""Nothing is destroyed: which files may be replaced, and where another well's outputs go.

For each output named after a well, a small file under ``.shalysat`` says which well that was.
"""

import hashlib
import json
import os
import re
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from shalysat_cli.batch.grouping import are_one_well
from shalysat_cli.batch.locking import RECORDS, locked
from shalysat_cli.batch.signatures import has_signature, las_header
from shalysat_cli.batch.source import WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.config.record import PREFIX
from shalysat_cli.errors import ConfigError, OutputError, WellError
from shalysat_cli.formats.reading import file_on_disk, identify
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.text.writing import atomic_output, output_error
from shalysat_cli.wells.well import Well

REPLACED = "replaced"
_EDITED = "as changed since shalysat wrote them"


class Protection:
    """What a command may not write over: its inputs, ever, and other people's files without ``force``."""

    def __init__(
        self, sources: Iterable[WellSource], config: Config | None, force: bool, tables: Iterable[Path] = ()
    ) -> None:
        self.force = force
        inputs = [*(file_on_disk(file.path) for source in sources for file in source.files), *tables]
        self._read = {_file_id(path): "an input" for path in inputs}
        self._read |= {_file_id(path): "the config" for path in (config.files if config else ())}
        self._read.pop(None, None)

    def input_kind(self, path: Path) -> str | None:
        """What the file is read as, if it is, by whatever name or link."""
        return self._read.get(_file_id(path))

    def check(self, *outputs: Path | None) -> None:
        """Refuses the first of these that may not be written. Call it before the work."""
        paths = list(filter(None, outputs))
        for path in paths:
            if kind := self.input_kind(path):
                raise ConfigError(f"{path} would overwrite {kind}. Choose another place with -o.")
        self._refuse_foreign(path for path in paths if _is_foreign(path))

    def _refuse_foreign(self, paths: Iterable[Path]) -> None:
        if not self.force and (names := list(map(str, paths))):
            them = "it" if len(names) == 1 else "them"
            raise OutputError(
                f"shalysat did not write {' or '.join(names)}, and will not replace {them}. "
                "Choose another place to write to, or add --force."
            )

    def make_way_for_las(self, path: Path, well: Well, is_result: bool) -> list[Notice]:
        """A LAS file that the user names replaces only one of the same kind, composite or result, of the same well."""
        if path.suffix.lower() != ".las" or not (earlier := _owner_in_header(path)):
            return []
        was_result = f"\n{PREFIX}format " in las_header(path)
        if was_result == is_result and are_one_well(earlier[:2], (well.name, well.uwi)):
            return []
        return [set_aside(path.parent, [path.name], "as another well's, or of another kind")]

    @contextmanager
    def writing(
        self, paths: Sequence[Path], source: WellSource, well: Well, on_wait: Callable[[str], None]
    ) -> Iterator[list[Notice]]:
        """``replacing``, under the folder's lock, for a command on one well. Gives the notices of what was moved.

        A name that the user chose is no well's, and what shalysat wrote there is simply replaced.
        """
        if not all(path.name.startswith(f"{source.stem}_") for path in paths):
            yield []
            return
        folder = paths[0].parent
        with locked(folder, on_wait), self.replacing(folder, [path.name for path in paths], source, well) as claim:
            yield claim.notices

    @contextmanager
    def replacing(
        self, folder: Path, names: Sequence[str], source: WellSource, well: Well, related: Sequence[str] = ()
    ) -> Iterator["Claim"]:
        """Write a well's outputs ``names`` in this block. Whatever must be kept is first moved out of their way.

        Those of ``related`` go too, if they are another well's.
        """
        record = record_path(folder, source, "owners")
        entries = _read_owners(record)
        owner = _Owner.of(source, well, folder)
        earlier = {
            name: _earlier(folder, name, source, entries.get(name))
            for name in (*names, *related)
            if _holds_data(folder / name) and not self.input_kind(folder / name)
        }
        self._refuse_foreign(folder / name for name in names if name in earlier and earlier[name] is None)
        kept = {
            name: reason
            for name, found in earlier.items()
            if found and (reason := found.reason_to_keep(owner, is_replaced=name in names))
        }
        claim = Claim()
        if kept:
            claim.notices.append(set_aside(folder, list(kept), next(iter(kept.values()))))
        entries = {name: entry for name, entry in entries.items() if name not in kept}
        # First without checksums, so that whatever a crash leaves is still known as this well's.
        _write_owners(record, entries | {name: [owner, ""] for name in names})
        try:
            yield claim
        except BaseException:
            if not any((folder / name).exists() for name in (*entries, *names)):
                with suppress(OSError):
                    record.unlink()
            raise
        claim.checksums = {name: checksum(folder / name) for name in names if (folder / name).is_file()}
        _write_owners(record, entries | {name: [owner, each] for name, each in claim.checksums.items()})


@dataclass
class Claim:
    """``notices`` tell what was moved. ``checksums`` are those of the new outputs, once the block has ended."""

    notices: list[Notice] = field(default_factory=list)
    checksums: dict[str, str] = field(default_factory=dict)


@contextmanager
def replacing_tables(folder: Path, names: Collection[str]) -> Iterator[list[Notice]]:
    """Write a command's tables in this block. One that was edited since the last command is first moved aside."""
    record = folder / RECORDS / "tables.owners"
    entries = _read_owners(record)
    tables = [name for name in names if name.endswith(".csv")]
    edited = [
        name
        for name in tables
        if name in entries and _holds_data(folder / name) and entries[name][1] != checksum(folder / name)
    ]
    notices = [set_aside(folder, edited, _EDITED)] if edited else []
    others = {name: entry for name, entry in entries.items() if name not in tables}
    if others != entries:
        _write_owners(record, others)
    yield notices
    written = {name: [_Owner(), checksum(folder / name)] for name in tables if (folder / name).is_file()}
    if written:
        _write_owners(record, others | written)


def set_aside_tables(folder: Path, names: Iterable[str]) -> list[Notice]:
    """The last run's tables follow the outputs that were moved, since they hold those wells' totals."""
    earlier = [name for name in names if (folder / name).is_file()]
    return [set_aside(folder, earlier, "as the tables of that earlier run")] if earlier else []


def set_aside(folder: Path, names: Sequence[str], reason: str) -> Notice:
    """Move files into ``replaced``, or into a numbered folder there if any of their names is taken."""
    places = (Path(REPLACED, str(number) if number > 1 else "") for number in count(1))
    place = next(place for place in places if not any(os.path.lexists(folder / place / name) for name in names))
    for name in names:
        try:
            (folder / place / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).rename(folder / place / name)
        except OSError as error:
            raise output_error(folder / place / name, error) from error
    return Notice(Kind.REPLACED, f"Moved into {place.as_posix()}/, {reason}: {', '.join(names)}.")


def record_path(folder: Path, source: WellSource, kind: str) -> Path:
    return folder / RECORDS / f"{hashlib.sha256(os.fsencode(source.stem)).hexdigest()[:32]}.{kind}"


def checksum(path: Path) -> str:
    """Length and CRC-32, which are enough to catch an accident."""
    crc = 0
    with path.open("rb", buffering=0) as stream:
        while block := stream.read(1 << 16):
            crc = zlib.crc32(block, crc)
        return f"{stream.tell()}:{crc:08x}"


class _Owner(NamedTuple):
    """The well behind an output. ``path`` starts at the output folder, so that both can move together."""

    name: str = ""
    uwi: str = ""
    sha256: str = ""
    path: str = ""

    @classmethod
    def of(cls, source: WellSource, well: Well, folder: Path) -> "_Owner":
        path = os.path.realpath(source.path)
        with suppress(ValueError):  # another Windows drive
            path = os.path.relpath(path, os.path.realpath(folder))
        if source.files[0].well:  # from memory, so only its values tell it from another that has no name
            numbers = (curve.values.tobytes() for curve in (well.depth, *well.curves) if not curve.is_text)
            path = hashlib.sha256(b"".join(numbers)).hexdigest()
        return cls(next(iter(well.identifiers("WELL")), ""), well.uwi, well.sha256 or path, path)

    def is_same(self, other: "_Owner") -> bool:
        if self.sha256 == other.sha256 and (self.path == other.path or not self.path):
            return True
        verdict = are_one_well(self[:2], other[:2])
        return self.path == other.path or self.sha256 == other.sha256 if verdict is None else verdict


class _Earlier(NamedTuple):
    """An output that shalysat wrote."""

    owner: _Owner
    edited: bool = False

    def reason_to_keep(self, owner: _Owner, is_replaced: bool) -> str:
        if not any(self.owner):
            return "as earlier outputs that may be another well's" * is_replaced
        if not self.owner.is_same(owner):
            return f"as the outputs of another well ({self.owner.name or self.owner.uwi or 'unnamed'})"
        return _EDITED * (self.edited and is_replaced)


def _earlier(folder: Path, name: str, source: WellSource, entry: tuple[_Owner, str] | None) -> _Earlier | None:
    """None if the file is not shalysat's."""
    path = folder / name
    with suppress(OSError):
        if entry and entry[1] == checksum(path):
            return _Earlier(entry[0])
    if _is_foreign(path):
        return None
    if entry:
        return _Earlier(entry[0], edited=bool(entry[1]))
    las = path if path.suffix.lower() == ".las" else folder / source.output("_cpi.las")
    return _Earlier(_owner_in_header(las) or _owner_in_resume_record(record_path(folder, source, "json")) or _Owner())


def _owner_in_header(las: Path) -> _Owner | None:
    with suppress(OSError, WellError):
        if has_signature(las):
            recorded = re.search(r'input_sha256 "(\w+)"', las_header(las))
            return _Owner(*identify(las), sha256=recorded[1] if recorded else "")
    return None


def _owner_in_resume_record(path: Path) -> _Owner | None:
    """The first release kept no owners, but its record for --resume names the well."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        record = json.loads(path.read_bytes())
        return _Owner(str(record["well"]), "", "".join(record["origin"]["sha256"]))
    return None


def _read_owners(path: Path) -> dict[str, Any]:
    try:
        entries = json.loads(path.read_bytes())
        return {name: (_Owner(*map(str, owner)), str(each)) for name, (owner, each) in entries.items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _write_owners(path: Path, entries: dict[str, Any]) -> None:
    # Without the record an output is kept rather than replaced, so nothing is lost with it.
    with suppress(OutputError), atomic_output(path) as stream:
        stream.write(json.dumps(entries, sort_keys=True).encode())


def _holds_data(path: Path) -> bool:
    return os.path.isfile(path) and path.stat().st_size > 0  # noqa: PTH113


def _is_foreign(path: Path) -> bool:
    try:
        return _holds_data(path) and not has_signature(path)
    except OSError:
        return True


def _file_id(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return None
    # Some network drives number no files.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(path.resolve())
