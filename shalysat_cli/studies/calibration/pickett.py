"""The Pickett fit: in wet rock, ln Rt = ln a + ln Rw - m ln porosity.

They plot a shale-free formation factor F* against porosity, and print no formula for it. Here it is what the
config's own saturation model implies at Sw = 1, so that the fitted values suit that model.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.equations.solver import solve_increasing
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.picking.water import CLEAN_VSH, SHALY_VSH
from shalysat_cli.pipeline.steps.saturation import model_step
from shalysat_cli.studies.calibration.result import Estimate, PickettFit, Request, Unsettled
from shalysat_cli.studies.calibration.slope import LEAST_POROSITY, exponent, exponent_doubts, exponent_line, other_slope
from shalysat_cli.studies.calibration.wet_rock import WetRock, require_enough
from shalysat_cli.studies.regression import FittedLine, explained_share, fit_line

_LOG_RW_RANGE = (-12.0, 9.0)


def correcting_model(rock: WetRock) -> str:
    name = rock.choice("sw_model")
    able = [each for each, model in MODELS.items() if "m" in model.needs and {"vsh", "qv", "rwb"} & {*model.needs}]
    if name not in able:
        raise ConfigError(
            f"--shale-corrected needs a model with a shale term and a free m, which {name} is not. "
            f"Add `--set sw_model=NAME`, with one of {', '.join(able)}."
        )
    return name


def wet_rw(rock: WetRock, model: str) -> NDArray[Any]:
    """The Rw at which the model reads Sw = 1; null where the shale alone conducts more than the rock."""
    step = model_step(rock.segments[0], MODELS[model])
    inputs = {need: rock[need] for need in step.needs}

    def excess(log_rw: NDArray[Any]) -> tuple[NDArray[Any], float]:
        return step.compute(*(inputs | {"RW_FM": np.exp(log_rw)}).values()) - 1, np.nan

    log_rw = solve_increasing(excess, *(np.full(len(rock.rows), end) for end in _LOG_RW_RANGE))
    return np.where(np.abs(excess(log_rw)[0]) < 1e-6, np.exp(log_rw), np.nan)


_MOST_PASSES = 30
_MANY_OUTLIERS = 0.25
_WIDE_SCATTER = 1.3


class Pass(NamedTuple):
    """``unsettled`` says why m was held, if it was; ``chosen`` marks the samples of the rock that were fitted."""

    fit: PickettFit
    estimates: dict[str, Estimate]
    unsettled: dict[str, str]
    notices: list[Notice]
    chosen: NDArray[Any]


def fit_pickett(rock: WetRock, free: list[str], request: Request, reference: float | None) -> Pass:
    """``free`` has at most one of rw and a. Raises Unsettled if none of them can be fitted.

    The fit is repeated until it stands still, since a shale term, or a porosity corrected for hydrocarbon, may
    itself rest on what is fitted.
    """
    first = _fit_once(rock, free, request, reference)
    latest, free = first, list(first.estimates)
    for _ in range(_MOST_PASSES):
        previous = {name: estimate.value for name, estimate in latest.estimates.items()}
        latest = _fit_once(rock.with_parameters(previous), free, request, reference)
        if latest.unsettled:
            held = fit_pickett(rock, [name for name in free if name != "m"], request, reference)
            return held._replace(unsettled=latest.unsettled)
        if all(math.isclose(latest.estimates[name].value, previous[name], rel_tol=2e-4) for name in free):
            return latest._replace(unsettled=first.unsettled)
    raise Unsettled("the shale's term outweighs the water's, so the fit does not converge. Lower --vsh-limit.")


def _fit_once(rock: WetRock, free: list[str], request: Request, reference: float | None) -> Pass:
    model = correcting_model(rock) if request.shale_corrected else "archie"
    total = rock.choice("archie_porosity") == "total" if model == "archie" else MODELS[model].on_total_porosity
    curve = "PHIT" if total else "PHIE"
    porosity, vsh, a, m = rock[curve], rock["VSH"], rock["a"], rock["m"]
    rw = rock.warming(reference) if "rw" in free else rock["RW_FM"]
    limit = request.vsh_limit if request.vsh_limit is not None else CLEAN_VSH if model == "archie" else SHALY_VSH
    porosity = np.where((porosity >= LEAST_POROSITY) & (porosity < 1), porosity, np.nan)
    resistivity = rock["log.rt"] if model == "archie" else a * wet_rw(rock, model) / porosity**m
    chosen = (vsh <= limit) & np.isfinite(resistivity + porosity + a + m + rw)
    advice = "Widen the interval, or " + ("add --shale-corrected." if model == "archie" else "raise --vsh-limit.")
    require_enough(chosen, f"porous, in good hole and at most {limit:.0%} shale", advice)
    porosity, resistivity, a, m, rw = (values[chosen] for values in (porosity, resistivity, a, m, rw))

    y = np.log(resistivity / rw / (1 if "a" in free else a))
    how = f"Pickett fit on {curve}" + f", less the shale by {model}" * (model != "archie")
    line, estimates, unsettled, notices = _estimates(free, porosity, y, m, how)
    values = {"a": float(np.median(a)), "m": float(np.median(m)), "rw": float(np.median(rw))}
    resistivity = resistivity / rw * (1 if "rw" in free else values["rw"])
    values |= {name: estimate.value for name, estimate in estimates.items()}
    fitted = line.intercept - (line.slope if "m" in estimates else m) * np.log(porosity)
    r2 = explained_share(y[line.on_line], fitted[line.on_line])
    if len(estimates) == 1:
        held = "rw" if "m" in estimates else "m"
        notices += _held_doubts(held, values["m"] if np.ptp(m) == 0 else None, porosity, y, r2)
    n = float(np.nanmedian(rock["n"][chosen]))
    samples = (rock.depth[chosen], porosity, resistivity, vsh[chosen], line.on_line)
    fit = PickettFit(*samples, curve, model, values["a"], values["rw"], values["m"], n, r2, "rw" not in free)
    return Pass(fit, {name: each._replace(r2=r2) for name, each in estimates.items()}, unsettled, notices, chosen)


def _estimates(
    free: list[str], porosity: NDArray[Any], y: NDArray[Any], m: NDArray[Any], how: str
) -> tuple[FittedLine, dict[str, Estimate], dict[str, str], list[Notice]]:
    factor = next((name for name in free if name != "m"), None)
    slopes: dict[str, Estimate] = {}
    unsettled, notices = {}, []
    if "m" in free:
        try:
            line = exponent_line("m", porosity, y, free_intercept=bool(factor))
            slopes["m"] = exponent(line, porosity, y, how)
            notices += exponent_doubts("m", slopes["m"], free_intercept=bool(factor))
        except Unsettled as reason:
            if not factor:
                raise
            unsettled["m"] = str(reason)
    if not slopes:
        line = fit_line(np.log(porosity), y + m * np.log(porosity), free_slope=False)
        how += f", with m held at {np.median(m):.4g}"
    factors = {factor: _factor(factor, line, how)} if factor else {}
    return line, factors | slopes, unsettled, [*notices, *_doubts(line)]


def _factor(name: str, line: FittedLine, how: str) -> Estimate:
    value, margin = math.exp(line.intercept), math.exp(line.intercept_margin)
    if not PARAMETERS[name].low <= value <= PARAMETERS[name].high:
        raise Unsettled(f"the logs give a `{name}` of {value:.3g}, outside its range. Check the interval and its Rt.")
    return Estimate(value, how, len(line.on_line), (value / margin, value * margin))


def _held_doubts(held: str, m: float | None, porosity: NDArray[Any], y: NDArray[Any], r2: float | None) -> list[Notice]:
    """A wrong value that is held goes into the one that is fitted. ``m`` is None if it varies with depth."""
    messages = []
    if m is not None and (slope := other_slope(m, porosity, y)):
        messages.append(
            f"The samples' own slope is an m of {slope:.2f}, not {m:.2f}. If the `{held}` that is held is wrong, "
            "so is the fit, by more than its interval shows: `--fit rw,m` frees both."
        )
    if r2 is not None and r2 < 0:
        messages.append(
            f"r2 is negative: with `{held}` held, the line fits worse than a constant resistivity would. "
            "Resistivity does not follow porosity here as that line has it."
        )
    return [Notice(Kind.HELD_VALUE, message) for message in messages]


def _doubts(line: FittedLine) -> list[Notice]:
    messages = []
    if (share := 1 - line.on_line.mean()) > _MANY_OUTLIERS:
        messages.append(f"{share:.0%} of the samples lie far off the line and were left out")
    if (scatter := math.exp(line.sigma)) > _WIDE_SCATTER:
        messages.append(f"Resistivity scatters about the line by a factor of {scatter:.1f}")
    return [
        Notice(Kind.SCATTERED_FIT, f"{each}: the interval may not be all wet, or all one rock.") for each in messages
    ]
