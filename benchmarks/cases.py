"""What is timed, and against which target. A new case is a function and an entry in ``CASES``."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.timing import Cost
from benchmarks.workbench import Workbench

_SMALL_ROWS = 500


class Row(NamedTuple):
    work: str
    measured: str
    result: str
    target: str
    met: bool


def faster(work: str, ours: Cost, theirs: Cost, target: float) -> Row:
    ratio = theirs.seconds / ours.seconds
    measured = f"{ours.seconds:.2f} s against {theirs.seconds:.2f} s"
    return Row(work, measured, f"{ratio:.1f}x as fast", f"at least {target:g}x", ratio >= target)


def slower(work: str, more: Cost, less: Cost, limit: float) -> Row:
    ratio = more.seconds / less.seconds
    measured = f"{more.seconds:.2f} s against {less.seconds:.2f} s"
    return Row(work, measured, f"{ratio:.1f}x the time", f"at most {limit:g}x", ratio <= limit)


def one_well(bench: Workbench) -> Iterator[Row]:
    well = bench.well
    ours, lasio, las_rs = bench.time(bench.run(well), bench.script("lasio", well), bench.script("las_rs", well))
    yield faster("one well, against the lasio script", ours, lasio, 6)
    yield faster("one well, against the las-rs script", ours, las_rs, 2)


def thirty_wells(bench: Workbench) -> Iterator[Row]:
    wells = bench.copies(bench.well, 30)
    ours, lasio, las_rs = bench.time(bench.run(wells), bench.script("lasio", wells), bench.script("las_rs", wells))
    yield faster("30 wells, against the lasio script", ours, lasio, 20)
    yield faster("30 wells, against the las-rs script", ours, las_rs, 3.5)


def long_well(bench: Workbench) -> Iterator[Row]:
    long, short = bench.time(bench.run(bench.resized(500_000)), bench.run(bench.resized(50_000)))
    yield slower("500,000 rows, against 50,000", long, short, 11)
    yield Row("500,000 rows, memory", "peak", f"{long.megabytes:.0f} MB", "at most 590 MB", long.megabytes <= 590)


def quick_look(bench: Workbench) -> Iterator[Row]:
    def look(path: Path) -> list[object]:
        return bench.shalysat("run", path, "--format", "las", "--jobs", 1)

    wells = bench.copies(bench.well, 30)
    yield slower("a quick look at a well, against a config", *bench.time(look(bench.well), bench.run(bench.well)), 1.3)
    yield slower("a quick look at 30 wells, against a config", *bench.time(look(wells), bench.run(wells)), 1.3)
    long, short = bench.time(look(bench.resized(500_000)), look(bench.resized(50_000)))
    yield slower("a quick look at 500,000 rows, against 50,000", long, short, 11)


def many_wells(bench: Workbench) -> Iterator[Row]:
    small = bench.resized(_SMALL_ROWS)
    many, few = bench.time(bench.run(bench.copies(small, 1000)), bench.run(bench.copies(small, 100)))
    yield slower(f"1,000 wells of {_SMALL_ROWS} rows, against 100", many, few, 11)
    growth = many.megabytes / few.megabytes
    measured = f"{many.megabytes:.0f} MB against {few.megabytes:.0f} MB"
    yield Row("1,000 wells, memory", measured, f"{growth:.2f}x", "flat: at most 1.1x", growth <= 1.1)


def two_jobs(bench: Workbench) -> Iterator[Row]:
    wells = bench.copies(bench.well, 30)
    two, one = bench.time(bench.run(wells, jobs=2), bench.run(wells))
    yield faster("30 wells, `--jobs 2` against `--jobs 1`", two, one, 1.6)


CASES = {
    "one": one_well,
    "thirty": thirty_wells,
    "rows": long_well,
    "wells": many_wells,
    "jobs": two_jobs,
    "look": quick_look,
}
