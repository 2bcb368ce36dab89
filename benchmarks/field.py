"""The `--field` case: its cost against a plain quick look, and the growth of its memory with the wells."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.cases import Row, slower
from benchmarks.workbench import HERE, Workbench


def field(bench: Workbench) -> Iterator[Row]:
    def run(wells: Path, *flags: str) -> list[object]:
        return bench.shalysat("run", wells, "--jobs", 1, *flags)

    long = bench.copies(bench.well, 30)
    yield slower("30 wells, `--field` against a quick look", *bench.time(run(long, "--field"), run(long)), 1.6)
    small = bench.resized(1600, HERE.parent / "sample_data/synthetic.las")
    hundred, thousand = bench.copies(small, 100), bench.copies(small, 1000)
    few, many, plain = bench.time(run(hundred, "--field"), run(thousand, "--field"), run(thousand))
    yield slower("1,000 synthetic wells, `--field` against a quick look", many, plain, 1.6)
    growth = many.megabytes / few.megabytes
    measured = f"{many.megabytes:.0f} MB against {few.megabytes:.0f} MB"
    yield Row("`--field`, memory of 1,000 wells against 100", measured, f"{growth:.2f}x", "at most 1.5x", growth <= 1.5)
