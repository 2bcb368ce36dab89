"""Each method reaches its equation with the right inputs. Expected values are published checks or worked by hand."""

import numpy as np
import pytest

from shalysat_cli import WellError
from tests.pipeline.rocks import rock, run, said

HAMADA = {"rho_shale": None, "dphi_shale": 0.1, "nphi_shale": 0.35, "vsh": 0.15, "rmf": 0.1, "a": 0.81}
DEWAN = {"rho_shale": None, "dphi_shale": 0.1, "nphi_shale": 0.35, "vsh": 0.2}
THREE = {"vsh_method": ["linear", "sp", "neutron_density"], "sp_clean": -80, "sp_shale": 0}

CASES = [
    ("VSH", 0.25, {}, {}),
    ("VSH", 0.33, {"GR": 70}, {"vsh_method": "larionov_older"}),
    ("VSH", 0.216215, {"GR": 70}, {"vsh_method": "larionov_tertiary"}),
    ("VSH", 0.25, {"GR": 70}, {"vsh_method": "stieber"}),
    ("VSH", 0.307161, {"GR": 70}, {"vsh_method": "clavier"}),
    ("VSH", 0.4, {"SP": -48}, {"vsh_method": "sp", "sp_clean": -80, "sp_shale": 0}),
    ("VSH", 0.27809, {"RT": 10}, {"vsh_method": "resistivity", "rt_max": 50}),
    ("VSH", 0.1, {"SP": -72, "NPHI": 0.345}, THREE),
    ("VSH_ND", 0.6, {"SP": -72, "NPHI": 0.345}, THREE),
    ("VSH", 0.25, {"SP": -72, "NPHI": 0.345}, THREE | {"vsh_combine": "median"}),
    ("VSH", 0.95 / 3, {"SP": -72, "NPHI": 0.345}, THREE | {"vsh_combine": "mean"}),
    ("VSH", 0.175, {"SP": -72, "NPHI": 0.1}, THREE | {"vsh_combine": "mean"}),
    ("PHIE", 0.2, {}, {}),
    ("PHIT", 0.225, {}, {}),
    ("PHIT", 0.2 + 0.25 * 0.215 / 1.7, {}, {"phit_shale": None}),
    ("PHIE", 0.2, {"NPHI": None}, {}),
    ("PHIE", 0.225, {"RHOB": None, "NPHI": 0.3}, {}),
    ("PHIE", 0.2, {"RHOB": None, "DPHI": 0.225}, {}),
    ("PHIE", (34.5 - 0.25 * 44.5) / 133.5, {"RHOB": None, "DT": 90}, {}),
    ("PHID", 0.2, {"RHOB": None, "DPHI": 0.39 / 1.71}, {"dphi_matrix": 2.71}),
    ("PHIS", 24.5 / 133.5 / 1.2, {"DT": 80}, {"compaction": 1.2}),
    ("PHIS", 0.203823, {"DT": 80}, {"sonic_method": "raymer"}),
    ("PHIS", 1 - (47.5 / 80) ** (1 / 1.76), {"DT": 80}, {"sonic_method": "raiga", "lithology": "limestone"}),
    ("PHID", 0.2, {"RHOB": 2.368}, {"lithology": "limestone"}),
    ("PHIN", 0.24656, {"NPHI": 0.2}, {"neutron_scale": "limestone"}),
    ("PHIN", 0.25112, {"NPHI": None, "TNPH": 0.2}, {"neutron_scale": "limestone"}),
    ("PHIN", 0.20340, {"NPHI": 0.25}, {"neutron_scale": "sandstone", "lithology": "limestone"}),
    ("PHIE", 0.205, {"RHOB": 2.188, "NPHI": 0.22}, DEWAN),
    ("PHIE", 0.21225, {"RHOB": 2.188, "NPHI": 0.22}, DEWAN | {"porosity_method": "neutron_density_gas"}),
    (
        "PHIT",
        0.19870,
        {"RHOB": 2.32, "NPHI": 0.155},
        {"porosity_method": "bateman_konen", "neutron_scale": "limestone"},
    ),
    (
        "PHIE",
        0.21052,
        {"RHOB": 2.25, "NPHI": 0.26, "RXO": 4},
        HAMADA | {"porosity_method": "hydrocarbon_corrected", "rho_hydrocarbon": 0.7},
    ),
    ("PHIE", 0.275, {}, {"phit": 0.3}),
    ("RW_FM", 0.0408867, {}, {"rw": 0.1, "rw_temperature": "68 degF", "temperature": "80 degC"}),
    ("RW_FM", 0.073534, {}, {"rw": None, "salinity": "100 kppm", "temperature": "75 degF"}),
    ("T_FM", 40, {}, {"surface_temperature": "10 degC", "temperature_gradient": "3 degC/100m"}),
    ("T_FM", 50, {}, {"surface_temperature": "10 degC", "bht": "90 degC", "bht_depth": 2000}),
    ("T_FM", 34, {"TVD": [800, 800.4, 800.8]}, {"surface_temperature": "10 degC", "temperature_gradient": "30 C/km"}),
    ("RWA", 5 * 0.225**2, {}, {}),
    ("QV", 0.53, {}, {"phit": 0.2, "cec": 5}),
    ("QV", 0.27, {"RHOB": 2.32, "NPHI": 0.26}, {"phit": 0.2, "cec_clay": 0.1, "clay_separation": 0.3}),
    ("QV", 0.45, {}, {"phit": 0.2, "vsh": 0.3, "phit_shale": 0.15, "qv_shale": 2}),
    ("SWT_WS", 0.26907, {"RT": 10}, {"phit": 0.2, "qv": 0.3, "temperature": "80 degC"}),
    ("RT_CORR", 17.26540, {"RT": 10}, {"phit": 0.2, "qv": 0.3, "temperature": "80 degC"}),
    ("VLAM", 0.22143, {}, {"phit": 0.2, "vsh": 0.3, "phit_shale": 0.15, "phit_sand": 0.3}),
    ("VDISP", 0.07857, {}, {"phit": 0.2, "vsh": 0.3, "phit_shale": 0.15, "phit_sand": 0.3}),
    ("VSTR", 0.08333, {}, {"phit": 0.28, "vsh": 0.3, "phit_shale": 0.15, "phit_sand": 0.3}),
    ("PHI_SAND", 0.31596, {}, {"phit": 0.28, "vsh": 0.3, "phit_shale": 0.15, "phit_sand": 0.3}),
    ("SW", 0.404846, {}, {}),
    ("SWT_ARCH", 0.1 / 0.225, {}, {"archie_porosity": "total"}),
    ("SW_ARCH", 1 - 0.125 / 0.2, {}, {"archie_porosity": "total"}),
    ("SXO", 0.5**0.2, {}, {"sw_model": "archie"}),
    *(
        (curve, value, {"RXO": 7.8125}, {"sw_model": "archie", "rmf": 0.2})
        for curve, value in {"SXO": 0.8, "BVW": 0.1, "BVH": 0.1, "VMOV": 0.06, "VRES": 0.04, "MHI": 0.625}.items()
    ),
    ("SXO", 0.5, {"RXO": 100}, {"sw_model": "archie", "rmf": 0.2}),
]


