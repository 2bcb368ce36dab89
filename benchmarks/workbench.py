"""The wells and commands that the cases time."""

import compileall
import os
import shutil
import subprocess
import sys
from functools import cached_property
from pathlib import Path

from benchmarks.timing import Cost, measure, side_by_side

HERE = Path(__file__).resolve().parent
_SYNTHETIC_ROWS = 25_899


class Workbench:
    def __init__(self, scratch: Path, repeats: int) -> None:
        self.scratch, self.output, self._repeats = scratch, scratch / "output", repeats
        # pip compiled the other libraries when it installed them, but does not compile an editable checkout.
        compileall.compile_dir(HERE.parent / "shalysat_cli", quiet=1)
        folder = os.environ.get("SHALYSAT_FIELD_DATA")
        self.field_data = Path(folder).resolve() if folder else None
        if self.field_data:
            self.well, self.well_name = self.field_data / "volve/F-12_logs.las", "Volve 15/9-F-12"
        else:
            self.well = self.resized(_SYNTHETIC_ROWS, HERE.parent / "sample_data/synthetic.las")
            self.well_name = f"the synthetic sample, repeated to {_SYNTHETIC_ROWS:,} rows"

    def resized(self, rows: int, source: Path | None = None) -> Path:
        target = self.scratch / f"rows_{rows}.las"
        subprocess.run([sys.executable, HERE / "make_well.py", source or self.well, str(rows), target], check=True)
        return target

    def copies(self, well: Path, count: int) -> Path:
        folder = self.scratch / f"{well.stem}_x{count}"
        folder.mkdir(exist_ok=True)
        for number in range(count):
            shutil.copyfile(well, folder / f"well_{number}.las")
        return folder

    def shalysat(self, *arguments: object) -> list[object]:
        return [Path(sys.executable).with_name("shalysat"), *arguments, "-o", self.output]

    def run(self, path: Path, *flags: object, jobs: int = 1) -> list[object]:
        return self.shalysat("run", path, "-c", HERE / "config.yaml", "--format", "las", "--jobs", jobs, *flags)

    def script(self, library: str, path: Path) -> list[object]:
        files = sorted(path.iterdir()) if path.is_dir() else [path]
        return [sys.executable, HERE / "script.py", library, self.curves_added, self.output, *files]

    def time(self, *commands: list[object]) -> list[Cost]:
        return side_by_side(commands, self.output, self._repeats)

    @cached_property
    def curves_added(self) -> int:
        measure(self.run(self.well), self.output)
        return _columns(next(self.output.glob("*_cpi.las"))) - _columns(self.well)


def _columns(las: Path) -> int:
    with las.open("rb") as lines:
        next(line for line in lines if line.startswith(b"~A"))
        return len(next(lines).split())
