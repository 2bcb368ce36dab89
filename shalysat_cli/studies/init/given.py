"""What the user gave with -c, --set and --models, as blocks to write again."""

import os
from pathlib import Path

from shalysat_cli.config.distributions import DISTRIBUTIONS, shown_unit
from shalysat_cli.config.layers import WATER
from shalysat_cli.config.model import Config, Distribution, Scope, Settings, Source, Zone
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.studies.init.commented_yaml import Block, YamlEntry


def given_parameters(settings: Settings, overrides: Settings) -> dict[str, YamlEntry]:
    """Less those that ``overrides`` replace, and the defaults that an earlier run recorded."""
    replaced = {*overrides, *(WATER if overrides.keys() & WATER else ())}
    return {
        name: YamlEntry(setting.text, "given" if setting.source is Source.GIVEN else setting.origin)
        for name, setting in settings.items()
        if name not in replaced and setting.source is not Source.DEFAULT
    }


def scope_block(
    scope: Scope,
    overrides: Settings,
    curves: dict[str, YamlEntry],
    parameters: dict[str, YamlEntry],
    rw_is_referred: bool,
) -> Block:
    """``scope`` with ``curves`` and ``parameters`` laid over it.

    ``rw_is_referred`` says that a picked `rw_temperature` is written, which a given `rw` must not inherit.
    """
    merged = given_parameters(scope.parameters, overrides) | parameters
    return {
        "curves": {**{role: YamlEntry(name) for role, name in scope.curves.items()}, **curves},
        "units": {mnemonic: YamlEntry(unit) for mnemonic, unit in scope.units.items()},
        "parameters": {name: merged[name] for name in PARAMETERS if name in merged},
        "splice": {file: {key: YamlEntry(str(at)) for key, at in each.items()} for file, each in scope.splice.items()},
        "zones": [_zone(zone, overrides, rw_is_referred) for zone in scope.zones],
    }


def other_sections(config: Config, folder: Path) -> Block:
    """``folder`` is that of the new config, from which the path of the tops starts."""
    block: Block = {} if config.models is None else {"models": YamlEntry(config.models or "none")}
    block |= {"depth_unit": YamlEntry(config.depth_unit)} if config.depth_unit else {}
    block["formulas"] = {name: YamlEntry(formula.text) for name, formula in config.formulas.items()}
    if config.tops_path:
        block["tops"] = _path(config.tops_path, folder)
    if config.wellheads:
        block["wellheads"] = _path(Path(config.wellheads.place), folder)
    uncertainty: Block = {name: _distribution(name, each) for name, each in config.uncertainty.items()}
    if config.uncertain_models:
        uncertainty["sw_model"] = YamlEntry(config.uncertain_models)
    return block | {"uncertainty": uncertainty}


def survey_entry(config: Config, scope: Scope, folder: Path) -> Block:
    """Nothing for a survey that an earlier run recorded, which has no file of its own."""
    path = Path(scope.survey.place) if scope.survey else None
    return (
        {"survey": _path(path, folder)} if scope.survey and path and path.is_file() and not scope.survey.sha256 else {}
    )


def _path(path: Path, folder: Path) -> YamlEntry:
    return YamlEntry(Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix())


def _zone(zone: Zone, overrides: Settings, rw_is_referred: bool) -> Block:
    parameters = given_parameters(zone.parameters, overrides)
    if rw_is_referred and "rw" in parameters:
        parameters.setdefault("rw_temperature", YamlEntry("none", "this zone's `rw` is at formation temperature"))
    depths = {key: YamlEntry(str(depth)) for key, depth in (("top", zone.top), ("base", zone.base)) if depth}
    return {"name": YamlEntry(zone.name), **depths, "parameters": dict(parameters)}


def _distribution(name: str, distribution: Distribution) -> Block:
    unit, size = shown_unit(name, distribution)
    roles = zip(DISTRIBUTIONS[distribution.kind], distribution.arguments, strict=True)
    texts = tuple(
        f"{value:.12g}" if role == "sigma" else f"{value / size:.10g} {unit}".strip() for role, value in roles
    )
    return {distribution.kind: YamlEntry(texts), **({"relative": YamlEntry("true")} if distribution.relative else {})}
