"""Hydrocarbon in place at the surface, and its unit."""

import re

import numpy as np

from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.volumes import FOOT, gas_in_place, oil_in_place
from shalysat_cli.pipeline.engine.graph import Graph, Variant
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.steps.rock_volume import MAPPED
from shalysat_cli.units import recognised

VOLUME_FACTORS = {"oil": "bo", "gas": "gas_expansion"}
_EXTENTS = (*MAPPED, "area")
_EQUATIONS = {"oil": oil_in_place, "gas": gas_in_place}
_FIELD_UNITS = {"oil": "stb", "gas": "scf"}
_CUBIC_METRES = {"stb": 0.158987294928, "scf": FOOT**3}
_METRIC_UNIT = "Sm3"
_METRIC_EXTENTS = {"ha", "m2", "km2", "m3", "km3"}


def has_volumes(segment: Segment) -> bool:
    return any(map(segment.given, _EXTENTS))


def volume_unit(segment: Segment) -> str:
    """Empty if no area or rock volume is given."""
    name = next(filter(segment.given, _EXTENTS), None)
    if name is None:
        return ""
    text = segment.settings[name].text
    typed = re.search(r"[\d.,] ?([^\d.,]+\d?)\]?$", text) if text[0] != "=" else None
    if typed and recognised(typed[1].strip(" ]"), "volume" if name == MAPPED[0] else "area") in _METRIC_EXTENTS:
        return _METRIC_UNIT
    return _FIELD_UNITS[segment.graph["fluid"]]


def in_place(segment: Segment, graph: Graph | Variant, hcpt: Values) -> tuple[Values, Values]:
    """In place and recoverable, from each sample's hydrocarbon pore thickness; null where a factor is not given."""
    fluid = graph["fluid"]
    area, factor, recovery = (
        np.nan if graph.lacks(name) else graph[name] for name in ("area", VOLUME_FACTORS[fluid], "recovery_factor")
    )
    volume = _EQUATIONS[fluid](area, hcpt * (segment.inputs.in_metres(1.0) / FOOT), factor)
    if volume_unit(segment) == _METRIC_UNIT:
        volume = volume * _CUBIC_METRES[_FIELD_UNITS[fluid]]
    return np.where(hcpt > 0, volume, 0.0).sum(axis=-1), np.where(hcpt > 0, volume * recovery, 0.0).sum(axis=-1)
