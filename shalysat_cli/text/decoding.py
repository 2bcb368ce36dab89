"""From a file's bytes to lines of text, within limits on their size."""

import codecs
import re
import stat
from pathlib import Path

from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.notices import Kind, Notice

MAX_FILE_BYTES = 2_000_000_000
MAX_LINE_LENGTH = 1_000_000
MAX_CURVES = 20_000
MAX_SECTIONS = 10_000
MAX_HEADER_LINES = 1_000_000


def check_line_lengths(text: str, place: str) -> None:
    start = 0
    while len(text) - start > MAX_LINE_LENGTH:
        end = text.rfind("\n", start, start + MAX_LINE_LENGTH + 1)
        if end < 0:
            line = text.count("\n", 0, start) + 1
            raise WellError(
                f"{place}, line {line}: longer than the limit of {MAX_LINE_LENGTH:,} characters. "
                "Check that the file has kept its line ends."
            )
        start = end + 1


def check_curve_count(count: int, place: str) -> None:
    if count > MAX_CURVES:
        raise WellError(f"{place}: {count:,} columns are more than the limit of {MAX_CURVES:,}. Export fewer curves.")


_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY_FORMATS = {
    (b"PK\x03\x04",): "a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV",
    (b"\xd0\xcf\x11\xe0",): "an Excel or Word file. Save the sheet as CSV",
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"): "compressed. Unpack it first",
    (b"%PDF-", b"II*\0", b"MM\0*", b"\x89PNG", b"\xff\xd8\xff"): "a PDF or an image. A scanned log must be digitised",
    (b"LASF",): "a lidar point cloud, which shares only its suffix with the Log ASCII Standard",
}
_SAMPLE = 4096
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


def is_workbook(data: bytes) -> bool:
    """True too of any other zip archive or Office file."""
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise WellError(f"{path} is a folder, a pipe or a device. Name a file.")
        if status.st_size > MAX_FILE_BYTES:
            raise WellError(
                f"{path} has {status.st_size:,} bytes, more than the limit of {MAX_FILE_BYTES:,}. "
                "Export fewer curves or a shorter interval."
            )
        return path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise WellError(f"cannot read {path}: {cause.lower()}.") from error


def check_encoding(name: str) -> None:
    try:
        is_text = isinstance("~A".encode(name).decode(name), str)
    except (LookupError, ValueError):
        is_text = False
    if not is_text:
        raise ConfigError(f"`{name}` is not an encoding of text. Use a name such as cp1251, gbk, shift_jis or latin-1.")


def decode(data: bytes, place: str, encoding: str | None = None) -> tuple[str, list[Notice]]:
    """The text of a file, without its byte-order mark, DOS end mark or padding.

    ``encoding`` takes the place of the guess that is made for a file that is not Unicode.
    """
    for signatures, what in _BINARY_FORMATS.items():
        if data.startswith(signatures):
            raise WellError(f"{place} is not text: it is {what}.")
    if data[257:262] == b"ustar":
        raise WellError(f"{place} is a tar archive. Unpack it, and name the folder.")
    text, notices = _wide_text(data, place) or _narrow_text(data, place, encoding)
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 50:
        raise WellError(f"{place} is binary, not text. Export it again as text (LAS or CSV for a log).")
    return text, notices


def decode_lines(data: bytes, place: str, encoding: str | None = None) -> tuple[str, list[Notice]]:
    """As ``decode``, with every line ended by LF and within the limit of length."""
    text, notices = decode(data, place, encoding)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\x1a" in text:
        text = text.replace("\x1a", "")
    if not text or text.isspace():
        raise WellError(f"{place} is empty.")
    check_line_lengths(text, place)
    return text, notices


def _wide_text(data: bytes, place: str) -> tuple[str, list[Notice]] | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    if encoding is None:
        return None
    try:
        return data.decode(encoding), []
    except UnicodeDecodeError as error:
        raise WellError(
            f"{place} starts as {encoding.upper()} text, but is damaged or cut short at byte {error.start}. "
            "Copy or export it again."
        ) from error


def _unmarked_utf16(data: bytes) -> str | None:
    """Latin letters and digits in UTF-16 have a zero in every other byte."""
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) // 4 or min(even, odd) > len(sample) // 20:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _narrow_text(data: bytes, place: str, encoding: str | None) -> tuple[str, list[Notice]]:
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode(), []
    except UnicodeDecodeError as error:
        first = error.start
    if encoding:
        return _as_told(data, place, encoding), []
    sample = data[max(first - 16 * _SAMPLE, 0) : first + 16 * _SAMPLE]
    as_utf8 = sample.decode(errors="surrogateescape")
    from shalysat_cli.text.code_pages import is_everyday, likeliest

    # Bytes of other code pages form UTF-8 by chance, but seldom its everyday letters.
    if sum(map(is_everyday, re.findall("[\x80-\ud7ff]", as_utf8))) >= len(_STRAY_BYTE.findall(as_utf8)):
        text, name = _STRAY_BYTE.sub(_as_western, data.decode(errors="surrogateescape")), "UTF-8 with some Windows-1252"
    else:
        encoding, name = likeliest(sample)
        text = data.decode(encoding, errors="replace")
    line = _line_at(data, first)
    message = f"line {line} is not UTF-8; the file was read as {name}. If letters look wrong, add --encoding."
    return text, [Notice(Kind.LEGACY_CODE_PAGE, message)]


def _as_told(data: bytes, place: str, encoding: str) -> str:
    check_encoding(encoding)
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = _line_at(data, getattr(error, "start", 0))
        raise WellError(
            f"{place}, line {line}: this is not {encoding} text. Give another --encoding, or none."
        ) from error


def _line_at(data: bytes, position: int) -> int:
    return (data.count(b"\n", 0, position) or data.count(b"\r", 0, position)) + 1


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")
