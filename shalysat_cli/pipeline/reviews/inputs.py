"""What went in and could not be used."""

import itertools
from collections import Counter
from collections.abc import Iterator

import numpy as np

from shalysat_cli.config.model import Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.pipeline.graph import Step, symbol
from shalysat_cli.pipeline.reviews.counting import WORTH_A_NOTICE, count
from shalysat_cli.pipeline.segment import Segment
from shalysat_cli.pipeline.selection import Selection

_ROUTES = ("vsh_method", "porosity_method", "temperature_gradient", "cec", "cec_clay", "qv_shale")
_ENDPOINTS = (("gr_clean", "gr_shale"), ("rsh", "rt_max"), ("dphi_shale", "nphi_shale"))
_READ_BY_SUMMARY = {"area", "fluid", "bo", "gas_expansion", "recovery_factor", "mud"}


def impossible_values(used: dict[Segment, dict[str, Step]]) -> Iterator[Notice]:
    counts: Counter[str] = Counter()
    for segment, steps in used.items():
        for name in (name for name, step in steps.items() if step.screens):
            raw, screened = segment.graph[steps[name].needs[0]], segment.graph[name]
            # A shale index a little above 1 is usual; one far above it is in percent.
            impossible = raw > 3 if name == "vsh" else np.isnan(screened) & ~np.isnan(raw)
            counts[name] += int(np.count_nonzero(impossible & segment.own))
    samples = {name: counted(number, "sample") for name, number in (+counts).items()}
    if logs := ", ".join(f"{symbol(name)} at {text}" for name, text in samples.items() if name not in PARAMETERS):
        yield Notice(Kind.IMPOSSIBLE_VALUES, f"Impossible readings are taken as null: {logs}.")
    for name in (name for name in samples if name in PARAMETERS):
        limits, done = PARAMETERS[name], "limited" if name == "vsh" else "null"
        message = f"The formula for `{name}` is outside {limits.low:g} to {limits.high:g}, and so {done}, at "
        yield Notice(Kind.FORMULA_OUT_OF_RANGE, f"{message}{samples[name]}.", parameters=(name,))


def crossed_endpoints(used: dict[Segment, dict[str, Step]]) -> Iterator[Notice]:
    """A pick, a formula or a derived value may cross its partner, which the config alone does not show."""
    for segment, steps in used.items():
        for (name, step), pair in itertools.product(steps.items(), _ENDPOINTS):
            if pair[0] in step.needs and pair[1] in step.needs:
                low, high = map(segment.own_values, pair)
                if (wrong := low >= high).any():
                    where = f" in {segment.name}" if segment.name else ""
                    yield Notice(
                        Kind.CROSSED_ENDPOINTS,
                        f"`{pair[0]}` ({low[wrong][0]:.4g}) is not below `{pair[1]}` ({high[wrong][0]:.4g}){where}, "
                        f"so {symbol(name)} cannot be used. Correct one.",
                    )


def unused_settings(used: dict[Segment, dict[str, Step]]) -> Iterator[Notice]:
    """Only a flag or a choice of method: a config that serves many wells has values that some do not need."""
    asked = {
        name
        for segment in used
        for name, setting in segment.settings.items()
        if segment.source(name) is Source.GIVEN and (setting.origin == "--set" or name in _ROUTES)
    }
    if unused := sorted(asked - {name for steps in used.values() for name in steps} - _READ_BY_SUMMARY):
        listing = ", ".join(f"`{name}`" for name in unused)
        yield Notice(Kind.NO_EFFECT, f"No curve of this well depends on {listing}; `shalysat explain` shows what does.")


def missing_porosity(selection: Selection) -> Iterator[Notice]:
    averaging = [segment for segment in selection.segments if {"d", "e"} <= segment.graph.upstream("PHIE").keys()]
    one_log = count(averaging, "PHIE", lambda graph: np.isnan(graph["d"]) != np.isnan(graph["e"]))
    if one_log > WORTH_A_NOTICE * count(selection.segments, "PHIE", lambda graph: ~np.isnan(graph["PHIE"])):
        yield Notice(
            Kind.ONE_POROSITY_LOG,
            f"PHIE is null at {counted(one_log, 'sample')} with only one of density and neutron. "
            "A zone with another `porosity_method` can cover that.",
        )
