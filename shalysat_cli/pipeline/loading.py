"""``load_config``. It stands above ``config`` because only the graph can tell whether formulas form a cycle."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np

from shalysat_cli.config.fields import Fields
from shalysat_cli.config.formula import Formula
from shalysat_cli.config.layers import every_settings
from shalysat_cli.config.model import Config, Scope, Settings
from shalysat_cli.config.reading import (
    ConfigSource,
    Overrides,
    check_whole,
    gives_only_tables,
    read_source,
    with_auto_water,
    with_flags,
)
from shalysat_cli.config.sections import parse_depth_unit, with_surveys
from shalysat_cli.config.tree import tree_from_objects
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.pipeline.engine.catalogue import CURVES
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.steps.formulas import CURVE_OF
from shalysat_cli.wells.well import Curve, Well

_STAND_IN_LOGS = {
    "gr": ("API", 60.0),
    "sp": ("mV", -20.0),
    "rt": ("ohm.m", 5.0),
    "rxo": ("ohm.m", 5.0),
    "rhob": ("g/cm3", 2.3),
    "nphi": ("v/v", 0.2),
    "dt": ("us/ft", 80.0),
    "caliper": ("in", 8.5),
}


def load_config(
    source: ConfigSource = None,
    *,
    overrides: Overrides = (),
    models: Iterable[str] | None = None,
    top: float | str | None = None,
    base: float | str | None = None,
    needs_water: bool = True,
    depth_unit: str | None = None,
    survey: str | PathLike[str] | None = None,
) -> Config:
    """Read and check a config.

    Parameters
    ----------
    source : path, dict or None
        A YAML file, an earlier ``_cpi.las``, or a mapping laid out as the YAML is. None gives the quick look, in
        which values are picked from the logs; so does a config of only ``tops`` or ``wellheads``.
    overrides : dict or list of str
        Parameters that hold everywhere, as ``{"rw": 0.05}`` or ``["rw=0.05"]``: the flag ``--set``.
    models : list of str, optional
        The saturation models to run, or ``"none"``. By default, all that the well allows.
    top, base : float or str, optional
        Measured depths that limit the run, in the file's unit unless one is typed: ``"2100 m"``.
    needs_water : bool
        Whether a config with neither ``rw`` nor ``salinity`` is a mistake.
    depth_unit : {"m", "ft"}, optional
        The unit in which depths and thicknesses are given back.
    survey : path, optional
        A deviation survey, in place of the config's.

    Returns
    -------
    Config

    Raises
    ------
    ConfigError
        With every mistake found.
    """
    fields = Fields()
    listed = models if models is None or isinstance(models, str) else list(models)
    config = with_flags(fields, read_source(fields, source), overrides, listed, top, base)
    if needs_water and gives_only_tables(config):
        config = with_auto_water(config)
    if depth_unit is not None:
        unit = fields.parsed(tree_from_objects(depth_unit, "--depth-unit"), "depth_unit", parse_depth_unit)
        config = replace(config, depth_unit=unit or "")
    if survey is not None:
        config = replace(config, wells={name: replace(scope, survey=None) for name, scope in config.wells.items()})
        config = with_surveys(fields, config, {"": (Path(survey), "--survey")})
    return checked_config(
        fields, config, "config" if isinstance(source, dict | Config | None) else str(source), needs_water
    )


def checked_config(fields: Fields, config: Config, place: str, needs_water: bool) -> Config:
    """Raises ConfigError with the mistakes met in reading it, and those that lie between its values."""
    check_whole(fields, config, place, needs_water)
    mistakes = dict.fromkeys([*fields.mistakes, *_reserved_names(config), *_cycles(config)])
    if mistakes:
        raise ConfigError(*mistakes)
    return config


def _reserved_names(config: Config) -> Iterator[str]:
    for name, formula in config.formulas.items():
        if name.upper() in (*(name for name in CURVES if not CURVES[name].yields), "DEPTH", "ZONE"):
            parameter = next((each for each, curve in CURVE_OF.items() if curve == name.upper()), None)
            fix = (
                f"To replace it, write `{parameter}: =...` under `parameters`." if parameter else "Rename the formula."
            )
            yield f"{formula.place}: `{name}` is the name of one of shalysat's own curves. {fix}"
    for scope in config.scopes:
        if scope.curves.get("tvd", "").startswith("="):
            yield "`curves`: `tvd` cannot be a formula. Name a curve of the file."


def _cycles(config: Config) -> Iterator[str]:
    """Found by interpreting a stand-in sample that has every log, under each distinct set of formulas and methods."""
    seen = set()
    for scope, settings in every_settings(config):
        roles = {role: text for role, text in scope.curves.items() if text[0] == "=" and role != "tvd"}
        steps = [f"formula.{name}" for name in config.formulas] + [f"raw.{role}" for role in roles]
        steps += [name for name, setting in settings.items() if isinstance(setting.value, Formula)]
        if not steps or (shape := _shape(scope, settings)) in seen:
            continue
        seen.add(shape)
        curves = {role: f"stand-in {role}" for role in _STAND_IN_LOGS} | roles
        alone = Config(Scope(settings, curves), models=config.models, formulas=config.formulas)
        graph = Evaluation(_stand_in_well(), alone).segments[0].graph
        for step in steps:
            try:
                with contextlib.suppress(WellError):
                    graph.lacks(step)
            except ConfigError as error:
                yield from error.mistakes


def _shape(scope: Scope, settings: Settings) -> str:
    values = {name: "" if isinstance(each.value, float) else each.value for name, each in settings.items()}
    return repr((values, scope.curves))


def _stand_in_well() -> Well:
    logs = (Curve(f"stand-in {role}", unit, np.array([value])) for role, (unit, value) in _STAND_IN_LOGS.items())
    return Well(Curve("DEPT", "m", np.array([1000.0])), tuple(logs))
