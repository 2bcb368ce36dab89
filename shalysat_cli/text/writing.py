"""Writing files, whole or not at all, and CSV whose text a spreadsheet shows rather than runs."""

import errno
import math
import os
import re
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from numbers import Integral, Real
from pathlib import Path
from typing import BinaryIO

import numpy as np

from shalysat_cli.errors import OutputError

_ELSEWHERE = "Choose another place with -o."
_FIXES = {
    errno.ENOSPC: "Free some space, or choose another disk with -o.",
    errno.EDQUOT: "Free some space, or choose another disk with -o.",
    errno.EACCES: "Close it if another program has it open, or choose a writable folder with -o.",
    errno.ENAMETOOLONG: "Shorten the file's name or its folder's.",
}


@contextmanager
def atomic_output(path: Path) -> Iterator[BinaryIO]:
    """A binary stream whose bytes replace ``path`` when the block ends well, and vanish when it does not."""
    partial = path.parent / f"{_partial_prefix(path)}-{os.urandom(4).hex()}.part"
    try:
        # A rename would replace a device such as /dev/null rather than write to it.
        if path.exists() and not path.is_file():
            raise OutputError(f"cannot write {path}: a folder or a device has that name. {_ELSEWHERE}")
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as stream:
            yield stream
        partial.replace(path)
    except BaseException as error:
        with suppress(OSError):
            partial.unlink()
        if isinstance(error, OSError):
            raise output_error(path, error) from error
        raise


def prepare_folder(folder: Path) -> None:
    """Make an output folder, and refuse one that cannot be written before any work is spent."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK | os.X_OK):
            raise OutputError(f"cannot write to the folder {folder}: it is read-only. {_ELSEWHERE}")
    except OSError as error:
        raise output_error(folder, error) from error


def output_error(path: Path, error: OSError) -> OutputError:
    """The system's refusal to write ``path``, with its fix."""
    if isinstance(error, FileExistsError | NotADirectoryError):
        return OutputError(f"cannot write {path}: a file stands where a folder is needed. {_ELSEWHERE}")
    cause = (error.strerror or str(error)).lower()
    return OutputError(f"cannot write {path}: {cause}. {_FIXES.get(error.errno or 0, _ELSEWHERE)}")


def remove_partials(paths: Iterable[Path]) -> None:
    """Delete the temporary files that a killed process left while it was writing any of ``paths``."""
    prefixes = defaultdict(set)
    for path in paths:
        prefixes[path.parent].add(_partial_prefix(path))
    for folder, ours in prefixes.items():
        with suppress(OSError):
            for partial in list(folder.glob(".shalysat-*.part")):
                if partial.name.rpartition("-")[0] in ours:
                    partial.unlink()


def _partial_prefix(path: Path) -> str:
    # A checksum rather than the name, which may already be as long as a name can be.
    return f".shalysat-{zlib.crc32(os.fsencode(path.name)):08x}"


# Enough for a depth of 12345.6789, few enough to hide the noise of binary arithmetic.
_DIGITS = b"%.9g"
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
# Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
_FORMULA_START = re.compile(r"""(^|;)(?=[\s"]*[=+\-@])""")


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a CSV file, whole or not at all. ``None``, NaN and infinity are empty cells."""
    with atomic_output(path) as stream:
        stream.write(csv_line(header))
        for row in rows:
            stream.write(csv_line(row))


def csv_line(cells: Iterable[object]) -> bytes:
    return b",".join(map(csv_cell, cells)) + b"\n"


def csv_cell(value: object) -> bytes:
    # The commonest cells come first, and are much quicker to recognise than a Real.
    if isinstance(value, float):
        return _number(value)
    if isinstance(value, str):
        return _text(value)
    if value is None:
        return b""
    if isinstance(value, Integral):
        return b"%d" % int(value)
    return _number(float(value)) if isinstance(value, Real) else _text(str(value))


def one_line(text: str) -> str:
    """Text with a space for each line break and control code."""
    return _CONTROL.sub(" ", text)


def _number(value: float) -> bytes:
    if not math.isfinite(value):
        return b""
    text = _DIGITS % (value + 0.0)
    if b"e" in text and 1e-9 <= abs(value) < 1e18:
        return np.format_float_positional(float(text), trim="-").encode()
    return text


@lru_cache(maxsize=256)
def _text(text: str) -> bytes:
    text = one_line(text)
    if not _NUMBER.fullmatch(text):
        text = _FORMULA_START.sub(r"\1'", text)
    quoted = '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
    return quoted.encode(errors="backslashreplace")
