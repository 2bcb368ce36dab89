"""Copies of the wells that a quick look interprets, and ten evenly spaced tops for each.

Usage: python make_tops.py FOLDER TOPS FILE...
"""

import shutil
import sys
from pathlib import Path

import numpy as np

from shalysat_cli import WellError, interpret, load_config, read_well
from shalysat_cli.text.writing import write_table


def main(folder, tops, *files):
    rows = {}
    Path(folder).mkdir()
    for file in files:
        try:
            result = interpret(read_well(file), load_config({"parameters": {"rw": "auto"}}))
        except WellError:
            continue
        shutil.copy(file, folder)
        depths = np.linspace(result.depth.min(), result.depth.max(), 10, endpoint=False).round(1)
        rows[result.name] = [(result.name, f"Z{number}", top) for number, top in enumerate(depths)]
    write_table(Path(tops), ("well", "zone", "top"), (row for each in rows.values() for row in each))


if __name__ == "__main__":
    main(*sys.argv[1:])
