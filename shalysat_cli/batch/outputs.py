"""The files that a run writes, for each well and for the whole."""

import json
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import BinaryIO, NamedTuple

from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.batch.source import WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.formats.csv import write_csv
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.formats.parquet import write_parquet
from shalysat_cli.pipeline import advice
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import summary_columns
from shalysat_cli.text.writing import atomic_output, write_table
from shalysat_cli.version import __version__


class Format(NamedTuple):
    ending: str
    write: Callable[[Interpretation, BinaryIO], None]
    needs: str | None = None  # a package of the extra that has the format's name


def _write_parquet(result: Interpretation, stream: BinaryIO) -> None:
    write_parquet(result.to_well(zone_column=True), stream, result.depth_unit, result.depth)


def _write_report(result: Interpretation, stream: BinaryIO) -> None:
    from shalysat_cli.report.page import report_page  # brings in Plotly

    stream.write(report_page(result))


FORMATS = {
    "las": Format("_cpi.las", lambda result, stream: write_las(result.to_well(), stream)),
    "csv": Format("_cpi.csv", lambda result, stream: write_csv(result.to_well(zone_column=True), stream)),
    "parquet": Format("_cpi.parquet", _write_parquet, "pyarrow"),
    "html": Format("_cpi.html", _write_report),
}


def parse_formats(text: str) -> tuple[str, ...]:
    """The names in ``--format las,csv``, in a fixed order."""
    offered = [name for name in FORMATS if name != "html"]
    names = [name.lstrip(".") for name in text.lower().replace(",", " ").split()]
    for name in names or [""]:
        if name not in offered:
            advice = " For the HTML page, add --report." if name == "html" else did_you_mean(name, offered)
            raise ConfigError(f"--format takes {', '.join(offered)}, not `{name}`.{advice}")
        if (package := FORMATS[name].needs) and find_spec(package) is None:
            raise ConfigError(f'--format {name} needs {package}. Install it with: pip install "shalysat[{name}]"')
    return tuple(name for name in offered if name in names)


_FORMAT_VERSION = 1


Table = tuple[Sequence[str], Iterable[Sequence[object]]]  # its columns and its rows


def _summary(outcomes: Outcomes) -> Table:
    return _by_file(summary_columns(row for outcome in outcomes for row in outcome.summary), outcomes, "summary")


def _pay(outcomes: Outcomes) -> Table:
    well, *rest = PayInterval._fields
    return _by_file([well, "file", *rest], outcomes, "pay")


def _advice(outcomes: Outcomes) -> Table:
    return advice.COLUMNS, (row for outcome in outcomes for row in outcome.advice)


def _by_file(columns: Sequence[str], outcomes: Outcomes, table: str) -> Table:
    return columns, (
        [outcome.file if column == "file" else getattr(row, column) for column in columns]
        for outcome in outcomes
        for row in getattr(outcome, table)
    )


TABLES = {"summary.csv": _summary, "pay.csv": _pay, "advice.csv": _advice}


def write_run_table(table: Callable[[Outcomes], Table], path: Path, outcomes: Outcomes) -> None:
    write_table(path, *table(outcomes))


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
            } | ({"files": outcome.files} if outcome.files else {})
            stream.write(f"{',' if index else ''}\n    {json.dumps(entry)}".encode())
        stream.write(b"\n  ]\n}\n")


def write_index(sources: Sequence[WellSource], config: Config, path: Path, outcomes: Outcomes) -> None:
    from shalysat_cli.report.html import without_folders
    from shalysat_cli.report.index import IndexEntry, index_page

    def shown(source: WellSource) -> list[Path]:
        return [Path(source.shown), *(Path(file.shown) for file in source.files)]

    folder = path.parent
    entries = (
        IndexEntry(
            str(PurePosixPath(source.stem).with_name(source.path.name)),
            outcome.well or "",
            None if outcome.status == "failed" else source.output(FORMATS["html"].ending),
            without_folders(outcome.error or "", [*shown(source), folder.absolute(), *config.files]),
        )
        for source, outcome in zip(sources, outcomes, strict=True)
    )
    with atomic_output(path) as stream:
        stream.write(index_page(folder, entries))
