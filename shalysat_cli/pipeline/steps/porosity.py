"""Effective and total porosity. One comes from the method, and the other from PHIT = PHIE + Vsh phit_shale."""

from dataclasses import replace

import numpy as np

from shalysat_cli.config.model import Source
from shalysat_cli.equations import hydrocarbon, porosity
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, SYMBOLS

_FLUIDS = ("rho_matrix", "rho_fluid", "rho_hydrocarbon", "filtrate_salinity")
_LEAST_SXO, _LEAST_GAS_POROSITY, _FEWEST_SAMPLES = 0.2, 0.15, 20
_FLUSHED_ZONE = {"rt": "log.rxo", "rw": "RMF_FM", "vsh": "VSH"}
_HYDROCARBON_NEEDS = {
    "rxo": "log.rxo",
    "rmf": "RMF_FM",
    "vsh": "VSH",
    **{name: name for name in ("rsh", "a", "m", "n", *_FLUIDS)},
}


def _hydrocarbon_corrected(d: Values, e: Values, *rest: Values) -> Values:
    return hydrocarbon.hydrocarbon_corrected_porosity(d, e, **dict(zip(_HYDROCARBON_NEEDS, rest, strict=True)))


_METHODS = {
    "density": alias("d"),
    "neutron": alias("e"),
    "sonic": alias("s"),
    "neutron_density": Step(("d", "e"), porosity.neutron_density_porosity, "({d} + {e}) / 2"),
    "neutron_density_gas": Step(
        ("d", "e"),
        porosity.gas_porosity,
        "where({e} < {d}, sqrt((max({d}, 0)^2 + max({e}, 0)^2) / 2), ({d} + {e}) / 2)",
    ),
    "hydrocarbon_corrected": Step(
        ("d", "e", *_HYDROCARBON_NEEDS.values()),
        _hydrocarbon_corrected,
        "the root of phi = ({d} + {e} + phi * (1 - Sxo) * (1 - H - Ah / ({rho_matrix} - {rho_fluid}))) / 2, with "
        "Indonesia's Sxo at phi, {log.rxo} and {RMF_FM}, and Hamada's H and Ah for a density of {rho_hydrocarbon}",
    ),
    "bateman_konen": Step(
        ("log.rhob", "PHIN_limestone", "rho_fluid"),
        porosity.bateman_konen_porosity,
        "Bateman and Konen's crossplot at {log.rhob} and {PHIN_limestone}, with a fluid of {rho_fluid}",
    ),
}
_FROM_TOTAL = Step(("PHIT", "VSH", "phit_shale"), porosity.effective_porosity, "max({PHIT} - {VSH} * {phit_shale}, 0)")
_FROM_EFFECTIVE = Step(("PHIE", "VSH", "phit_shale"), porosity.total_porosity, "min({PHIE} + {VSH} * {phit_shale}, 1)")


@derives("porosity_method")
def _first_method_that_the_logs_allow(segment: Segment) -> Step:
    has = segment.inputs.has
    density = has("rhob") or has("dphi")
    allowed = {
        "neutron_density": density and has("nphi"),
        "density": density,
        "sonic": has("dt"),
        "neutron": has("nphi"),
    }
    method = next((name for name, possible in allowed.items() if possible), None)
    if method is None:
        advice = "no density, neutron or sonic log was found; map one under `curves`, or give `phie: =NAME`"
        raise Unavailable(dict.fromkeys(("rhob", "nphi", "dt"), advice))
    return Step((), lambda: method, "the first that the logs allow")


@defines("phi.")
def _by_method(segment: Segment, method: str) -> Step:
    if method == "auto":
        return alias("phi_by_logs")
    if method == "gas_corrected":
        step = _gas_corrected(segment)
        return replace(step, notices=(*step.notices, *_unflushed(segment)))
    if method == "hydrocarbon_corrected" and _is_light_gas(segment):
        message = "In light gas `hydrocarbon_corrected` does next to nothing, and reads low. Use `gas_corrected`."
        return replace(_METHODS[method], notices=(Notice(Kind.LIGHT_GAS, message),))
    return _METHODS[method]


@derives("rho_hydrocarbon")
def _usual_hydrocarbon(segment: Segment) -> Step:
    if segment.graph["porosity_method"] == "hydrocarbon_corrected":
        return constant(np.float64(0.8), "that of oil")
    return constant(np.float64(0.2), "that of gas")


def _is_light_gas(segment: Segment) -> bool:
    return segment.graph["fluid"] == "gas" or bool(np.any(segment.graph["rho_hydrocarbon"] < hydrocarbon.DENSEST_GAS))


