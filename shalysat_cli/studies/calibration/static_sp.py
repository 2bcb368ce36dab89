"""What the SP of clean wet sand gives: Rw, or, where Rw is known, the shale's membrane efficiency."""

from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations import water
from shalysat_cli.equations.sp_inversion import membrane_efficiency_from_sp
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.picking.water import CLEAN_VSH
from shalysat_cli.pipeline.picking.wet_rock import POROUS
from shalysat_cli.studies.calibration.result import Estimate, Unsettled
from shalysat_cli.studies.calibration.wet_rock import WetRock, require_enough

_LEAST_SALINITY_CONTRAST = 1.5


class _Reading(NamedTuple):
    """The static SP, Rmf and the temperature in the ``chosen`` samples."""

    sp: float
    rmf: float
    temperature: float
    chosen: Any

    @property
    def how(self) -> str:
        return f"a static SP of {self.sp:.1f} mV, with Rmf {self.rmf:.3g} ohm.m at {self.temperature:.1f} degC"


def rw_from_static_sp(rock: WetRock, reference: float | None) -> tuple[Estimate, list[Notice]]:
    """Rw at the ``reference`` temperature."""
    reading = _read(rock)
    rw = float(water.arps(water.rw_from_sp(*reading[:3]), reading.temperature, reference))
    if not PARAMETERS["rw"].low <= rw <= PARAMETERS["rw"].high:
        raise Unsettled(f"{reading.how}, is off the SP chart. Check `rmf` and `sp_shale`.")
    notices = []
    if water.equivalent_rw_from_sp(*reading[:3]) > water.FRESHEST_EQUIVALENT_RW:
        notices.append(Notice(Kind.RW_FROM_SP, "The water is too fresh for the SP chart: Rw from SP may be far off."))
    return Estimate(rw, reading.how, int(reading.chosen.sum())), notices


def membrane_efficiency(rock: WetRock) -> tuple[Estimate, list[Notice]]:
    reading = _read(rock)
    rw = float(np.median(rock["RW_FM"][reading.chosen]))
    if abs(np.log(reading.rmf / rw)) < np.log(_LEAST_SALINITY_CONTRAST):
        raise Unsettled(f"Rmf ({reading.rmf:.3g}) is so near Rw ({rw:.3g}) that SP says nothing of the shale.")
    value, in_brine = map(float, membrane_efficiency_from_sp(reading.sp, rw, reading.rmf, reading.temperature))
    if np.isnan(value):
        raise Unsettled("the temperature (20 to 200 degC), Rw or Rmf is outside the range of the brine equations.")
    limits = PARAMETERS["membrane_efficiency"]
    if not max(in_brine, limits.low) < value <= limits.high:
        raise Unsettled(f"{reading.how}, gives {value:.2f}, which no shale has. Check `rmf`, `rw` and `sp_shale`.")
    message = "`membrane_efficiency` is above 1, that of a perfect membrane: Rmf, Rw or the SP baseline is wrong."
    notices = [Notice(Kind.UNUSUAL_FIT, message)] if value > 1 else []
    return Estimate(value, reading.how, int(reading.chosen.sum())), notices


def _read(rock: WetRock) -> _Reading:
    """Shale and thin beds both shrink the SP, so it is read in the half of the clean sand where it is greatest."""
    sp, rmf, temperature = rock["SP_deflection"], rock["RMF_FM"], rock["T_FM"]
    chosen = (rock["VSH"] <= CLEAN_VSH) & (rock["PHIE"] >= POROUS) & np.isfinite(sp + rmf + temperature)
    require_enough(chosen, "clean, porous and in good hole, with an SP", "Choose a thick, clean sand.")
    outward = sp * np.sign(np.median(sp[chosen]))
    chosen &= outward >= np.median(outward[chosen])
    static, rmf_there, temperature_there = (float(np.median(each[chosen])) for each in (sp, rmf, temperature))
    return _Reading(static, rmf_there, temperature_there, chosen)
