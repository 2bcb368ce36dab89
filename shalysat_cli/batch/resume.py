"""What ``--resume`` goes by: for each finished well, a small file that says what was written, and from what.

A receipt is written after the outputs and holds their checksums from before they were renamed into place, so neither
a crash nor another run in the same folder can make it vouch for the wrong bytes.
"""

import hashlib
import json
import os
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from pathlib import Path

import numpy as np

from shalysat_cli.batch.outcome import Outcome
from shalysat_cli.batch.source import WellFile
from shalysat_cli.config.model import Config
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.summary import SummaryRow
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.version import __version__
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_FORMAT_VERSION = 2


def receipt_path(folder: Path, file: WellFile) -> Path:
    return folder / ".shalysat" / f"{hashlib.sha256(os.fsencode(file.stem)).hexdigest()[:32]}.json"


def write_receipt(
    folder: Path, file: WellFile, well: Well, config: Config, outcome: Outcome, checksums: Mapping[str, str]
) -> None:
    receipt = {
        "origin": _origin(file, well.sha256, config.fingerprint(well)),
        "information": [(line.mnemonic, line.value) for line in well.information],
        "outputs": checksums,
        "well": outcome.well,
        "notices": [astuple(notice) for notice in outcome.notices],
        "columns": SummaryRow._fields,
        "summary": outcome.summary,
    }
    with atomic_output(receipt_path(folder, file)) as stream:
        stream.write(json.dumps(receipt, default=float).encode())


def earlier_outcome(folder: Path, file: WellFile, config: Config, outputs: Sequence[str]) -> Outcome | None:
    """The well's result, if the same input, settings and version wrote these outputs and they are intact."""
    try:
        receipt = json.loads(receipt_path(folder, file).read_bytes())
        with file.path.open("rb") as stream:
            sha256 = hashlib.file_digest(stream, "sha256").hexdigest()
        # The names in its header are enough to find a well's own settings, without reading its logs.
        information = tuple(HeaderLine(mnemonic, value=value) for mnemonic, value in receipt["information"])
        named = Well(Curve("", "", np.empty(0)), (), information=information, path=file.path)
        if receipt["origin"] != _origin(file, sha256, config.fingerprint(named)):
            return None
        if any(receipt["outputs"][name] != checksum(folder / name) for name in outputs):
            return None
        notices = [
            Notice(Kind(kind), message, tuple(models), tuple(parameters), zone)
            for kind, message, models, parameters, zone in receipt["notices"]
        ]
        summary = [SummaryRow(**dict(zip(receipt["columns"], row, strict=True))) for row in receipt["summary"]]
        return Outcome(file.shown, receipt["well"], "skipped", notices=notices, outputs=outputs, summary=summary)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, WellError):
        # A missing or damaged receipt only means more work, in which any fault of the well's is reported.
        return None


def _origin(file: WellFile, sha256: str, settings: str) -> Mapping[str, object]:
    return {
        "format_version": _FORMAT_VERSION,
        "shalysat": __version__,
        "file": file.path.name,
        "sha256": sha256,
        "settings": settings,
    }


def checksum(path: Path) -> str:
    """Length and CRC-32, which are enough to catch an accident."""
    crc = 0
    with path.open("rb", buffering=0) as stream:
        while block := stream.read(1 << 16):
            crc = zlib.crc32(block, crc)
        return f"{stream.tell()}:{crc:08x}"
