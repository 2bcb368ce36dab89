"""Runs the chosen cases and prints a Markdown table."""

import os
import platform
import re
import tempfile
from importlib.metadata import version
from pathlib import Path

import click

from benchmarks.cases import CASES as RUN_CASES
from benchmarks.edit import edit
from benchmarks.field import field
from benchmarks.uncertainty import uncertainty
from benchmarks.workbench import Workbench
from benchmarks.zones import many_zones, tops

CASES = RUN_CASES | {"tops": tops, "zones": many_zones, "field": field, "uncertainty": uncertainty, "edit": edit}


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    return named[1] if named else platform.machine()


@click.command()
@click.argument("cases", nargs=-1, type=click.Choice(list(CASES)))
@click.option("--repeats", type=click.IntRange(min=1), default=5, show_default=True, help="Runs of each command.")
def main(cases: tuple[str, ...], repeats: int) -> None:
    """Time shalysat in the named cases, or in all. The exit status is 1 if a target is missed."""
    all_met = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Workbench(Path(scratch), repeats)
        packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "lasio", "las-rs"))
        click.echo(f"Well: {bench.well_name}, with {bench.curves_added} curves added.")
        click.echo(f"Machine: {_processor()}, {os.cpu_count()} cores, {platform.system()}.")
        click.echo(f"Python {platform.python_version()}, {packages}.\n")
        click.echo("| work | measured | result | target | met |\n|---|---|---|---|---|")
        for name in cases or CASES:
            for *cells, met in CASES[name](bench):
                click.echo(f"| {' | '.join(cells)} | {'yes' if met else 'NO'} |")
                all_met &= met
    raise SystemExit(not all_met)


if __name__ == "__main__":
    main()
