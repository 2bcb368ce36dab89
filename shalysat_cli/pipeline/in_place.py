"""Hydrocarbon in place, in the units that the config's area suggests."""

import contextlib

import numpy as np

from shalysat_cli.config.values import BadValue, split_number
from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.volumes import gas_in_place, oil_in_place
from shalysat_cli.pipeline.graph import Graph, Variant
from shalysat_cli.pipeline.segment import Segment
from shalysat_cli.units import recognised

_FOOT = 0.3048
VOLUME_FACTORS = {"oil": "bo", "gas": "gas_expansion"}
_EQUATIONS = {"oil": oil_in_place, "gas": gas_in_place}
_FIELD_UNITS = {"oil": "stb", "gas": "scf"}
_CUBIC_METRES = {"stb": 0.158987294928, "scf": _FOOT**3}
_METRIC_UNIT = "Sm3"


def volume_unit(segment: Segment) -> str:
    """Empty if no area is given."""
    if not segment.given("area"):
        return ""
    with contextlib.suppress(BadValue):
        if recognised(split_number(segment.settings["area"].text)[1], "area") in ("ha", "m2", "km2"):
            return _METRIC_UNIT
    return _FIELD_UNITS[segment.graph["fluid"]]


def in_place(segment: Segment, graph: Graph | Variant, hcpt: Values) -> tuple[Values, Values]:
    """In place and recoverable, from each sample's hydrocarbon pore thickness; null where a factor is not given."""
    fluid = graph["fluid"]
    area, factor, recovery = (
        np.nan if graph.lacks(name) else graph[name] for name in ("area", VOLUME_FACTORS[fluid], "recovery_factor")
    )
    volume = _EQUATIONS[fluid](area, hcpt * (segment.inputs.in_metres(1.0) / _FOOT), factor)
    if volume_unit(segment) == _METRIC_UNIT:
        volume = volume * _CUBIC_METRES[_FIELD_UNITS[fluid]]
    return np.where(hcpt > 0, volume, 0.0).sum(axis=-1), np.where(hcpt > 0, volume * recovery, 0.0).sum(axis=-1)
