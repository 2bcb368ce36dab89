"""The samples of the interval that is said to hold only water."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.layers import stack
from shalysat_cli.config.model import Config, Source
from shalysat_cli.config.parameters import AUTO
from shalysat_cli.equations.water import arps
from shalysat_cli.errors import WellError
from shalysat_cli.pipeline.evaluation import Evaluation, explain_lacks
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.studies.calibration.result import Unsettled
from shalysat_cli.wells.well import Well

LEAST_SAMPLES = 10


class WetRock:
    """The good-hole samples between the config's top and base, and in ``zone`` if one is named, by depth.

    The whole well is evaluated, so that `auto` endpoints and the shale point are those of a plain run.
    ``rows`` are the samples' places in the well, and ``segments`` those in which they lie.
    """

    def __init__(self, well: Well, config: Config, zone: str | None) -> None:
        self._well, self._config, self._zone = well, config, zone
        self.is_bounded = bool(zone or config.top or config.base)
        self.evaluation = evaluation = Evaluation(well, replace(config, top=None, base=None))
        inputs = evaluation.inputs
        top = inputs.in_file_unit(config.top) if config.top else -math.inf
        base = inputs.in_file_unit(config.base) if config.base else math.inf
        asked = [evaluation.zone(zone)] if zone else evaluation.segments
        own = {segment: segment.rows[segment.own] for segment in asked}
        within = {each: rows[(inputs.depth[rows] >= top) & (inputs.depth[rows] <= base)] for each, rows in own.items()}
        self.segments = [segment for segment, rows in within.items() if len(rows)]
        if not self.segments:
            raise WellError(
                f"{inputs.place}: no sample{f' of zone {zone}' if zone else ''} lies between --top and --base. "
                f"The logs run from {inputs.depth.min():.10g} to {inputs.depth.max():.10g} {inputs.depth_unit}."
            )
        rows = np.concatenate(list(within.values()))
        self.top, self.base = float(inputs.depth[rows].min()), float(inputs.depth[rows].max())
        for spoiled in ("bad_hole", "excluded"):
            rows = rows[np.nan_to_num(evaluation.values(spoiled, self.segments)[rows]) == 0]
        self.rows = rows[np.argsort(inputs.depth[rows], kind="stable")]
        self.depth = inputs.depth[self.rows]

    def with_parameters(self, values: Mapping[str, float | str]) -> "WetRock":
        """The same samples, with these values laid over the config as `--set` lays them."""
        overrides = stack(self._config.overrides, load_config(overrides=values).overrides)
        return WetRock(self._well, replace(self._config, overrides=overrides), self._zone)

    @property
    def rw_is_auto(self) -> bool:
        settings = (segment.settings["rw"] for segment in self.segments if "rw" in segment.settings)
        return any(each.value is AUTO or each.source is Source.PICKED for each in settings)

    def can(self, name: str) -> bool:
        return any(segment.can(name) for segment in self.segments)

    def __getitem__(self, name: str) -> NDArray[Any]:
        """A step's values. Raises Unsettled if they cannot be computed."""
        if not self.can(name):
            raise Unsettled(f"the well {explain_lacks(self.segments[0].graph.lacks(name))}")
        return self.evaluation.values(name, self.segments)[self.rows]

    def choice(self, name: str) -> str:
        """The value of a parameter that is a word, which must be the same throughout."""
        graphs = [segment.graph for segment in self.segments]
        if lacks := graphs[0].lacks(name):
            raise Unsettled(f"the well {explain_lacks(lacks)}")
        if any(graph.lacks(name) or graph[name] != graphs[0][name] for graph in graphs):
            raise Unsettled(f"the interval crosses zones that differ in `{name}`. Take one zone at a time.")
        return str(graphs[0][name])

    def reference_temperature(self) -> float | None:
        """Where a fitted Rw is quoted: the config's `rw_temperature`, or else mid-interval. None with no T_FM."""
        temperature = self["T_FM"] if self.can("T_FM") else np.array([])
        if np.isnan(temperature).all():
            return None
        given = self.segments[0].settings.get("rw_temperature")
        if given and given.source is Source.GIVEN and isinstance(given.value, float):
            return round(given.value, 2)
        return round(float(np.nanmedian(temperature)), 1)

    def warming(self, reference: float | None) -> NDArray[Any]:
        """Each sample's Rw as a multiple of Rw at the ``reference`` temperature."""
        return np.ones(len(self.rows)) if reference is None else arps(1.0, reference, self["T_FM"])


def require_enough(chosen: NDArray[Any], kind: str, advice: str) -> None:
    if chosen.sum() < LEAST_SAMPLES:
        raise Unsettled(f"only {chosen.sum()} samples are {kind}, and {LEAST_SAMPLES} are needed. {advice}")
