"""A described rock as a small well and config, so that it meets the same graph and edge rules as a logged one."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.layers import settings_for, zone_key
from shalysat_cli.config.model import Config, Scope, Setting, Settings, Source
from shalysat_cli.config.parameters import AUTO, PARAMETERS
from shalysat_cli.config.values import parse_value
from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.wells.well import Curve, Well

_WITHOUT_CONFIG = {"rw": "0.05", "rsh": "2", "phit_shale": "0.1"}
_SWEPT = {"vsh": "=SWEPT_VSH", "phie": "=SWEPT_PHIE", "phit": "none"}
_CLEAN_SONIC = "=dt_matrix + PHIE * compaction * (dt_fluid - dt_matrix)"
_SHALY_SONIC = f"{_CLEAN_SONIC} + VSH * (dt_shale - dt_matrix)"
_DENSITY = "=rho_matrix + PHIE * (rho_fluid - rho_matrix) + VSH * (rho_shale - rho_matrix)"
_DEPTH_STEPS = {"input.DEPT", "vertical_depth"}
_NO_DEPTH = "a sweep has no depth, so give a number in place of a gradient or a formula of DEPTH, as with --set"
_NO_TEMPERATURE = "a sweep has no header or depth to take it from: add the reservoir's, as `--set temperature=90degC`"
_ADVICE = {
    "rhob": ("dt_shale with rho_shale", "a sweep makes its sonic and density logs from them"),
    "rho_shale": ("phit_shale", "give it, or `rho_shale`"),
    "rsh": ("rsh", "a sweep has no logs to pick it from: add the shale's resistivity, as `--set rsh=2`"),
    "sp": ("sp", "a sweep has no SP log"),
    "temperature": ("temperature", _NO_TEMPERATURE),
}


def rock_settings(config: Config, zone: str | None) -> Settings:
    """The config's common values or one zone's. With no logs to pick from, `auto` is no value."""
    zones = {zone_key(each.name): each for each in config.common.zones}
    if zone is not None and zone_key(zone) not in zones:
        hint = did_you_mean(zone, [each.name for each in zones.values()]) or " Name one from its `zones`."
        raise ConfigError(f"--zone: the config has no zone `{zone}`.{hint}")
    scope = config.common
    if config.quick_look:
        assumed = _settings(_WITHOUT_CONFIG, "assumed")
        if config.overrides.keys() & {"rho_shale", "dphi_shale"}:
            del assumed["phit_shale"]
        scope = Scope(assumed)
    settings = settings_for(config, scope, {}, None if zone is None else zones[zone_key(zone)])
    return {name: replace(each, value=None) if each.value is AUTO else each for name, each in settings.items()}


def rock_segment(points: Mapping[str, NDArray[Any]], settings: Settings, config: Config) -> Segment:
    """A sample for each point. Sonic and density are the volume averages of matrix, fluid and shale."""
    given = {name for name, setting in settings.items() if setting.value is not None}
    roles = {"rt": "RT", "dt": _SHALY_SONIC if "dt_shale" in given else _CLEAN_SONIC}
    if "dt_shale" in given and given & {"rho_shale", "dphi_shale"}:
        roles["rhob"] = _DENSITY
    curves = (
        Curve("RT", "ohm.m", points["rt"]),
        Curve("SWEPT_VSH", "v/v", points["vsh"]),
        Curve("SWEPT_PHIE", "v/v", points["porosity"]),
    )
    well = Well(Curve("DEPT", "m", np.arange(1.0, len(points["rt"]) + 1)), curves)
    scope = Scope(settings | _settings(_SWEPT, "swept"), roles)
    return Evaluation(well, Config(scope, models=config.models, formulas=config.formulas)).segments[0]


def lacks(segment: Segment, step: str) -> dict[str, str]:
    """What the step lacks, with advice that suits a rock with no logs and no depth."""
    if missing := segment.graph.lacks(step):
        return dict(_ADVICE.get(name, (name, advice)) for name, advice in missing.items())
    used = segment.graph.upstream(step).keys()
    return {"temperature" if "vertical_depth" in used else "DEPTH": _NO_DEPTH} if used & _DEPTH_STEPS else {}


def _settings(texts: Mapping[str, str], origin: str) -> Settings:
    return {
        name: Setting(parse_value(PARAMETERS[name], text), text, Source.GIVEN, origin) for name, text in texts.items()
    }