def _gas_corrected(segment: Segment) -> Step:
    equation = (
        "the phi of {d} = phi + A * Vgas and {e} = phi - (1 - H) * Vgas - excavation, "
        "with Hamada's A and H for a density of {rho_hydrocarbon}"
    )
    # An Rmf that is picked from the logs rests on the porosity.
    has_rmf = segment.source("rmf") in (Source.GIVEN, Source.HEADER) and segment.can("RMF_FM")
    if not (has_rmf and segment.inputs.has("rxo") and segment.graph["mud"] != "oil"):
        message = "With no Rxo and Rmf, `gas_corrected` goes by crossover, and `rho_hydrocarbon` is too high for that."
        too_dense = np.any(segment.graph["rho_hydrocarbon"] > hydrocarbon.DENSEST_GAS)
        notices = (Notice(Kind.LIGHT_GAS, message),) if too_dense else ()
        equation += "; without crossover, their mean"
        return Step(("d", "e", *_FLUIDS), hydrocarbon.gas_corrected_porosity, equation, notices=notices)
    model = MODELS[_flushed_zone_model(segment)]
    names = [need for need in model.needs if need != "phie"]

    def iterated(*values: Values) -> Values:
        known = dict(zip(names, values[-len(names) :], strict=True))
        arguments = (*values[: -len(names)], lambda phi: model.function(phie=phi, **known))
        return hydrocarbon.gas_corrected_porosity(*arguments)

    equation += f", and Vgas from {model.name}'s Sxo at {{log.rxo}} and {{RMF_FM}}, as far as the crossover allows"
    return Step(("d", "e", *_FLUIDS, *(_FLUSHED_ZONE.get(name, name) for name in names)), iterated, equation)


def _unflushed(segment: Segment) -> tuple[Notice, ...]:
    """The neutron reads deeper than the density. Where it sees unflushed gas, one gas volume cannot explain both."""
    density, *rest = (segment.graph[name] for name in ("d", "e", *_FLUIDS))
    with np.errstate(all="ignore"):
        is_sand = (density > _LEAST_GAS_POROSITY) & (segment.graph["screened"] != 1)
        sxo = np.where(is_sand, hydrocarbon.crossover_sxo(density, *rest), 1)
    if (count := int(np.sum(sxo < _LEAST_SXO))) < _FEWEST_SAMPLES:
        return ()
    message = (
        f"At {count:,} samples the crossover needs an Sxo under {_LEAST_SXO}: the neutron sees gas beyond the flushed "
        "zone, or VSH is too high. `gas_corrected` then reads low."
    )
    return (Notice(Kind.LIGHT_GAS, message),)


def _flushed_zone_model(segment: Segment) -> str:
    """The one that the user chose, if PHIE is the only porosity that it rests on."""
    chosen = MODELS.get(str(segment.settings["sw_model"].value)) if segment.given("sw_model") else None
    if chosen and {need for need in chosen.needs if need in SYMBOLS} - _FLUSHED_ZONE.keys() == {"phie"}:
        return chosen.name
    return DEFAULT_MODEL if segment.can("rsh") else "archie"


def _limited(segment: Segment) -> Step:
    name = f"phi.{segment.graph['porosity_method']}"
    return Step((name,), lambda phi: np.clip(phi, 0, 1), f"clip({{{name}}}, 0, 1)", ("porosity_method",))


def _total_comes_first(segment: Segment) -> bool:
    if segment.given("phit") or segment.given("phie"):
        return segment.given("phit")
    return segment.can("porosity_method") and segment.graph["porosity_method"] == "bateman_konen"


def _other_porosity(segment: Segment, step: Step) -> Step:
    """Rock with no shale at all can do without the shale's porosity."""
    known = step.needs[0]
    if segment.can("phit_shale") or not segment.can("VSH") or np.nanmax(segment.own_values("VSH"), initial=0) > 0:
        return step
    return Step((known, "VSH"), lambda phi, vsh: null_unless(vsh == 0, phi), f"where({{VSH}} == 0, {{{known}}}, null)")


@defines("PHIE")
def _effective(segment: Segment) -> Step:
    if segment.given("phie"):
        return Step(("phie", "phit"), np.minimum, "min({phie}, {phit})") if segment.given("phit") else alias("phie")
    if _total_comes_first(segment):
        return _other_porosity(segment, _FROM_TOTAL)
    return _limited(segment)


@defines("PHIT")
def _total(segment: Segment) -> Step:
    if _total_comes_first(segment):
        return alias("phit") if segment.given("phit") else _limited(segment)
    return _other_porosity(segment, _FROM_EFFECTIVE)
