"""What one well gives a config: its curves, its picks and its header's values."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from shalysat_cli.config.model import Config, Setting, Source
from shalysat_cli.config.parameters import AUTO, PARAMETERS
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Notice
from shalysat_cli.pipeline.evaluation import Evaluation, select
from shalysat_cli.pipeline.steps.shale import WITHOUT_GAMMA_RAY
from shalysat_cli.studies.init.commented_yaml import YamlEntry
from shalysat_cli.wells.well import Well

# Picked for a well that has the log, whether or not a curve rests on them.
_ALWAYS_PICKED = {"gr": ("gr_clean", "gr_shale"), "sp": ("sp_clean", "sp_shale"), "rt": ("rsh", "rw")}
_DEFAULTS_TO_CHECK = (
    "vsh_method",
    "porosity_method",
    "lithology",
    "a",
    "m",
    "n",
    "cutoff_vsh",
    "cutoff_porosity",
    "cutoff_sw",
)
_AUTO_METHODS = {
    "vsh_method": "gamma ray, checked against neutron and density; `linear` is gamma ray alone",
    "porosity_method": "neutron and density, allowing for gas; else the log that there is",
}
_NO_TEMPERATURE = YamlEntry(
    "90 degC", "an example: the file has none, and a laboratory's Rw or Rmf needs it", active=False
)
_NO_RMF = YamlEntry(
    "0.5", "an example, in ohm.m at formation temperature: without it, SXO is an estimate", active=False
)


@dataclass(frozen=True)
class Findings:
    """``well`` has no curves: it serves to match names. ``problem`` is the error that `run` would give, if any."""

    well: Well
    curves: dict[str, YamlEntry]
    parameters: dict[str, YamlEntry]
    problem: str
    notices: list[Notice]


def examine(well: Well, config: Config) -> Findings:
    evaluation = Evaluation(well, config)
    if method := _indicator_for_no_gamma_ray(evaluation):
        setting = Setting((method,), method, Source.PICKED, "auto: the well has no gamma ray")
        common = replace(config.common, parameters=config.common.parameters | {"vsh_method": setting})
        evaluation = Evaluation(well, replace(config, common=common))
    try:
        select(evaluation)
        problem = ""
    except WellError as error:
        problem = str(error)
    refusals = dict(_refusals(evaluation))
    parameters = {}
    for name, setting in evaluation.settings.items():
        if setting.value is AUTO and name in refusals:
            parameters[name] = YamlEntry("auto", warnings=(refusals[name],))
        elif entry := _entry(evaluation, name, setting):
            parameters[name] = entry
    if method:
        parameters["vsh_method"] = parameters["vsh_method"]._replace(warnings=(WITHOUT_GAMMA_RAY[method],))
    if not evaluation.can("T_FM") and "temperature" not in evaluation.settings:
        parameters["temperature"] = _NO_TEMPERATURE
    oil_mud = "mud" in evaluation.settings and evaluation.settings["mud"].value == "oil"
    if evaluation.inputs.has("rxo") and not any(each.given("rmf") for each in evaluation.segments) and not oil_mud:
        parameters["rmf"] = _NO_RMF
    named = replace(well, depth=replace(well.depth, values=well.depth.values[:0].copy()), curves=())
    return Findings(named, _curves(evaluation), parameters, problem, evaluation.notices)


def _indicator_for_no_gamma_ray(evaluation: Evaluation) -> str | None:
    """The default needs a gamma ray, so a config for a well with none has to name another `vsh_method`."""
    settings = evaluation.settings
    if evaluation.inputs.has("gr") or "vsh" in settings or settings["vsh_method"].source is not Source.DEFAULT:
        return None
    return next((method for method in WITHOUT_GAMMA_RAY if evaluation.can(f"Vsh.{method}")), None)


def _refusals(evaluation: Evaluation) -> Iterator[tuple[str, str]]:
    """Makes the picks that are still to make, and gives the reason for each that fails."""
    wanted = [name for role, names in _ALWAYS_PICKED.items() if evaluation.inputs.has(role) for name in names]
    for segment in evaluation.segments:
        for name in wanted:
            if name in segment.settings and segment.settings[name] is evaluation.settings.get(name):
                lacks = segment.graph.lacks(name)
                if lacks:
                    yield name, lacks.get(name, f"it cannot be picked without {' and '.join(lacks)}")


def _entry(evaluation: Evaluation, name: str, setting: Setting) -> YamlEntry | None:
    if setting.source is Source.PICKED:
        unit = PARAMETERS[name].unit if not PARAMETERS[name].needs_unit else ""
        how = setting.origin.removeprefix("auto: ")
        if name.endswith("_temperature") and setting.value is not None:
            how = f"the temperature at which `{name.removesuffix('_temperature')}` holds; change the two together"
        elif name in ("rw", "rmf") and not evaluation.can("T_FM"):
            unit += " at formation temperature"
        pick = evaluation.picker.picks.get(("", name))
        return YamlEntry(setting.text, f"{unit}; {how}" if unit else how, pick.warnings if pick else ())
    if setting.source is Source.HEADER:
        if name == "elevation":  # in a config it would ask for a TVDSS curve
            return YamlEntry(setting.text, setting.origin, active=False)
        # An Rmf in the config asks for a true SXO, which it cannot give without a formation temperature.
        if name in ("rmf", "rmf_temperature") and not evaluation.can("RMF_FM"):
            return YamlEntry(setting.text, f"{setting.origin}; of no use without `temperature`", active=False)
        return YamlEntry(setting.text, setting.origin)
    if name == "screen" and setting.value is False:
        return YamlEntry(setting.text, setting.origin)
    if setting.source is Source.DEFAULT and name in _DEFAULTS_TO_CHECK:
        replaced = name == "vsh_method" and "vsh" in evaluation.settings
        comment = _AUTO_METHODS[name] if setting.text == "auto" else "the default, not found from the logs"
        return None if replaced else YamlEntry(setting.text, comment)
    return None


def _curves(evaluation: Evaluation) -> dict[str, YamlEntry]:
    inputs = evaluation.inputs
    names = {role: inputs.output_names.get(log.mnemonic, log.mnemonic) for role, log in inputs.logs.by_role.items()}
    # A config would read these as no curve and as a formula; left out, they are chosen again as they were now.
    return {
        role: YamlEntry(name)
        for role, name in names.items()
        if role not in evaluation.scope.curves and name.lower() != "none" and not name.startswith("=")
    }
