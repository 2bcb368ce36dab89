"""What ``--resume`` goes by: for each finished well, a small file that says what was written, and from what.

A record is written after the outputs and holds their checksums, so a crash cannot make it vouch for the wrong bytes.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np

from shalysat_cli.batch.outcome import Outcome
from shalysat_cli.batch.protection import checksum, record_path
from shalysat_cli.batch.source import WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.errors import WellError
from shalysat_cli.formats.reading import read_parts
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import SummaryRow
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.version import __version__
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_FORMAT_VERSION = 3


def write_resume_record(
    folder: Path, source: WellSource, well: Well, config: Config, outcome: Outcome, checksums: Mapping[str, str]
) -> None:
    record = {
        "origin": _origin(source, well, config, _digests_as_read(well)),
        "information": [(line.mnemonic, line.value) for line in well.information],
        "outputs": checksums,
        "well": outcome.well,
        "notices": [astuple(notice) for notice in outcome.notices],
        "columns": SummaryRow._fields,
        "summary": outcome.summary,
        "pay": [row._asdict() for row in outcome.pay],
        "advice": outcome.advice,
        "field": outcome.field,
    }
    with atomic_output(record_path(folder, source, "json")) as stream:
        stream.write(json.dumps(record, default=float).encode())


def earlier_outcome(folder: Path, source: WellSource, config: Config, outputs: Sequence[str]) -> Outcome | None:
    """The well's result, if the same input, settings and version wrote these outputs and they are intact."""
    try:
        record = json.loads(record_path(folder, source, "json").read_bytes())
        # The names in its header are enough to find a well's own settings, without reading its logs.
        information = tuple(HeaderLine(mnemonic, value=value) for mnemonic, value in record["information"])
        named = Well(Curve("", "", np.empty(0)), (), information=information, path=source.path)
        if record["origin"] != _origin(source, named, config, _digests(source)):
            return None
        if any(record["outputs"][name] != checksum(folder / name) for name in outputs):
            return None
        notices = [
            Notice(Kind(kind), message, tuple(models), tuple(parameters), zone)
            for kind, message, models, parameters, zone in record["notices"]
        ]
        summary = [SummaryRow(**dict(zip(record["columns"], row, strict=True))) for row in record["summary"]]
        outcome = Outcome(source.shown, record["well"], "skipped", notices=notices, outputs=outputs, summary=summary)
        outcome = replace(outcome, field=record["field"])
        return replace(outcome, pay=[PayInterval(**row) for row in record["pay"]], advice=record["advice"])
    except (OSError, ValueError, LookupError, TypeError, AttributeError, WellError):
        # A missing or damaged record only means more work, in which any fault of the well's is reported.
        return None


def _origin(source: WellSource, well: Well, config: Config, digests: list[str]) -> Mapping[str, object]:
    return {
        "format_version": _FORMAT_VERSION,
        "shalysat": __version__,
        "file": [file.path.name for file in source.files],
        "sha256": digests,
        "reading": [source.merge, source.encoding],
        "settings": config.fingerprint(well),
    }


def _digests_as_read(well: Well) -> list[str]:
    return sorted({each.sha256 for each in well.sources} or [well.sha256])


def _digests(source: WellSource) -> list[str]:
    digests = {
        # A well inside an archive or a table is unchanged if its own bytes are, which takes reading it.
        _digest(file.path) if _is_plain(file.path) else read_parts(file.path, source.encoding)[0].sha256
        for file in source.files
    }
    return sorted(digests)


def _is_plain(path: Path) -> bool:
    return path.is_file() and path.suffix.lower() not in (".gz", ".zip")


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
