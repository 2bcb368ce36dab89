"""How a zone's shale is distributed, and the saturation model that suits it."""

from typing import NamedTuple

import numpy as np

from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.equations.saturation import shale_conduction_share
from shalysat_cli.equations.thin_beds import nearest_distribution, porosity_misfit
from shalysat_cli.equations.water import salinity_from_rw
from shalysat_cli.pipeline.engine.graph import Step, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, THIN_BED, follows_advice

_FEWEST_SAMPLES = 20
_CLEAN_VSH = 0.1
_POROSITY_ERROR = 0.02
_LAMINATED, _NOT_LAMINATED = 0.7, 0.3
_ARCHIE_HOLDS, _SHALE_DOMINATES = 0.1, 0.5
_FRESH_WATER = 20_000  # ppm


class ShaleKind(NamedTuple):
    """``kind`` is clean, laminated, dispersed, structural, mixed or unknown."""

    kind: str
    evidence: str


class Recommendation(NamedTuple):
    """``beside`` is the model to compare it with, if there is one. ``caveat`` qualifies the distribution."""

    model: str
    beside: str
    reason: str
    caveat: str = ""


@defines("shale_conduction")
def _shale_conduction(segment: Segment) -> Step:
    return Step(
        ("limited.simandoux", "RW_FM", "PHIE", "VSH", "rsh", "a", "m", "n"),
        shale_conduction_share,
        "1 / (1 + {rsh} / {VSH} * {PHIE}^{m} * {limited.simandoux}^({n} - 1) / ({a} * {RW_FM}))",
    )


def _reservoir(segment: Segment) -> Values:
    """The zone's net; or where the bulk rock has next to none, that of the sand between its laminae.

    Outside zones the net is that of many formations, so the pay stands for it if there is enough.
    """
    bulk = segment.own_values("NET" if _is_plain_net(segment) else "passes_cutoffs.bulk") == 1
    if not segment.name and _has_shale_term(segment):
        pay = bulk & (segment.own_values("limited.simandoux") <= segment.own_values("cutoff_sw"))
        if pay.sum() >= _FEWEST_SAMPLES:
            return pay
    if bulk.sum() >= _FEWEST_SAMPLES or not segment.can("passes_cutoffs.sand"):
        return bulk
    with_sand = bulk | (segment.own_values("passes_cutoffs.sand") == 1)
    return with_sand if with_sand.sum() >= _FEWEST_SAMPLES else bulk


def _has_shale_term(segment: Segment) -> bool:
    """Advice that is not acted on picks no value that the curves did not need."""
    is_needed = follows_advice(segment) or not segment.config.models or segment.given("rsh")
    return is_needed and segment.can("limited.simandoux")


def _is_plain_net(segment: Segment) -> bool:
    return not (segment.given("sw_model") or segment.config.models or segment.given("cutoff_permeability"))


@defines("shale_distribution")
def _distribution(segment: Segment) -> Step:
    with np.errstate(all="ignore"):
        return constant(_distribution_in(segment, _reservoir(segment)))


def _distribution_in(segment: Segment, net: Values) -> ShaleKind:
    if not net.any():
        return ShaleKind("unknown", "there is no net")
    vsh = segment.own_values("VSH")
    if (mean := vsh[net].mean()) < _CLEAN_VSH:
        return ShaleKind("clean", f"the net's mean Vsh is {mean:.2f}")
    shaly = net & (vsh >= _CLEAN_VSH)
    if shaly.sum() < _FEWEST_SAMPLES:
        return ShaleKind("unknown", f"under {_FEWEST_SAMPLES} net samples are shaly")
    if not (segment.inputs.has("rv") and segment.can("laminae_by_anisotropy")):
        return _by_thomas_stieber(segment, shaly)
    laminated = np.nansum(np.minimum(segment.own_values("laminae_by_anisotropy"), vsh)[shaly]) / vsh[shaly].sum()
    evidence = f"by Rv, {laminated:.0%} of the shale is in laminae"
    if laminated >= _LAMINATED:
        return ShaleKind("laminated", evidence)
    # Laminae in wet sand show little anisotropy, so a low share by Rv does not overrule the porosity.
    found = _by_thomas_stieber(segment, shaly)
    is_mixed = laminated > _NOT_LAMINATED and found.kind != "laminated"
    return ShaleKind("mixed", evidence) if is_mixed else found


