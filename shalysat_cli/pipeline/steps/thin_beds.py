"""The sand between shale laminae: its share of the rock, its resistivity, porosity and shale."""

from functools import partial

import numpy as np

from shalysat_cli.config.parameters import GR_TRANSFORMS
from shalysat_cli.equations import thin_beds
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.porosity import total_porosity
from shalysat_cli.equations.saturation import indonesia
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, alias
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives
from shalysat_cli.pipeline.steps.saturation import screened

SHARE_ERROR = 0.02
_SHALE_VSH = 0.8
_FEWEST_SHALE_SAMPLES = 10
# Anisotropy that needs this much more shale than VSH has another cause, such as tight streaks.
_MOST_SHARE_ABOVE_VSH = 0.1
_STEEPEST = 30  # degrees
_CURVED = set(GR_TRANSFORMS) - {"linear"}


@derives("rsh_vertical")
def _shale_across_its_bedding(segment: Segment) -> Step:
    logged = [each.graph for each in segment.well_segments if all(map(each.can, ("log.rv", "log.rt", "VSH")))]
    ratios = np.concatenate([[], *(np.where(g["VSH"] > _SHALE_VSH, g["log.rv"] / g["log.rt"], np.nan) for g in logged)])
    ratios = ratios[np.isfinite(ratios)]
    if len(ratios) < _FEWEST_SHALE_SAMPLES:
        message = "thin_bed: no shale shows its Rv, so it is taken as isotropic. Set `rsh_vertical` if you know it."
        return alias("rsh", notices=(Notice(Kind.THIN_BEDS, message, models=("thin_bed",)),))
    anisotropy = max(1.0, round(float(np.median(ratios)), 3))
    return Step(("rsh",), lambda rsh: rsh * anisotropy, f"{{rsh}} * {anisotropy:g}")


@defines("laminae_by_anisotropy")
def _by_anisotropy(segment: Segment) -> Step:
    def share(vsh: Values, *resistivities: Values) -> Values:
        found = thin_beds.laminar_share_from_anisotropy(*resistivities)
        return null_unless(found <= vsh + _MOST_SHARE_ABOVE_VSH, found)

    equation = "the V of ({log.rv} - V * {rsh_vertical}) * (1/{log.rt} - V/{rsh}) = (1 - V)^2"
    return Step(("VSH", "log.rt", "log.rv", "rsh", "rsh_vertical"), share, equation)


@defines("laminae_by_porosity")
def _by_porosity(segment: Segment) -> Step:
    return Step(
        ("PHIT", "VSH", "phit_sand", "phit_shale"),
        lambda *rock: thin_beds.nearest_distribution(*rock).laminated,
        "Thomas and Stieber's laminated shale at {PHIT} and {VSH}, between {phit_sand} and {phit_shale}",
    )


@derives("laminar_share")
def _laminar_share(segment: Segment) -> Step:
    if not segment.inputs.has("rv"):
        return alias("laminae_by_porosity", notices=_nonlinear_vsh(segment))
    otherwise = "laminae_by_porosity" if segment.can("laminae_by_porosity") else "VSH"
    return Step(
        ("laminae_by_anisotropy", otherwise),
        lambda first, second: np.where(np.isnan(first), second, first),
        f"coalesce({{laminae_by_anisotropy}}, {{{otherwise}}})",
        notices=_nonlinear_vsh(segment),
    )


def _nonlinear_vsh(segment: Segment) -> tuple[Notice, ...]:
    """Laminae add to the gamma ray in proportion to their share, so any curve below the index misses some."""
    curved = [] if segment.given("vsh") else [each for each in segment.graph["vsh_method"] if each in _CURVED]
    if not curved:
        return ()
    message = f"thin_bed: {curved[0]} reads laminated shale too low, so net is too high. Use `vsh_method: linear`."
    return (Notice(Kind.THIN_BEDS, message, models=("thin_bed",)),)


@defines("VLAM_TB")
def _laminar_curve(segment: Segment) -> Step:
    return alias("laminar_share")


def _sand_resistivity(share: Values, rt: Values, rsh: Values, *across: Values) -> Values:
    along = thin_beds.sand_resistivity(rt, rsh, share)
    if not across:
        return along
    rv, rsh_vertical, by_anisotropy = across
    return np.where(np.isnan(by_anisotropy), along, thin_beds.sand_resistivity_across(rv, rsh_vertical, share))


