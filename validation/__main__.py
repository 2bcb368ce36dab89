"""Print every score. The exit status is 1 if one misses its target.

`python -m validation nphi rhob` scores the North Sea wells without the logs of those roles.
"""

import math
import os
import sys
from pathlib import Path

from validation import field
from validation.scores import BASINS, Score, north_sea, without


def line(score: Score) -> str:
    limits = [
        f"{words} {limit:.3g}"
        for words, limit in (("from", score.least), ("up to", score.most))
        if math.isfinite(limit)
    ]
    return f"{score.name:<66}{score.value:>8.3g}   {' '.join(limits):<26}{'' if score.is_met else 'MISSED'}".rstrip()


def main() -> int:
    folder = os.environ.get("SHALYSAT_FIELD_DATA")
    if not folder:
        sys.exit("Set SHALYSAT_FIELD_DATA to the folder of public wells: see docs/validation.md.")
    if roles := sys.argv[1:]:
        print(*map(line, north_sea(Path(folder), without(*roles))), sep="\n")
        return 0
    missed = 0
    for basin in (*BASINS, *field.BASINS):
        for score in basin(Path(folder)):
            print(line(score), flush=True)
            missed += not score.is_met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