def _by_thomas_stieber(segment: Segment, shaly: Values) -> ShaleKind:
    if lacks := segment.graph.lacks("distribution"):
        return ShaleKind("unknown", f"Thomas-Stieber lacks {' and '.join(lacks)}")
    rock = np.array([segment.own_values(name)[shaly] for name in ("PHIT", "VSH", "phit_sand", "phit_shale")])
    # Rock with one kind of shale lies on the model's edge, and noise puts half of it outside.
    inside = porosity_misfit(*rock) <= _POROSITY_ERROR
    if inside.mean() < 0.5 or inside.sum() < _FEWEST_SAMPLES:
        return ShaleKind("unknown", f"{1 - inside.mean():.0%} of the shaly net lies outside Thomas-Stieber's model")
    phit, vsh, sand, shale = rock[:, inside]
    found, *moved = (_by_porosity(phit, vsh, sand + error, shale) for error in (0, -_POROSITY_ERROR, _POROSITY_ERROR))
    if others := [each.kind for each in moved if each.kind != found.kind]:
        doubt = f"{found.kind} shale would read as {others[0]} if `phit_sand` were {_POROSITY_ERROR} out"
        return ShaleKind("unknown", doubt)
    return found


def _by_porosity(phit: Values, vsh: Values, phit_sand: Values, phit_shale: Values) -> ShaleKind:
    parts = nearest_distribution(phit, vsh, phit_sand, phit_shale)
    shares = {kind: getattr(parts, kind).sum() / vsh.sum() for kind in ("laminated", "dispersed", "structural")}
    kind = max(shares, key=shares.__getitem__)
    if _NOT_LAMINATED < shares["laminated"] < _LAMINATED:
        return ShaleKind("mixed", f"{shares['laminated']:.0%} of the shale is laminated")
    return ShaleKind(kind, f"{shares[kind]:.0%} of the shale is {kind}")


@defines("advice")
def _advice(segment: Segment) -> Step:
    distribution, net = segment.graph["shale_distribution"], _reservoir(segment)
    has_shale = _has_shale_term(segment)
    conduction = _median(segment.own_values("shale_conduction")[net]) if has_shale else np.nan
    model, beside, why, caveat = _rule(segment, distribution.kind, conduction, net)
    if follows_advice(segment) and not segment.can(MODELS[model].curve):
        lacks = " and ".join(segment.graph.lacks(MODELS[model].curve))
        model, beside, why = DEFAULT_MODEL if has_shale else "archie", "", f"{model} lacks {lacks}"
    carried = f"shale carries {conduction:.0%} of the current" if np.isfinite(conduction) else ""
    found = Recommendation(model, beside, "; ".join(filter(None, (distribution.evidence, carried, why))), caveat)
    return Step((), lambda: found, chosen_by=("shale_conduction",) * has_shale)


def _median(values: Values) -> float:
    """np.median would import numpy.ma, which a plain run does without."""
    known = values[np.isfinite(values)]
    return float(np.partition(known, len(known) // 2)[len(known) // 2]) if len(known) else np.nan


def _rule(segment: Segment, kind: str, conduction: float, net: Values) -> Recommendation:
    if kind == "clean" and np.isnan(conduction):
        return Recommendation("archie", DEFAULT_MODEL, "")
    if conduction <= _ARCHIE_HOLDS:
        caveat = "" if kind == "clean" else "too little of the current is in shale to matter"
        return Recommendation("archie", DEFAULT_MODEL, "that is too little to matter", caveat)
    if kind in ("laminated", "mixed") and segment.inputs.has("rv"):
        return Recommendation(THIN_BED, DEFAULT_MODEL, "Rv measures the sand between the laminae")
    if kind == "laminated" and np.isfinite(conduction) and (ratio := _laminae_over_rock(segment, net)) > 1:
        why = f"those laminae alone would conduct {ratio:.1f} times as much as the rock, so thin_bed has no solution"
        return Recommendation(DEFAULT_MODEL, "simandoux", why, "Rt is too high for such laminae")
    if kind == "laminated":
        return Recommendation(DEFAULT_MODEL, THIN_BED, "with no Rv, thin_bed is only an estimate")
    if kind in ("unknown", "clean"):
        return Recommendation(DEFAULT_MODEL, "simandoux", "indonesia assumes no distribution")
    if kind != "mixed" and (segment.given("qv") or segment.given("cec")):
        return Recommendation("waxman_smits", "dual_water", "Qv is known")
    if conduction > _SHALE_DOMINATES:
        return Recommendation(DEFAULT_MODEL, "juhasz", "simandoux overcorrects where shale dominates")
    if _is_fresh(segment):
        return Recommendation(DEFAULT_MODEL, "juhasz", f"the water is under {_FRESH_WATER:,} ppm")
    return Recommendation("simandoux", "juhasz", "the pore water carries most of it")


def _laminae_over_rock(segment: Segment, net: Values) -> float:
    """The conductance of Thomas-Stieber's laminae over the rock's. Over 1, VSH is too high or `rsh` too low."""
    share, rt, rsh, vsh = (segment.own_values(name)[net] for name in ("laminae_by_porosity", "log.rt", "rsh", "VSH"))
    return _median((share * rt / rsh)[vsh >= _CLEAN_VSH])


def _is_fresh(segment: Segment) -> bool:
    if not (segment.can("T_FM") and segment.can("RW_FM")):
        return False
    return _median(salinity_from_rw(*map(segment.own_values, ("RW_FM", "T_FM")))) < _FRESH_WATER
