"""The files of a whole run. A new one is a function and an entry in ``RUN_FILES``."""

import json
from collections.abc import Callable
from pathlib import Path

from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.pipeline.summary import summary_columns
from shalysat_cli.text.writing import atomic_output, write_table
from shalysat_cli.version import __version__

_FORMAT_VERSION = 1


def write_summary(path: Path, outcomes: Outcomes) -> None:
    columns = summary_columns(row for outcome in outcomes for row in outcome.summary)
    rows = (
        [outcome.file if column == "file" else getattr(row, column) for column in columns]
        for outcome in outcomes
        for row in outcome.summary
    )
    write_table(path, columns, rows)


def write_record(path: Path, outcomes: Outcomes) -> None:
    """JSON with a well on each line, which can be streamed out and searched by line."""
    head = {
        "format_version": _FORMAT_VERSION,
        "shalysat_version": __version__,
        "notices": [notice.message for notice in outcomes.notices],
    }
    with atomic_output(path) as stream:
        stream.write(json.dumps(head, indent=2).removesuffix("\n}").encode() + b',\n  "wells": [')
        for index, outcome in enumerate(outcomes):
            entry = {
                "file": outcome.file,
                "well": outcome.well,
                "status": outcome.status,
                "error": outcome.error,
                "notices": [notice.message for notice in outcome.notices],
                "outputs": outcome.outputs,
            }
            stream.write(f"{',' if index else ''}\n    {json.dumps(entry)}".encode())
        stream.write(b"\n  ]\n}\n")


RUN_FILES: dict[str, Callable[[Path, Outcomes], None]] = {"summary.csv": write_summary, "run.json": write_record}
