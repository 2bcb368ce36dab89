"""What zones cost: a batch with tops against one without, and a report's growth with its zones."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.cases import Row, slower
from benchmarks.workbench import HERE, Workbench

_WELLS = 100
_LONG_ROWS, _TOP, _LENGTH = 25_000, 1000, 250  # as make_well.py spaces its rows


def _config(bench: Workbench, name: str, **keys: object) -> Path:
    path = bench.scratch / f"{name}.yaml"
    path.write_text(json.dumps({"parameters": {"rw": "auto"}, **keys}))
    return path


def tops(bench: Workbench) -> Iterator[Row]:
    if bench.field_data:
        kind, source = "Athabasca", bench.field_data / "athabasca"
    else:
        kind, source = "synthetic", bench.copies(HERE.parent / "sample_data/synthetic.las", _WELLS)
    files = sorted(path for path in source.iterdir() if path.suffix.lower() == ".las")[:_WELLS]
    wells, table = bench.scratch / "wells_with_tops", bench.scratch / "tops.csv"
    subprocess.run([sys.executable, HERE / "make_tops.py", wells, table, *files], check=True)
    configs = (_config(bench, "tops", tops=table.name), _config(bench, "no_tops"))
    costs = bench.time(*(bench.shalysat("run", wells, "-c", config, "--jobs", 1) for config in configs))
    yield slower(f"{len(list(wells.iterdir()))} {kind} wells with ten tops each, against none", *costs, 1.5)


def many_zones(bench: Workbench) -> Iterator[Row]:
    well = bench.resized(_LONG_ROWS)

    def report(count: int) -> list[object]:
        zones = [{"name": f"Z{number}", "top": _TOP + _LENGTH * number / count} for number in range(count)]
        return bench.shalysat("report", well, "-c", _config(bench, f"zones_{count}", zones=zones))

    yield slower("`report` with 2,000 zones, against 200", *bench.time(report(2000), report(200)), 11)
