"""Each public well is interpreted from Rw alone."""

import lasio
import numpy as np
import pytest

from shalysat_cli.formats.reading import read_well
from shalysat_cli.wells.roles import assign_roles
from tests.builders import write_config

# The curves for gr, rt, rxo, rhob, nphi and dt; an interval; and the porosity that its cleaner rock is known for.
WELLS = {
    "wells/alaska_walakpa_1.las": ("GR ILD LL8 RHOB NPHI DT", (0, 9999), (0.10, 0.25)),
    "wells/alberta_AA-05-32-089-08W4-0.LAS": ("GR ILD SFLU RHOB NPHI DT", (100, 160), (0.28, 0.38)),  # oil sand
    "wells/force_31_2-7.las": ("GR RDEP RXO RHOB NPHI DTC", (1550, 1650), (0.24, 0.36)),  # Troll reservoir
    "wells/gulf_main_pass_144_BA-5.las": ("GR ILD SFLU RHOB NPHI -", (5500, 7350), (0.25, 0.35)),
    "wells/kgs_jw_10-11.las": ("GR AT90 RXOZ RHOZ NPHI -", (0, 9999), (0.03, 0.15)),  # tight limestones
    "wells/kgs_shelton_trust_1-13.las": ("GR RILD RLL3 RHOB CNPOR DT", (3500, 4400), (0.03, 0.15)),
    "wells/nlog_F03-02.las": ("GR LLD MLL RHOB NPHI DT", (1650, 1850), (0.15, 0.35)),  # chalk
    "wells/texas_university_6-17.las": ("GR ILD SGRD RHOB NPHI DT", (0, 9999), (0.03, 0.15)),
    "volve/19-A_logs.csv": ("GR RT - RHOB NPHI DT", (3821.5, 3919.6), (0.17, 0.25)),  # Hugin, here and below
    "volve/19-A_logs.las": ("GR RT - RHOB NPHI DT", (3821.5, 3919.6), (0.17, 0.25)),
    "volve/19-SR_logs.las": ("GR RDEP - DEN NEU AC", (4316.3, 4340), (0.19, 0.27)),
    "volve/F-12_logs.las": ("GR RT - RHOB NPHI DT", (3126, 3280.3), (0.19, 0.27)),
    "volve/F-4_logs.dlis": ("GR RT - RHOB NPHI DT", (3249.3, 3423.5), (0.19, 0.27)),
}
# The logging company's own neutron-density porosity, where the file has one.
CROSSPLOT_POROSITY = {"wells/kgs_jw_10-11.las": "PXND_HILT", "wells/texas_university_6-17.las": "PHIX"}


@pytest.mark.parametrize("name", WELLS)
def test_a_well_with_nothing_but_rw(shalysat, field_data, name):
    mnemonics, (top, base), (lowest, highest) = WELLS[name]
    path = field_data(name)
    logs = assign_roles(read_well(path), {}, {}).by_role
    chosen = [logs[role].mnemonic if role in logs else "-" for role in ("gr", "rt", "rxo", "rhob", "nphi", "dt")]
    assert chosen == mnemonics.split()

    result = shalysat("run", path, "-c", write_config("well.yaml", parameters={"rw": 0.05}), "--format", "las")
    assert result.exit_code == 0, result.output
    output = lasio.read(f"shalysat_out/{path.stem}_cpi.las")
    assert (output.version.VERS.value, output.version.WRAP.value) == (2.0, "NO")
    clean = (output.index >= top) & (output.index <= base) & (output["VSH"] < 0.25) & np.isfinite(output["PHIT"])
    assert lowest < np.median(output["PHIT"][clean]) < highest
    assert np.isfinite(output["SW"][clean]).mean() > 0.9
    if name in CROSSPLOT_POROSITY:
        assert np.nanmedian(np.abs(output["PHIT"] - output[CROSSPLOT_POROSITY[name]])[clean]) < 0.015


def test_a_sonic_log_alone_is_refused_with_what_it_lacks(shalysat, field_data):
    config = write_config("well.yaml", parameters={"rw": 0.05})
    result = shalysat("run", field_data("wells/kgs_jw_10-11_sonic.las"), "-c", config)
    assert result.exit_code == 1 and "deep resistivity" in result.output
