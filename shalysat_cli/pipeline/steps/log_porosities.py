"""Each log's own porosity, and the same less its shale: d, e and s."""

from dataclasses import replace
from functools import partial

import numpy as np

from shalysat_cli.config.model import Source
from shalysat_cli.equations import porosity
from shalysat_cli.equations.porosity import LITHOLOGIES, Matrix
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, alias
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.parameters import DERIVATIONS, derives

_SONIC = {
    "wyllie": Step(
        ("dt_matrix", "dt_fluid", "compaction"),
        porosity.wyllie_porosity,
        "({DT} - {dt_matrix}) / ({dt_fluid} - {dt_matrix}) / {compaction}",
    ),
    "raymer": Step(
        ("dt_matrix", "dt_fluid"),
        porosity.raymer_porosity,
        "the lesser root of 1/{DT} = (1 - phi)^2 / {dt_matrix} + phi / {dt_fluid}",
    ),
    "raiga": Step(
        ("dt_matrix", "sonic_exponent"), porosity.raiga_porosity, "1 - ({dt_matrix} / {DT})^(1 / {sonic_exponent})"
    ),
}


def _matrix_value(name: str, segment: Segment) -> Step:
    return Step(("lithology",), lambda rock: np.float64(getattr(LITHOLOGIES[rock], name)), "that of the {lithology}")


for _name in Matrix._fields:
    derives(_name)(partial(_matrix_value, _name))


@defines("PHID")
def _density_porosity(segment: Segment) -> Step:
    density = "log.rhob"
    if segment.inputs.has("dphi") and not segment.inputs.has("rhob"):
        if not segment.given("dphi_matrix"):
            message = "PHID is the file's density porosity as it is. Set `dphi_matrix` if it was for another rock."
            return alias("log.dphi", notices=(Notice(Kind.DENSITY_POROSITY_AS_LOGGED, message),))
        density = "RHOB_of_DPHI"
    equation = f"({{rho_matrix}} - {{{density}}}) / ({{rho_matrix}} - {{rho_fluid}})"
    return Step((density, "rho_matrix", "rho_fluid"), porosity.density_porosity, equation)


@defines("RHOB_of_DPHI")
def _density_behind_the_porosity(segment: Segment) -> Step:
    return Step(("log.dphi", "dphi_matrix"), porosity.bulk_density, "{dphi_matrix} - {log.dphi} * ({dphi_matrix} - 1)")


@derives("neutron_sonde")
def _neutron_sonde(segment: Segment) -> Step:
    log = segment.inputs.logs.by_role.get("nphi")
    mnemonic = log.mnemonic.upper() if log else "NPHI"
    sonde = "tnph" if any(part in mnemonic for part in ("TNP", "NPOR")) else "nphi"
    return Step((), lambda: sonde, f"for the mnemonic {mnemonic}")


def _neutron_on(segment: Segment, wanted: str) -> Step:
    scale = segment.graph["neutron_scale"] if segment.can("neutron_scale") else None
    if scale == wanted:
        return alias("log.nphi", "neutron_scale", "lithology")
    if {scale, wanted} != {"limestone", "sandstone"}:
        if any(notice.kind == Kind.NEUTRON_SCALE_NOT_STATED for notice in segment.inputs.notices) and not scale:
            return alias("log.nphi")
        why = f"No chart here moves the neutron log from {scale} to" if scale else "The neutron log's scale may not be"
        fix = "" if scale else " Set `neutron_scale` if you know it: limestone reads about 0.04 low in sandstone."
        return alias("log.nphi", notices=(Notice(Kind.NEUTRON_SCALE, f"{why} {wanted}; it is taken as it is.{fix}"),))
    p, q, r = porosity.NEUTRON_SONDES[segment.graph["neutron_sonde"]]
    needs, chosen_by = ("log.nphi", "neutron_sonde"), ("neutron_scale", "lithology")
    if wanted == "sandstone":
        return Step(
            needs, porosity.neutron_to_sandstone, f"{p} + {q} * {{log.nphi}} - {-r} * {{log.nphi}}^2", chosen_by
        )
    equation = f"2 * ({{log.nphi}} - {p}) / ({q} + sqrt({q}^2 - 4 * {-r} * ({{log.nphi}} - {p})))"
    return Step(needs, porosity.neutron_to_limestone, equation, chosen_by)


@defines("PHIN")
def _neutron_porosity(segment: Segment) -> Step:
    step = _neutron_on(segment, segment.graph["lithology"])
    converted = "neutron_sonde" in step.needs and segment.source("lithology") is Source.DEFAULT
    matrix = segment.settings["rho_matrix"].value if segment.given("rho_matrix") else None
    if converted and isinstance(matrix, float) and matrix >= LITHOLOGIES["limestone"].rho_matrix:
        message = "`rho_matrix` is a carbonate's, yet PHIN is moved to the sandstone scale. Set `lithology` too."
        return replace(step, notices=(Notice(Kind.NEUTRON_SCALE, message),))
    return step


@defines("PHIN_limestone")
def _neutron_limestone(segment: Segment) -> Step:
    return _neutron_on(segment, "limestone")


def _sonic(method: str, slowness: str) -> Step:
    step = _SONIC[method]
    return Step((slowness, *step.needs), step.compute, step.equation.replace("{DT}", f"{{{slowness}}}"))


@defines("PHIS")
def _sonic_porosity(segment: Segment) -> Step:
    return replace(_sonic(segment.graph["sonic_method"], "log.dt"), chosen_by=("sonic_method",))


@defines("PHIS_shale")
def _sonic_shale_porosity(segment: Segment) -> Step:
    return _sonic(segment.graph["sonic_method"], "dt_shale")


@defines("PHI_Raiga")
def _raiga_porosity(segment: Segment) -> Step:
    return _sonic("raiga", "log.dt")


def _shale_corrected(log: str, of_shale: str, segment: Segment) -> Step:
    return Step((log, "VSH", of_shale), porosity.shale_corrected, f"{{{log}}} - {{VSH}} * {{{of_shale}}}")


@defines("phi_by_logs")
def _porosity_by_the_logs(segment: Segment) -> Step:
    """`porosity_method: auto`: neutron and density, allowing for gas; density alone where the neutron was not run."""
    has = segment.inputs.has
    if has("nphi") and (has("rhob") or has("dphi")):
        both = "phi.neutron_density_gas"
        return Step((both, "d"), lambda phi, d: np.where(np.isnan(phi), d, phi), f"coalesce({{{both}}}, {{d}})")
    default = DERIVATIONS["porosity_method"](segment)
    assert default
    if (
        default.compute() == "sonic"
        and segment.source("compaction") is Source.DEFAULT
        and segment.graph["sonic_method"] == "wyllie"
        and segment.can("dt_shale")
    ):
        # Wyllie reads far too high in loose sand; the shale beside it shows how loose.
        return Step(("s", "dt_shale"), lambda s, dt: s / np.maximum(dt / 100, 1), "{s} / max({dt_shale} / 100, 1)")
    return alias(f"phi.{default.compute()}")


defines("d")(partial(_shale_corrected, "PHID", "dphi_shale"))
defines("e")(partial(_shale_corrected, "PHIN", "nphi_shale"))
defines("s")(partial(_shale_corrected, "PHIS", "PHIS_shale"))
