"""Formation temperature, and the resistivities of the water and the filtrate at it."""

import numpy as np

from shalysat_cli.config.model import Source
from shalysat_cli.equations import saturation, water
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives

_USUAL_SURFACE_TEMPERATURE, _COLDEST = 15.0, -10.0


@defines("T_FM")
def _temperature(segment: Segment) -> Step:
    if segment.given("temperature"):
        return alias("temperature")
    if segment.inputs.has("temperature"):
        return alias("log.temperature")
    if not segment.given("temperature_gradient") and not segment.given("bht"):
        advice = "give `temperature`, such as `90 degC`, or `surface_temperature` and `temperature_gradient`"
        raise Unavailable({"temperature": advice})
    equation = "{surface_temperature} + {temperature_gradient} * {vertical_depth}"
    needs = ("vertical_depth", "surface_temperature", "temperature_gradient")
    if segment.source("bht") is Source.HEADER and all(map(segment.can, needs)):
        deepest = segment.inputs.in_metres(segment.inputs.wellbore.vertical_depth(segment.inputs.depth.max()))
        if np.any(water.temperature_at(deepest, *(segment.graph[need] for need in needs[1:])) < _COLDEST):
            raise Unavailable(
                {"temperature": "the header's BHT and its depth would freeze the well; give `temperature`"}
            )
    return Step(needs, water.temperature_at, equation)


@derives("surface_temperature")
def _surface_temperature(segment: Segment) -> Step:
    message = (
        f"T_FM assumes {_USUAL_SURFACE_TEMPERATURE:g} degC at the surface. Set `surface_temperature` if you know it."
    )
    return constant(np.float64(_USUAL_SURFACE_TEMPERATURE), "assumed", (Notice(Kind.SURFACE_TEMPERATURE, message),))


@derives("bht_depth")
def _bht_depth(segment: Segment) -> Step:
    inputs = segment.inputs
    message = "T_FM takes `bht` to hold at the deepest sample. Set `bht_depth` if the well goes deeper."
    return constant(
        inputs.in_metres(inputs.depth.max()), "the deepest sample, in m", (Notice(Kind.BHT_DEPTH, message),)
    )


@derives("temperature_gradient")
def _gradient_to_bht(segment: Segment) -> Step:
    metres, vertical = segment.inputs.in_metres(1.0), segment.inputs.wellbore.vertical_depth

    def gradient(bht: Values, surface: Values, depth: Values) -> Values:
        return null_unless(depth > 0, (bht - surface) / (vertical(depth / metres) * metres))

    depth = "TVD at {bht_depth}" if segment.inputs.wellbore.has_tvd else "{bht_depth}"
    return Step(("bht", "surface_temperature", "bht_depth"), gradient, "({bht} - {surface_temperature}) / " + depth)


def _at_formation_temperature(segment: Segment, name: str) -> Step:
    measured_at = f"{name}_temperature"
    if not segment.given(measured_at):
        return alias(name)
    equation = f"{{{name}}} * ({{{measured_at}}} + 21.5) / ({{T_FM}} + 21.5)"
    notices = []
    if segment.source(name) is Source.GIVEN and segment.source(measured_at) is Source.HEADER:
        message = (
            f"`{name}` is taken to hold at the header's {segment.settings[measured_at].text}. "
            f"If it is at formation temperature, set `{measured_at}: none`."
        )
        notices.append(Notice(Kind.HEADER_TEMPERATURE, message))
    return Step((name, measured_at, "T_FM"), water.arps, equation, notices=tuple(notices))


@defines("RW_FM")
def _rw(segment: Segment) -> Step:
    if segment.given("salinity"):
        equation = "(0.0123 + 3647.5 / {salinity}^0.955) * (23.8889 + 21.5) / ({T_FM} + 21.5)"
        return Step(("salinity", "T_FM"), water.rw_from_salinity, equation)
    segment.graph["rw"]  # picking rw also sets the temperature at which it holds
    return _at_formation_temperature(segment, "rw")


@defines("RMF_FM")
def _rmf(segment: Segment) -> Step:
    segment.graph["rmf"]  # likewise
    return _at_formation_temperature(segment, "rmf")


@defines("RWA")
def _apparent_water_resistivity(segment: Segment) -> Step:
    return Step(("log.rt", "PHIT", "a", "m"), saturation.apparent_water_resistivity, "{log.rt} * {PHIT}^{m} / {a}")
