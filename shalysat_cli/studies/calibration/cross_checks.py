"""Checks of a finished calibration against the rest of the well and the config."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.picking.shale_point import SHALE_LOGS
from shalysat_cli.studies.calibration.result import Calibration, PickettFit, Unsettled
from shalysat_cli.studies.calibration.wet_rock import WetRock

_SW_TOLERANCE = 0.03
_TELLING_RATIO = 2.0
_TELLING_VSH, _MOSTLY_SHALE = 0.01, 0.5


def median_sw(rock: WetRock, fitted_model: str, chosen: NDArray[Any]) -> tuple[dict[str, float], list[Notice]]:
    """Unlimited Sw in the fitted samples, by the model of the fit and by the one that `run` would use."""
    try:
        in_use = rock.choice("sw_model")
        roots = {model: rock[f"root.{model}"][chosen] for model in (fitted_model, in_use)}
    except Unsettled:
        return {}, []
    medians = {model: float(np.nanmedian(sw)) for model, sw in roots.items() if not np.isnan(sw).all()}
    if in_use == fitted_model or abs(medians.get(in_use, 1) - 1) <= _SW_TOLERANCE:
        return medians, []
    message = (
        f"These values are Archie's. With them {in_use}, the model behind SW, reads {medians[in_use]:.2f} here "
        "rather than 1: add --shale-corrected to fit that model instead."
    )
    return medians, [Notice(Kind.OTHER_MODEL, message)]


def wetter_rock_elsewhere(rock: WetRock, chosen: NDArray[Any]) -> list[Notice]:
    """A uniform oil leg can make as straight a line as a water leg does."""
    picked = rock.with_parameters({"rw": "auto"})
    ratio = np.median((rock["RW_FM"] / picked["RW_FM"])[chosen]) if picked.can("RW_FM") else 1
    if not ratio > _TELLING_RATIO:
        return []
    message = (
        f"Other clean rock in this well gives an Rw {ratio:.1f} times lower. Either its water is saltier, "
        "or this interval holds hydrocarbon and the fit is wrong."
    )
    return [Notice(Kind.MAY_NOT_BE_WET, message)]


def shale_point_from_sand(rock: WetRock, fit: PickettFit) -> list[Notice]:
    """With no shale in the well, `auto` gives shale the sand's porosity, and the correction takes off too much."""
    segment, vsh = rock.segments[0], float(np.median(fit.vsh))
    behind = segment.graph.upstream(fit.porosity_curve) if segment.can(fit.porosity_curve) else {}
    picked = [f"`{name}`" for name in SHALE_LOGS if name in behind and segment.source(name) is Source.PICKED]
    shaliest = np.nanmax(rock.evaluation.values("VSH", rock.evaluation.segments))
    if not picked or vsh < _TELLING_VSH or shaliest >= _MOSTLY_SHALE:
        return []
    message = (
        f"The fit may be biased: {fit.porosity_curve} is corrected for {vsh:.0%} shale, but the well has no shale to "
        f"pick {' and '.join(picked)} from. Give the shale point, or add `--set vsh=0` if this sand is clean."
    )
    return [Notice(Kind.NO_SHALE_POINT, message)]


def sp_disagrees(from_sp: float, fitted: float) -> list[Notice]:
    if 1 / _TELLING_RATIO <= from_sp / fitted <= _TELLING_RATIO:
        return []
    message = f"Rw from SP is {from_sp / fitted:.2g} times the fitted Rw. Check `rmf`, `sp_shale` and the interval."
    return [Notice(Kind.RW_FROM_SP, message)]


def assumptions(rock: WetRock, result: Calibration) -> Iterator[Notice]:
    """The notices of the steps that the fit rests on."""
    names = ["VSH", "PHIE", "T_FM", *(["RW_FM"] if result.pickett else [])]
    steps = (each.graph.upstream(*filter(each.can, names)).values() for each in rock.segments)
    yield from dict.fromkeys(notice for listed in steps for step in listed for notice in step.notices)


def where_to_paste(rock: WetRock, result: Calibration) -> Iterator[Notice]:
    """What would keep the values from taking effect if they were pasted under `parameters`."""
    config = rock.evaluation.config
    if not rock.is_bounded:
        yield Notice(Kind.NO_INTERVAL, "The whole well is taken to hold only water. Give --top and --base, or --zone.")
    replaced = [*result.parameters, *(["salinity"] if "rw" in result.estimates else [])]
    for name in replaced:
        settings = [segment.settings[name] for segment in rock.segments if segment.given(name)]
        for setting in {each.place: each for each in settings if each.place}.values():
            if name == "salinity":
                yield Notice(Kind.WHERE_TO_PASTE, f"{setting.place}: put `rw` in place of `salinity`.")
            elif setting is not config.common.parameters.get(name) and name not in config.overrides:
                yield Notice(
                    Kind.WHERE_TO_PASTE, f"{setting.place}: {setting.origin} has its own `{name}`; paste it there."
                )
