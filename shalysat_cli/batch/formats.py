"""The files that a run can write for each well. A new one is a function and an entry in ``FORMATS``."""

from collections.abc import Callable
from importlib.util import find_spec
from typing import BinaryIO, NamedTuple

from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.formats.csv import write_csv
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.formats.parquet import write_parquet
from shalysat_cli.pipeline.interpretation import Interpretation


class Format(NamedTuple):
    ending: str
    write: Callable[[Interpretation, BinaryIO], None]
    needs: str | None = None  # a package of the extra that has the format's name


def _write_parquet(result: Interpretation, stream: BinaryIO) -> None:
    write_parquet(result.to_well(zone_column=True), stream, result.evaluation.inputs.depth_unit)


def _write_report(result: Interpretation, stream: BinaryIO) -> None:
    from shalysat_cli.figures.report.page import report_page  # brings in Plotly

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
