"""What a Monte Carlo study of one well gives, as plain data."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO, NamedTuple

from numpy.typing import NDArray

from shalysat_cli.formats.csv import write_csv
from shalysat_cli.notices import Notice
from shalysat_cli.wells.well import Well

QUANTILES = (0.1, 0.5, 0.9)
THICKNESSES = ("gross", "net", "pay", "hcpt", "movable")
VOLUMES = ("in_place", "recoverable")
HEADLINE = ("sw", "pay", "hcpt", *VOLUMES)

SPREAD_COLUMNS = ("well", "zone", "quantity", "q10", "q50", "q90", "mean", "base_case", "unit", "trials", "file")
SHARE_COLUMNS = ("well", "zone", "quantity", "input", "share", "file")
_SHARE_DECIMALS = 4


class Spread(NamedTuple):
    """One figure of one zone over the ``trials`` that have it. NaN is a blank.

    ``shares`` are the inputs' shares of its variance. A headline figure also keeps its ``values`` in every trial.
    """

    q10: float
    q50: float
    q90: float
    mean: float
    base_case: float
    unit: str
    trials: int
    shares: dict[str, float]
    values: NDArray[Any] | None


@dataclass(frozen=True)
class Uncertainty:
    """``zones`` maps each zone, the whole interval last, to its figures. ``curves`` has Sw's quantiles by depth.

    ``inputs`` says in words what was drawn. ``draws`` has it for each trial, with `sw_model` as an index of ``models``.
    """

    well: str
    trials: int
    seed: int
    inputs: dict[str, str]
    models: list[str]
    base_models: list[str]
    draws: dict[str, NDArray[Any]]
    thickness_is_vertical: bool
    zones: dict[str, dict[str, Spread]]
    curves: Well
    notices: list[Notice]

    def spread_rows(self, file: str) -> Iterator[tuple[object, ...]]:
        for zone, spreads in self.zones.items():
            for quantity, spread in spreads.items():
                yield self.well, zone, quantity, *(getattr(spread, column) for column in SPREAD_COLUMNS[3:-1]), file

    def share_rows(self, file: str) -> Iterator[tuple[object, ...]]:
        for zone, spreads in self.zones.items():
            for quantity, spread in spreads.items():
                for name, share in spread.shares.items():
                    yield self.well, zone, quantity, name, round(share, _SHARE_DECIMALS), file

    def write_curves(self, stream: BinaryIO) -> None:
        write_csv(self.curves, stream)