@pytest.mark.parametrize(("curve", "expected", "logs", "parameters"), CASES)
def test_curve(curve, expected, logs, parameters):
    assert run(rock(**logs), parameters=parameters).curves[curve][0] == pytest.approx(expected, abs=5e-5)


def test_a_temperature_curve_is_used_only_when_mapped():
    well = rock(**{"TEMP (degF)": 176})
    assert "T_FM" not in run(well).curves
    assert run(well, curves={"temperature": "TEMP"}).curves["T_FM"] == pytest.approx(80)


def test_a_curve_in_another_unit_is_not_taken_as_it_stands():
    with pytest.raises(WellError, match="TEMP is in degF; convert it to degC"):
        run(rock(**{"TEMP (degF)": 176}), parameters={"temperature": "=TEMP", "rw_temperature": "20 degC"})


def test_a_carbonate_density_with_a_sandstone_neutron_is_pointed_out():
    carbonate = {"neutron_scale": "limestone", "rho_matrix": 2.71}
    assert "Set `lithology` too" in said(run(parameters=carbonate))
    assert "Set `lithology` too" not in said(run(parameters=carbonate | {"lithology": "limestone"}))


def test_an_estimated_sxo_says_so():
    result = run()
    assert "estimate" in said(result)
    assert "estimate" in result.to_well().curve("SXO").description
    assert "estimate" not in run(rock(RXO=8), parameters={"rmf": 0.2}).to_well().curve("SXO").description


def test_oil_mud_gives_no_flushed_zone():
    result = run(rock(RXO=8), parameters={"mud": "oil", "rmf": 0.2})
    assert not {"SXO", "VMOV", "VRES", "MHI"} & result.curves.keys()
    assert all(np.isnan(row.movable) for row in result.summary)


def test_auto_endpoints_and_shale_point_find_the_true_beds():
    shale = np.arange(200) % 2 == 0
    beds = {"GR": (130, 25), "RHOB": (2.5, 2.3), "NPHI": (0.38, 0.2), "RT": (1.7, 20)}
    well = rock(**{name: np.where(shale, *values) for name, values in beds.items()})
    unknown = dict.fromkeys(["gr_clean", "gr_shale", "rsh", "rho_shale", "nphi_shale"])
    used = {each.name: each for each in run(well, parameters=unknown).overview.parameters}
    assert [float(used[name].text) for name in unknown] == [25, 130, 1.7, 2.5, 0.38]
    assert all(used[name].origin.startswith("auto") for name in unknown)