@defines("RT_SAND")
def _resistivity(segment: Segment) -> Step:
    needs, along = ("laminar_share", "log.rt", "rsh"), "(1 - {laminar_share}) / (1/{log.rt} - {laminar_share}/{rsh})"
    if not segment.inputs.has("rv"):
        return Step(needs, _sand_resistivity, along, notices=_deviation(segment))
    across = "({log.rv} - {laminar_share} * {rsh_vertical}) / (1 - {laminar_share})"
    equation = f"where({{laminae_by_anisotropy}} >= 0, {across}, {along})"
    return Step((*needs, "log.rv", "rsh_vertical", "laminae_by_anisotropy"), _sand_resistivity, equation)


def _deviation(segment: Segment) -> tuple[Notice, ...]:
    wellbore, rows = segment.inputs.wellbore, segment.rows[1:-1]
    steep = segment.thickness[1:-1] < np.cos(np.radians(_STEEPEST)) * (wellbore.bases[rows] - wellbore.tops[rows])
    if 2 * steep.sum() <= len(rows):
        return ()
    message = f"thin_bed: the hole is over {_STEEPEST} degrees from vertical, so Rt holds part of Rv and Sw is too low."
    return (Notice(Kind.THIN_BEDS, message, models=("thin_bed",)),)


@defines("PHIE_SAND")
def _porosity(segment: Segment) -> Step:
    return Step(("PHIE", "laminar_share"), thin_beds.of_sand, "{PHIE} / (1 - {laminar_share})")


@defines("VSH_SAND")
def _shale(segment: Segment) -> Step:
    equation = "max({VSH} - {laminar_share}, 0) / (1 - {laminar_share})"
    return Step(("VSH", "laminar_share"), partial(thin_beds.of_sand, in_laminae=1), equation)


@defines("PHIT_of_sand")
def _total_porosity(segment: Segment) -> Step:
    return Step(("PHIE_SAND", "VSH_SAND", "phit_shale"), total_porosity, "{PHIE_SAND} + {VSH_SAND} * {phit_shale}")


@defines("no_sand")
def _no_sand(segment: Segment) -> Step:
    def test(no_reservoir: Values, sand_porosity: Values) -> Values:
        return np.maximum(no_reservoir, np.isnan(sand_porosity))

    equation = f"{{no_reservoir}} or {{laminar_share}} > {1 - thin_beds.LEAST_SAND:g}"
    return Step(("no_reservoir", "PHIE_SAND"), test, equation)


@defines("NET_TB")
def _net_sand(segment: Segment) -> Step:
    return Step(("net.thin_bed", "net_share.thin_bed"), np.multiply, "{net.thin_bed} * (1 - {laminar_share})")


def moved_share(error: float, share: Values) -> Values:
    return np.clip(share + error, 0, 1)


@defines("Sw_within_share_error")
def _sw_within_error(segment: Segment) -> Step:
    rock = ("screen.thin_bed", "PHIE", "VSH", "RW_FM", "rsh", "a", "m", "n")

    def both_ways(screen: Values, phie: Values, vsh: Values, *values: Values) -> list[Values]:
        known, (share, *logs) = dict(zip(("rw", "rsh", "a", "m", "n"), values, strict=False)), values[5:]
        found = []
        for moved in (moved_share(error, share) for error in (-SHARE_ERROR, SHARE_ERROR)):
            sand = {"phie": thin_beds.of_sand(phie, moved), "vsh": thin_beds.of_sand(vsh, moved, 1)}
            sw = indonesia(rt=_sand_resistivity(moved, *logs), **sand, **known)
            # Where the shale alone would conduct as much as the rock, Sw has no lower bound.
            found.append(screened(screen, np.where(np.isnan(sand["phie"]), 1, np.clip(np.nan_to_num(sw), 0, 1))))
        return found

    return Step((*rock, *segment.graph.step("RT_SAND").needs), both_ways)


def _bound(extreme: Values, segment: Segment) -> Step:
    return Step(
        ("limited.thin_bed", "Sw_within_share_error"),
        lambda sw, others: extreme(sw, extreme(*others)),
        f"SW_TB solved again at VLAM_TB - {SHARE_ERROR} and + {SHARE_ERROR}",
    )


defines("SW_TB_LO")(partial(_bound, np.minimum))
defines("SW_TB_HI")(partial(_bound, np.maximum))
