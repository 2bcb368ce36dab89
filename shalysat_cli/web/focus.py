"""The well and zone that the page shows, under one version of the config, and where an edit to them goes."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.layers import scope_for, settings_for, zone_key
from shalysat_cli.config.model import Config, Scope, Settings, Source, Zone
from shalysat_cli.errors import WellError
from shalysat_cli.figures.crossplot.data import CROSSPLOTS, Crossplot
from shalysat_cli.figures.window import Window
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.provenance import UsedParameter
from shalysat_cli.web.draft import Keys, ZoneEntry
from shalysat_cli.wells.names import matching_names
from shalysat_cli.wells.well import Well


@dataclass
class Focus:
    """``outcome`` is the result, or why there is none. ``zone`` is empty for the whole well.

    ``new_key`` gives the well's name under `wells`, for a config that has no entry for it.
    """

    well: Well
    config: Config
    outcome: Interpretation | str
    zone: str
    is_of_field: bool
    new_key: Callable[[], str]

    @property
    def result(self) -> Interpretation:
        if isinstance(self.outcome, str):
            raise WellError(self.outcome)
        return self.outcome

    @cached_property
    def whole(self) -> Window:
        return Window(self.result)

    @cached_property
    def window(self) -> Window:
        return self.whole.part(self.zone) if self.zone else self.whole

    @cached_property
    def plots(self) -> dict[str, Crossplot]:
        plots = {}
        for name in ("pickett", "neutron-density"):
            with contextlib.suppress(WellError):
                plots[name] = CROSSPLOTS[name](self.window)
        return plots

    @cached_property
    def settings(self) -> Settings:
        if isinstance(self.outcome, str):
            return settings_for(self.config, scope_for(self.config, self.written("well")), {})
        evaluation = self.result.evaluation
        return evaluation.zone(self.zone).settings if self.zone else evaluation.settings

    @cached_property
    def used(self) -> dict[str, UsedParameter]:
        """The parameters behind the answer here."""
        listed = [] if isinstance(self.outcome, str) else self.result.parameters
        return {each.name: each for each in listed if each.zone in ("", self.zone)}

    def zones_with_own(self, name: str) -> list[str]:
        listed = [] if isinstance(self.outcome, str) else self.result.parameters
        return [each.zone for each in listed if each.zone and each.name == name and each.source is not Source.DERIVED]

    def values(self, name: str) -> NDArray[Any]:
        """A parameter at the samples in view; in the whole well, less the zones that have their own."""
        values = self.result.values(name)
        shown = np.zeros(len(values), bool)
        shown[self.result.rows(self.zone or None)] = True
        for zone in () if self.zone else self.zones_with_own(name):
            shown[self.result.rows(zone)] = False
        return values[shown & np.isfinite(values)]

    @property
    def scopes(self) -> dict[str, str]:
        """Where a value may apply, in words. The first is the usual one, which nothing else overrides here."""
        zone = self.zone
        if self.is_of_field:
            zones = {"well_zone": f"{zone} in this well", "zone": f"{zone} in all wells"}
            return (zones if zone else {}) | {"well": "this well", "all": "all wells"}
        return ({"zone": zone} if zone else {}) | {"all": "all wells", "well": "this well"}

    @property
    def scope_of_depths(self) -> str:
        """Depths mean nothing in another well, and a config with tops may serve many."""
        return "well" if self.is_of_field or self.config.wells or self.config.tops else "all"

    def written(self, scope: str) -> Scope:
        """The config's common scope, or the well's own."""
        if not scope.startswith("well"):
            return self.config.common
        return self.config.wells[self._keys[0]] if self._keys else Scope()

    def entries(self, scope: str, zone: str) -> list[Zone]:
        """One for each piece of the zone that is written there."""
        return [each for each in self.written(scope).zones if zone_key(each.name) == zone_key(zone)]

    def keys(self, scope: str) -> list[Keys]:
        """The way into the config. A zone that is written in pieces has the same parameters in each."""
        start: Keys = ("wells", self._keys[0] if self._keys else self.new_key()) if scope.startswith("well") else ()
        if not scope.endswith("zone"):
            return [start]
        pieces = len(self.entries(scope, self.zone))
        return [(*start, "zones", ZoneEntry(self.zone, repeat)) for repeat in range(max(pieces, 1))]

    def given(self, scope: str) -> Settings:
        """The parameters that are written in that very place."""
        if not scope.endswith("zone"):
            return self.written(scope).parameters
        return next((zone.parameters for zone in self.entries(scope, self.zone)), {})

    @cached_property
    def _keys(self) -> list[str]:
        return matching_names(self.well, self.config.wells)
