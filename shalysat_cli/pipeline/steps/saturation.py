"""Each model's curves. For the model M:

``root.M``       the equation's root, on the porosity that the model uses
``effective.M``  that root as a fraction of effective porosity
``screen.M``     null where an input is, 1 where there is no reservoir, else 0
``limited.M``    its SW curve, always limited to [0, 1]
"""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from shalysat_cli.equations import cation_exchange
from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.registry import MODELS, Model
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias
from shalysat_cli.pipeline.engine.segment import DEFINITIONS, Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives

DEFAULT_MODEL = "indonesia"
THIN_BED = "thin_bed"

# The step behind each argument of a model's function; any other argument is the parameter of its name.
SYMBOLS = {
    "rt": "log.rt",
    "rw": "RW_FM",
    "rmf": "RMF_FM",
    "temperature": "T_FM",
    "sp": "SP_deflection",
    "vsh": "VSH",
    "phie": "PHIE",
    "phit": "PHIT",
    "phid": "PHID",
    "phis": "PHIS",
    "phi_raiga": "PHI_Raiga",
    "qv": "QV",
}
_VARIANTS = {
    "archie": ("archie_porosity", "total", {"phie": "PHIT"}),
    "de_witte": ("dispersed_porosity", "shale_corrected", {"phis": "s", "phid": "d"}),
}


def model_step(segment: Segment, model: Model, **replaced: str) -> Step:
    """The model's function on its usual inputs, but for those ``replaced`` by other steps."""
    choice, option, variant = _VARIANTS.get(model.name, ("", "", {}))
    steps = SYMBOLS | (variant if choice and segment.graph[choice] == option else {}) | replaced
    return Step(
        tuple(steps.get(need, need) for need in model.needs),
        lambda *values: model.function(**dict(zip(model.needs, values, strict=True))),
        re.sub(r"\{(\w+)\}", lambda found: f"{{{steps.get(found[1], found[1])}}}", model.equation),
        (choice,) if choice else (),
    )


def on_total_porosity(segment: Segment, name: str) -> bool:
    return MODELS[name].on_total_porosity or (name == "archie" and segment.graph["archie_porosity"] == "total")


def as_effective(segment: Segment, name: str, root: str) -> Step:
    if not on_total_porosity(segment, name):
        return replace(alias(root), equation="")
    equation = f"1 - (1 - {{{root}}}) * {{PHIT}} / {{PHIE}}"
    return Step((root, "PHIT", "PHIE"), cation_exchange.effective_saturation, equation)


def screened(screen: Values, saturation: Values) -> Values:
    return np.where(screen == 0, saturation, screen)


def models_wanted(segment: Segment) -> list[str]:
    unasked = {THIN_BED} if segment.inputs.has("rv") else set()
    usual = (name for name, model in MODELS.items() if not model.only_when_named or name in unasked)
    return list(segment.config.models or usual)


def follows_advice(segment: Segment) -> bool:
    return segment.given("sw_model") and segment.settings["sw_model"].value == "recommended"


def rock_of(name: str) -> str:
    """What a model's Sw and cutoffs are of: the "bulk" rock, or the "sand" between its laminae."""
    return "sand" if name == THIN_BED else "bulk"


def chosen_rock(segment: Segment) -> str:
    """Net rests on the choice of model only where that could be ``thin_bed``."""
    named = segment.config.models
    may_be_thin = named != () and (segment.given("sw_model") or THIN_BED in (named or ()))
    return rock_of(segment.graph["sw_model"]) if may_be_thin and segment.can("sw_model") else "bulk"


def pores_of(name: str) -> str:
    return MODELS[name].pores


@defines("PHI_DeWitte")
def _pores_free_of_clay(segment: Segment) -> Step:
    step = model_step(segment, MODELS["de_witte"])
    sonic, density = (step.needs[MODELS["de_witte"].needs.index(name)] for name in ("phis", "phid"))
    return Step(
        (sonic, density), lambda *logs: np.maximum(np.minimum(*logs), 0), f"max(min({{{sonic}}}, {{{density}}}), 0)"
    )


