"""``calibrate``: each fit that was asked for, in the order in which they rest on one another."""

import contextlib
from collections.abc import Iterator

import numpy as np

from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.studies.calibration import bashiri, cross_checks, static_sp
from shalysat_cli.studies.calibration.pickett import fit_pickett
from shalysat_cli.studies.calibration.result import FITTABLE, PICKETT_PARAMETERS, Calibration, Request, Unsettled
from shalysat_cli.studies.calibration.slope import exponent_doubts
from shalysat_cli.studies.calibration.wet_rock import WetRock
from shalysat_cli.studies.permeability.fit import fit_permeability
from shalysat_cli.studies.saturation_height.fit import fit_free_water_level
from shalysat_cli.wells.well import Well

_EXPONENTS = {"mf": bashiri.free_water_exponent, "mc": bashiri.bound_water_exponent}
_FIRST_GUESS_OF_RW = 0.1
_ONLY_THE_PRODUCT = "the logs give only the product of a and Rw. Give `rw` and use `--fit a,m`, or add --rw-from-sp."
_AUTO_RW_IS_FREED = Notice(
    Kind.RW_FITTED_TOO, "`rw` is fitted too: an `auto` Rw rests on `a` and `m`, so it cannot be held to find them."
)


def calibrate(well: Well, config: Config, request: Request) -> Calibration:
    """Fit the samples between the config's top and base, which for Rw and the exponents must hold only water.

    What the data cannot settle is left out with a notice. Raises WellError if that is everything.
    """
    _check(request)
    with np.errstate(all="ignore"):
        if request.core:
            return fit_permeability(well, config, request.core, request.zone)
        if "fwl" in request.fit:
            return fit_free_water_level(well, config, request.zone)
        return _Calibrator(WetRock(well, config, request.zone), request).run()


def _check(request: Request) -> None:
    listing = f" Choose from {', '.join(FITTABLE)}."
    if not request.fit:
        raise ConfigError(f"--fit names nothing.{listing}")
    for name in request.fit:
        if name not in FITTABLE:
            hint = " Wet rock says nothing of n." if name == "n" else did_you_mean(name, FITTABLE)
            raise ConfigError(f"--fit cannot name `{name}`.{hint}{listing}")
    alone = next((name for name in ("permeability", "fwl") if name in request.fit), None)
    wet_rock_flags = request.rw_from_sp or request.shale_corrected or request.vsh_limit is not None
    if alone and (len(set(request.fit)) > 1 or wet_rock_flags):
        raise ConfigError(f"--fit {alone} takes other rock than the other fits and their flags do. Run it alone.")
    if (alone == "permeability") != bool(request.core):
        raise ConfigError("--fit permeability and --core TABLE go together. Give both.")
    if request.rw_from_sp and "membrane_efficiency" in request.fit:
        raise ConfigError("one SP reading cannot give both Rw and `membrane_efficiency`. Leave out --rw-from-sp.")


class _Calibrator:
    """``rock`` has the values fitted so far laid over the config; ``given`` has the config as it came."""

    def __init__(self, rock: WetRock, request: Request) -> None:
        self.given = self.rock = rock
        self.request = request
        inputs = rock.evaluation.inputs
        self.result = Calibration(inputs.well.name, rock.top, rock.base, inputs.depth_unit)
        self.unsettled: dict[str, str] = {}
        self.reference = rock.reference_temperature()
        if self.reference is not None:
            self.result.rw_temperature = f"{self.reference:g} degC"
        elif any(segment.given("rw_temperature") for segment in rock.segments):
            self.result.rw_temperature = "none"

    def run(self) -> Calibration:
        result, fit = self.result, self.request.fit
        free = [name for name in PICKETT_PARAMETERS if name in fit]
        if self.request.rw_from_sp:
            free = self._take_rw_from_sp(free)
        elif free and "rw" not in free and self.rock.rw_is_auto:
            free.insert(0, "rw")
            result.notices.append(_AUTO_RW_IS_FREED)
        if {"a", "rw"} <= {*free}:
            free.remove("a")
            self.unsettled["a"] = _ONLY_THE_PRODUCT
        if free:
            with self._settling(*free):
                self._fit_pickett(free)
        for name in (name for name in _EXPONENTS if name in fit):
            with self._settling(name):
                result.estimates[name] = _EXPONENTS[name](self.rock)
                result.notices += exponent_doubts(name, result.estimates[name])
        if "membrane_efficiency" in fit:
            with self._settling("membrane_efficiency"):
                result.estimates["membrane_efficiency"], notices = static_sp.membrane_efficiency(self.rock)
                result.notices += notices
        if self.request.to_be_drawn and result.estimates and not result.pickett:
            with contextlib.suppress(Unsettled):
                result.held_line = fit_pickett(self.rock, [], self.request, self.reference).fit
        return self._finished()

    @contextlib.contextmanager
    def _settling(self, *names: str) -> Iterator[None]:
        try:
            yield
        except Unsettled as reason:
            self.unsettled |= dict.fromkeys(names, str(reason))

    def _lay_over(self, values: dict[str, float | str]) -> WetRock:
        at = {"rw_temperature": self.result.rw_temperature or "none"} if "rw" in values else {}
        return self.given.with_parameters(values | at)

    def _take_rw_from_sp(self, free: list[str]) -> list[str]:
        """Returns what is left for the Pickett fit, which is nothing if there is no Rw to hold."""
        with self._settling("rw"):
            self.result.estimates["rw"], notices = static_sp.rw_from_static_sp(self.rock, self.reference)
            self.result.notices += notices
            self.rock = self._lay_over(self.result.parameters)
            return [name for name in free if name != "rw"]
        return []

    def _fit_pickett(self, free: list[str]) -> None:
        result = self.result
        start = self._lay_over({"rw": _FIRST_GUESS_OF_RW}) if "rw" in free else self.rock
        found = fit_pickett(start, free, self.request, self.reference)
        result.pickett = found.fit
        result.estimates |= found.estimates
        result.notices += found.notices
        self.unsettled |= found.unsettled
        self.rock = self._lay_over(result.parameters)
        result.median_sw, notices = cross_checks.median_sw(self.rock, found.fit.model, found.chosen)
        result.notices += [*notices, *cross_checks.wetter_rock_elsewhere(self.rock, found.chosen)]
        result.notices += cross_checks.shale_point_from_sand(self.rock, found.fit)
        if "rw" in free:
            with contextlib.suppress(Unsettled):
                result.rw_from_sp, notices = static_sp.rw_from_static_sp(self.rock, self.reference)
                result.notices += notices or cross_checks.sp_disagrees(result.rw_from_sp.value, found.fit.rw)

    def _finished(self) -> Calibration:
        result, evaluation = self.result, self.rock.evaluation
        names: dict[str, list[str]] = {}
        for name, reason in self.unsettled.items():
            names.setdefault(reason, []).append(f"`{name}`")
        reasons = [f"The data cannot settle {' or '.join(listed)}: {reason}" for reason, listed in names.items()]
        if not result.estimates:
            raise WellError("\n  ".join([f"{evaluation.inputs.place}: nothing could be fitted.", *reasons]))
        result.notices = [
            *evaluation.notices,
            *cross_checks.assumptions(self.rock, result),
            *(Notice(Kind.NOT_SETTLED, reason) for reason in reasons),
            *result.notices,
            *cross_checks.where_to_paste(self.given, result),
        ]
        return result
