"""Files that lie among wells and have a well's suffix, but are none. Only the start of each is read."""

import re
from collections.abc import Collection
from pathlib import Path

from shalysat_cli.config.record import PREFIX
from shalysat_cli.errors import WellError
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