@defines("root.")
def _root(segment: Segment, name: str) -> Step:
    if name == "ipek_bassiouni":
        equation = model_step(segment, MODELS[name]).equation
        return Step(("inversion",), lambda inversion: inversion.swt, equation)
    if name == THIN_BED:
        return model_step(segment, MODELS["indonesia"], rt="RT_SAND", phie="PHIE_SAND", vsh="VSH_SAND")
    return model_step(segment, MODELS[name])


@defines("effective.")
def _effective(segment: Segment, name: str) -> Step:
    return as_effective(segment, name, f"root.{name}")


@defines("no_reservoir")
def _no_reservoir(segment: Segment) -> Step:
    def test(vsh: Values, vsh_max: Values, phie: Values, phi_min: Values) -> Values:
        return np.where(np.isnan(vsh + vsh_max + phie + phi_min), np.nan, (vsh > vsh_max) | (phie <= phi_min))

    return Step(("VSH", "vsh_max", "PHIE", "phi_min"), test, "{VSH} > {vsh_max} or {PHIE} <= {phi_min}")


def _null_with_inputs(screen: Values, *inputs: Values) -> Values:
    """The same array, which most models then share, unless an input is null at more samples."""
    for values in inputs:
        if (unknown := np.isnan(values)).any() and (unknown & ~np.isnan(screen)).any():
            screen = np.where(unknown, np.nan, screen)
    return screen


@defines("with_resistivity.")
def _with_resistivity(segment: Segment, no_reservoir: str) -> Step:
    return Step((no_reservoir, "log.rt"), _null_with_inputs)


@defines("screen.")
def _screen(segment: Segment, name: str) -> Step:
    needs = model_step(segment, MODELS[name]).needs
    return Step((f"with_resistivity.{_no_reservoir_for(name)}", *needs), _null_with_inputs)


def _no_reservoir_for(name: str) -> str:
    return "no_sand" if name == THIN_BED else "no_reservoir"


def _curve(segment: Segment, name: str, root: str) -> Step:
    clip = segment.graph["clip"]
    value = f"clip({{{root}}}, 0, 1)" if clip else f"{{{root}}}"
    return Step(
        (f"screen.{name}", root),
        lambda screen, sw: screened(screen, np.clip(sw, 0, 1) if clip else sw),
        f"where({{{_no_reservoir_for(name)}}}, 1, {value})",
        ("clip",),
    )


def _sw_curve(name: str, segment: Segment) -> Step:
    return _curve(segment, name, f"effective.{name}" if on_total_porosity(segment, name) else f"root.{name}")


def _swt_curve(name: str, segment: Segment) -> Step:
    if not on_total_porosity(segment, name):
        raise Unavailable({"archie_porosity": "set `archie_porosity: total`"})
    return _curve(segment, name, f"root.{name}")


for _model in MODELS.values():
    defines(_model.curve)(partial(_sw_curve, _model.name))
    defines(_model.total_curve)(partial(_swt_curve, _model.name))


@defines("limited.")
def _limited(segment: Segment, name: str) -> Step:
    curve = MODELS[name].curve
    if segment.graph["clip"]:
        return alias(curve)
    return Step((curve,), lambda sw: np.clip(sw, 0, 1), f"clip({{{curve}}}, 0, 1)")


@derives("sw_model")
def _default_model(segment: Segment) -> Step:
    wanted = models_wanted(segment)
    ranked = sorted(wanted, key=lambda name: name != DEFAULT_MODEL)
    # Another model may not step in by doing without a value that the user gave, as total_shale would without `m`.
    for need in MODELS[ranked[0]].needs:
        if need not in SYMBOLS and segment.given(need):
            segment.graph[need]
    chosen = next((name for name in ranked if segment.can(MODELS[name].curve)), None)
    if chosen is None:
        raise Unavailable(segment.graph.lacks(MODELS[wanted[0]].curve))
    return Step((), lambda: chosen, "the default" if chosen == DEFAULT_MODEL else "the first model that runs")


_given_model = DEFINITIONS["sw_model"]


@defines("sw_model")
def _given_or_recommended(segment: Segment) -> Step:
    if not follows_advice(segment):
        return _given_model(segment)
    advice = segment.graph["advice"]
    return Step((), lambda: advice.model, f"recommended: {advice.reason}", ("advice",))


@defines("SW")
def _chosen(segment: Segment) -> Step:
    return alias(MODELS[segment.graph["sw_model"]].curve, "sw_model")
