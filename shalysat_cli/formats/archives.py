"""Zip and gzip files, unpacked in memory and within limits. A member's name never becomes a path that is written."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from io import BufferedIOBase, BytesIO
from pathlib import Path
from typing import IO, TYPE_CHECKING

from shalysat_cli.errors import WellError

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

MAX_MEMBERS = 10_000
MAX_MEMBER_BYTES = 1_000_000_000
MAX_UNPACKED_BYTES = 20_000_000_000
MAX_RATIO = 500  # logs pack about 5 to 1, and one that is nearly all nulls about 100 to 1
_ALWAYS_ALLOWED_BYTES = 20_000_000
_BLOCK = 1 << 22
GZIP, ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")


def distinct_names(names: Iterable[str]) -> list[str]:
    """Relative paths that are legal on any disk, stay inside their folder, and differ in more than case."""
    safe, taken = [], set()
    for name in names:
        parts = (re.sub(r'[\x00-\x1f<>:"|?*]', "_", part).strip()[-200:] for part in re.split(r"[/\\]", name))
        path = first = Path("/".join(part for part in parts if part.strip(".")) or "_")
        copy = 1
        while path.as_posix().casefold() in taken:
            copy += 1
            path = first.with_stem(f"{first.stem}_{copy}")
        taken.add(path.as_posix().casefold())
        safe.append(path.as_posix())
    return safe


def gunzipped(data: bytes, place: str) -> bytes:
    import gzip

    with _damage_explained(place), gzip.GzipFile(fileobj=BytesIO(data)) as stream:
        return _within_limits(stream, len(data), place)


class Archive:
    """``members`` has the files of a zip archive by safe name, in order of name, less the hidden ones."""

    def __init__(self, opened: "ZipFile", path: Path) -> None:
        self._opened, self._path = opened, path
        files = sorted((each for each in opened.infolist() if not each.is_dir()), key=lambda each: each.filename)
        size = sum(each.file_size for each in files)
        if len(files) > MAX_MEMBERS or size > MAX_UNPACKED_BYTES:
            raise WellError(
                f"{path} unpacks to {len(files):,} files and {size:,} bytes; the limits are {MAX_MEMBERS:,} and "
                f"{MAX_UNPACKED_BYTES:,}. If you trust it, unpack it and name the folder."
            )
        named = zip(distinct_names(each.filename for each in files), files, strict=True)
        self.members: dict[str, ZipInfo] = {
            name: each for name, each in named if not re.search(r"(^|/)(\.|__MACOSX/|~\$)", name)
        }

    def read(self, name: str) -> bytes:
        member, place = self.members[name], str(self._path / name)
        if member.flag_bits & 1:
            raise WellError(f"{place} has a password. Unpack the archive, and name the folder.")
        _check_size(member.file_size, member.compress_size, place)
        with _damage_explained(place), self._opened.open(member) as stream:
            return _within_limits(stream, member.compress_size, place)


def open_archive(path: Path) -> Archive:
    return _open_archive(path, file_stamp(path), os.getpid())


@lru_cache(maxsize=1)
def _open_archive(path: Path, stamp: object, process: int) -> Archive:
    """Kept, so that its directory is not read again for each member. Processes must not share its position."""
    import zipfile

    with _damage_explained(str(path)):
        return Archive(zipfile.ZipFile(path), path)


def file_stamp(path: Path) -> object:
    """Changes when the file does."""
    with suppress(OSError):
        status = path.stat()
        return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return None


def _within_limits(stream: IO[bytes] | BufferedIOBase, packed: int, place: str) -> bytes:
    """The sizes that an archive declares may be false, so the bytes are counted as they come."""
    blocks, size = [], 0
    while block := stream.read(_BLOCK):
        size += len(block)
        _check_size(size, packed, place)
        blocks.append(block)
    return b"".join(blocks)


def _check_size(size: int, packed: int, place: str) -> None:
    if size > MAX_MEMBER_BYTES:
        limit = f"{MAX_MEMBER_BYTES:,} bytes"
    elif size > max(_ALWAYS_ALLOWED_BYTES, MAX_RATIO * packed):
        limit = f"{MAX_RATIO} times its packed size"
    else:
        return
    raise WellError(f"{place} unpacks to more than the limit of {limit}. If you trust it, unpack it and name the file.")


@contextmanager
def _damage_explained(place: str) -> Iterator[None]:
    try:
        yield
    except WellError:
        raise
    except NotImplementedError as error:
        raise WellError(f"{place} is packed in a way that cannot be read here ({error}). Unpack it first.") from error
    except Exception as error:  # each method of packing raises its own kinds
        raise WellError(
            f"{place} cannot be unpacked: the archive is damaged or cut short ({str(error)[:200]}). "
            "Copy or download it again."
        ) from error
