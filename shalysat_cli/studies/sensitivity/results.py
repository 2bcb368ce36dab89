"""What a sensitivity study of one well gives, as plain data."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from shalysat_cli.notices import Notice

_FIRST = ("sw", "pay", "hcpt", "in_place")
FIGURES = (*_FIRST, "kh")
COLUMNS = (
    *("well", "file", "zone", "model", "parameter", "move", "base_value", "value", "unit"),
    *(column for name in _FIRST for column in (name, f"{name}_change")),
    *("depth_unit", "volume_unit", "kh", "kh_change"),
)


class Moved(NamedTuple):
    """The ``figures`` after one move. ``value`` is NaN where the parameter is not one number throughout the zone."""

    label: str
    value: float
    figures: dict[str, float]


class Response(NamedTuple):
    """One bar of a tornado chart: one parameter's moves, in one zone and model."""

    parameter: str
    unit: str
    base_value: float
    moves: list[Moved]


class ModelResponses(NamedTuple):
    """``responses`` are largest first: by the range of hcpt, then of Sw. ``idle`` are those this model does not use."""

    base: dict[str, float]
    volume_unit: str
    responses: list[Response]
    idle: list[str]


@dataclass(frozen=True)
class Sensitivity:
    """``zones`` maps each zone, the whole interval last, to its models, the chosen one first."""

    well: str
    depth_unit: str
    thickness_is_vertical: bool
    zones: dict[str, dict[str, ModelResponses]]
    notices: list[Notice]

    def rows(self, file: str) -> Iterator[tuple[object, ...]]:
        for zone, models in self.zones.items():
            for model, (base, volume_unit, responses, _) in models.items():
                for parameter, unit, base_value, moves in responses:
                    for label, value, figures in moves:
                        *cells, kh, kh_change = (
                            cell for name in FIGURES for cell in (figures[name], figures[name] - base[name])
                        )
                        move = (parameter, _in_words(label), base_value, value, unit)
                        units = (self.depth_unit, volume_unit)
                        yield self.well, file, zone, model, *move, *cells, *units, kh, kh_change


def _in_words(label: str) -> str:
    """A spreadsheet would take a leading sign for a formula."""
    return {"+": f"up {label[1:]}", "-": f"down {label[1:]}"}.get(label[0], label)
