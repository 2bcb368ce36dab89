"""What a calibration is asked, and what it finds, as plain data."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.notices import Notice

if TYPE_CHECKING:
    from shalysat_cli.studies.core.depth_match import Core

PICKETT_PARAMETERS = ("rw", "a", "m")
FITTABLE = (*PICKETT_PARAMETERS, "mf", "mc", "membrane_efficiency", "permeability", "fwl")


@dataclass(frozen=True)
class Request:
    """``fit`` names what is free. ``vsh_limit`` is the shaliest rock on the Pickett plot; None for the default."""

    fit: tuple[str, ...] = ("rw", "m")
    zone: str | None = None
    shale_corrected: bool = False
    rw_from_sp: bool = False
    vsh_limit: float | None = None
    to_be_drawn: bool = False
    core: "Core | None" = None


class Estimate(NamedTuple):
    """A value, with its 95 % confidence interval where it has one, and the fit that it came from."""

    value: float
    how: str
    samples: int
    interval: tuple[float, float] | None = None
    r2: float | None = None


@dataclass(frozen=True, eq=False)
class PickettFit:
    """The samples of a Pickett plot, and its water line: resistivity = a rw / porosity^m.

    ``resistivity`` is Rt moved to the temperature at which ``rw`` holds, less the shale's conduction by ``model``
    unless that is archie. ``on_line`` is false at the outliers, which had no weight. ``a``, ``rw``, ``m`` and ``n``
    are as fitted, or else the config's medians. ``r2`` is of the samples on the line. An Rw that is held is at
    formation temperature.
    """

    depth: NDArray[Any]
    porosity: NDArray[Any]
    resistivity: NDArray[Any]
    vsh: NDArray[Any]
    on_line: NDArray[Any]
    porosity_curve: str
    model: str
    a: float
    rw: float
    m: float
    n: float
    r2: float | None
    rw_is_held: bool


@dataclass(frozen=True, eq=False)
class PermeabilityFit:
    """For each plug: the logs' porosity, and in mD the core's value, the fit's, and the fit's without that plug."""

    depth: NDArray[Any]
    porosity: NDArray[Any]
    measured: NDArray[Any]
    fitted: NDArray[Any]
    left_out: NDArray[Any]

    @property
    def error(self) -> float:
        """RMS, in decades, on the plugs that were left out."""
        return float(np.sqrt(np.mean(np.log10(self.left_out / self.measured) ** 2)))

    @property
    def kh_ratio(self) -> float:
        """The plugs' arithmetic mean over the fit's, by which kh reads too low."""
        return float(self.measured.mean() / self.fitted.mean())


@dataclass(frozen=True, eq=False)
class HeightFit:
    """For each sample: its TVDSS, its bulk volume of water, and the height function's.

    ``unit`` is that of `fwl`, if a config must state it because it is not the file's.
    """

    tvdss: NDArray[Any]
    water: NDArray[Any]
    fitted: NDArray[Any]
    unit: str


@dataclass
class Calibration:
    """``estimates`` holds what the data settled. ``rw_temperature`` goes with `rw` in a config, unless it is empty.

    ``rw_from_sp`` is a second opinion at that same temperature. ``median_sw`` is by model, on the fitted
    samples with the fitted values. Where no Pickett fit was made, ``held_line`` is the line that the values imply.
    """

    well: str
    top: float
    base: float
    depth_unit: str
    estimates: dict[str, Estimate] = field(default_factory=dict)
    rw_temperature: str = ""
    pickett: PickettFit | None = None
    held_line: PickettFit | None = None
    permeability: PermeabilityFit | None = None
    height: HeightFit | None = None
    rw_from_sp: Estimate | None = None
    median_sw: dict[str, float] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    @property
    def parameters(self) -> dict[str, float | str]:
        """As they go into a config."""
        values: dict[str, float | str] = {"permeability_method": "regression"} if self.permeability else {}
        for name, estimate in self.estimates.items():
            values[name] = float(f"{estimate.value:.4g}")
            if name == "fwl" and self.height:
                level = round(estimate.value, 2)
                values[name] = f"{level} {self.height.unit}" if self.height.unit else level
            if name == "rw" and self.rw_temperature:
                values["rw_temperature"] = self.rw_temperature
        return values | ({"perm_vsh": 0.0} if self.permeability and "perm_vsh" not in values else {})


class Unsettled(Exception):
    """The data cannot settle a parameter. The text says why, and what would help."""
