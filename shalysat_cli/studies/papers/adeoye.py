"""Adeoye, Raji and Oviri (2021), Table 2: one reservoir's gas reserves at three pairs of porosity and Sw."""

import numpy as np

from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.studies.papers.comparison import ColumnCheck, Reproduction, Value
from shalysat_cli.studies.papers.printed_logs import well_of

_ROWS = {  # the model that their Sw came from: porosity, Sw, reserves [scf]
    "Archie": (0.31, 0.25, 78_847_790),
    "Waxman-Smits": (0.30, 0.22, 79_356_485),
    "Simandoux": (0.30, 0.21, 80_373_876),
}
_ACRE_FEET = 43_252
_NOTE = (
    "They print no logs, so each row is a uniform bed with their porosity and Sw: this checks pay and volumes, "
    "not the models. They cut to whole scf. Their Bgi of 0.3 multiplies, so it is `gas_expansion`; "
    "a real reservoir has 100 to 300."
)


def reproduce() -> Reproduction:
    comparisons = tuple(
        ColumnCheck("gas reserves, scf", "stated", (Value(name, published, _reserves(porosity, sw)),), tolerance=1)
        for name, (porosity, sw, published) in _ROWS.items()
    )
    return Reproduction("Adeoye, Raji and Oviri (2021)", "Table 2", comparisons, (_NOTE,), decimals=1)


def _reserves(porosity: float, sw: float) -> float:
    rw, top, thickness = 0.05, 1002, 10  # any will do: only Sw and area times thickness count
    depth = np.arange(top - 2, top + thickness + 3)
    well = well_of({"DEPT": depth, "RT": np.full(depth.size, rw / (porosity * sw) ** 2)})
    rock = {"vsh": 0, "phie": porosity, "phit_shale": 0, "rw": rw}
    volume = {"area": _ACRE_FEET / thickness, "fluid": "gas", "gas_expansion": 0.3, "recovery_factor": 0.6}
    zone = {"name": "Reservoir 2", "top": top, "base": top + thickness}
    config = load_config({"models": ["archie"], "parameters": rock | volume, "zones": [zone]})
    row = next(row for row in interpret(well, config).summary if row.zone == zone["name"])
    return row.recoverable
