"""A well and a config brought together: its segments, each with a graph that computes on demand."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

import shalysat_cli.pipeline.steps  # noqa: F401
from shalysat_cli.config.layers import scope_for, settings_for, zone_key
from shalysat_cli.config.model import Config, Scope
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.inputs import Inputs
from shalysat_cli.pipeline.picking.picker import Picker
from shalysat_cli.pipeline.segment import Segment, Sliver
from shalysat_cli.pipeline.zoning import place_zones
from shalysat_cli.wells.names import matching_names
from shalysat_cli.wells.well import Well
from shalysat_cli.wells.wellbore import Interval


class Evaluation:
    """``segments`` are those with samples in the interval, from the top down, and last the one outside all zones.

    ``settings`` are the well's, which hold outside all zones. Nothing is computed until it is asked for.
    """

    def __init__(self, well: Well, config: Config) -> None:
        self.config = config
        self._notices: list[Notice] = []
        self.scope = scope_for(config, self._own_scope(well))
        self.inputs = inputs = Inputs(well, self.scope, config.formulas)
        self.settings = settings_for(config, self.scope, inputs.header)
        self.interval = self._interval()
        self.picker = Picker(self.settings)
        for placed in place_zones(config, self.scope, inputs, self._notices):
            settings = settings_for(config, self.scope, inputs.header, placed.zone)
            self.picker.segments.append(Segment(placed, settings, inputs, config, self.interval, self.picker.pick))
        self.zones = self.picker.segments[:-1]
        self.segments = [segment for segment in self.picker.segments if len(segment.rows)]
        if not any(segment.own.any() for segment in self.segments):
            raise WellError(f"{inputs.place}: no sample lies between --top and --base. {self._extent}")
        self._find_slivers()
        for zone in self.zones:
            if zone.zone.place and not len(zone.rows) and not (config.top or config.base or config.recorded_sha256):
                self._notices.append(
                    Notice(Kind.ZONE_EMPTY, f"Zone {zone.name} has no samples. {self._extent}", zone=zone.name)
                )
        if config.recorded_sha256 not in ("", well.sha256):
            message = (
                "The recorded run was of another file; its picks, curves and header values are applied to this one."
            )
            self._notices.append(Notice(Kind.OTHER_INPUT, message))

    @property
    def notices(self) -> list[Notice]:
        return [*self.inputs.notices, *self._notices, *self.inputs.wellbore.notices, *self.picker.notices]

    def can(self, name: str) -> bool:
        return any(segment.can(name) for segment in self.segments)

    def values(self, name: str, segments: list[Segment] | None = None) -> NDArray[Any]:
        """A step's value at every sample of the well; null outside the interval and where it cannot be computed."""
        values = np.full(len(self.inputs.depth), np.nan)
        for segment in self.segments if segments is None else segments:
            if segment.can(name):
                values[segment.own_rows] = segment.own_values(name)
        values[np.isinf(values)] = np.nan
        return values

    def zone(self, name: str) -> Segment:
        zones = [segment for segment in self.segments if segment.name]
        found = next((zone for zone in zones if zone_key(zone.name) == zone_key(name)), None)
        if found is None:
            names = [zone.name for zone in zones]
            listing = f" Its zones: {', '.join(names)}." if names else " Add `zones` or `tops` to the config."
            raise ConfigError(f"{self.inputs.place} has no zone `{name}`.{did_you_mean(name, names) or listing}")
        return found

    @property
    def _extent(self) -> str:
        depth = self.inputs.depth
        return f"The logs run from {depth.min():.10g} to {depth.max():.10g} {self.inputs.depth_unit}".rstrip() + "."

    def _find_slivers(self) -> None:
        owners = np.full(len(self.inputs.depth), -1)
        for index, segment in enumerate(self.segments):
            owners[segment.own_rows] = index
        for segment in self.segments:
            for position in np.flatnonzero(~segment.own).tolist():
                row = segment.rows[position]
                owner = self.segments[owners[row]]
                if owners[row] >= 0 and (owner.zone.parameters or segment.zone.parameters):
                    segment.slivers.append(Sliver(position, owner, int(np.searchsorted(owner.rows, row))))

    def _interval(self) -> Interval:
        top, base, convert = self.config.top, self.config.base, self.inputs.in_file_unit
        return Interval(convert(top) if top else -math.inf, convert(base) if base else math.inf)

    def _own_scope(self, well: Well) -> Scope:
        wells = self.config.wells
        names = matching_names(well, wells) if wells else []
        if len(names) > 1:
            raise ConfigError(f"`wells`: {' and '.join(names)} both name the well in {well.path}. Keep one.")
        if wells and not names:
            message = f"No entry under `wells` names {well.name}, so the common values apply."
            self._notices.append(Notice(Kind.WELL_NOT_LISTED, message + did_you_mean(well.name, wells)))
        return wells[names[0]] if names else Scope()
