# ruff: noqa: RUF001
import numpy as np
import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats.las.header import parse_line
from shalysat_cli.wells.roles import assign_roles
from shalysat_cli.wells.well import Curve, HeaderLine, Well
from tests.formats.small_files import said

ROWS = 100


def well_of(curves, depth="DEPT.M", step=0.5, **header):
    """``curves`` maps lines of ~C to a number or to values."""
    lines = {depth: 1000 + step * np.arange(ROWS)} | curves
    made = []
    for text, values in lines.items():
        line = parse_line(text, is_curve=True)
        made.append(Curve(line.mnemonic, line.unit, np.full(ROWS, values, float), line.description, line.value))
    return Well(made[0], tuple(made[1:]), **header)


def between(start, stop, value):
    return np.where((np.arange(ROWS) >= start) & (np.arange(ROWS) < stop), value, np.nan)


@pytest.mark.parametrize(
    ("curves", "role", "mnemonic", "notice"),
    [
        ({"ILM.OHMM": 2, "SFLU.OHMM": 3, "ild.OHMM": 1}, "rt", "ild", "SFLU was taken as the flushed-zone"),
        ({"AT10.OHMM": 2, "AT90.OHMM": 3, "RXOZ.OHMM": 1}, "rt", "AT90", ""),
        ({"RT.OHMM": np.nan, "LLD.OHMM": 3}, "rt", "LLD", "RT has no readings"),
        ({"RT.OHMM": 0, "LLD.OHMM": 3}, "rt", "LLD", "RT has no readings"),
        ({"RT.OHMM": between(0, 4, 1), "LLD.OHMM": 3}, "rt", "LLD", "only 4 of 100"),
        ({"ILD.OHMM": between(0, 30, 1), "ILM.OHMM": 3}, "rt", "ILD", ""),
        ({"ILM.OHMM": 2}, "rt", "ILM", "medium-reading"),
        ({"RT.OHMM : Shallow resistivity": 2}, "rt", "RT", "less than deep"),
        ({"RT.MIN": 2, "RD.OHMM": 3}, "rt", "RD", "RT is in MIN"),
        (
            {"ILD.OHMM": between(0, 70, 1), "LLD.OHMM": between(70, 100, 1), "RHOB.G/CC": between(70, 100, 2.3)},
            *("rt", "LLD", "ILD has readings between 1000 and 1034.5"),
        ),
        ({"X7.OHMM : Deep induction": 2}, "rt", "X7", "its description"),
        ({"DRHO.G/CC": 0.02, "RHOC.G/CC": 0.01, "RHOB_QC.": 1, "RHOB_CORR.G/CC": 0.1}, "rhob", None, ""),
        ({"DEN.G/CC : Density correction": 0.02, "HDEN.G/CC": 2.3}, "rhob", "HDEN", ""),
        ({"RHOB.G/CC : Density with borehole correction": 2.3}, "rhob", "RHOB", ""),
        ({"RHOB_EDIT.G/CC": 2.3, "RHO_MA.G/CC": 2.65}, "rhob", "RHOB_EDIT", "its mnemonic"),
        ({"NEUT.CPS": 900}, "nphi", None, "NEUT is in CPS"),
        ({"DTS.US/F": 150, "DT_S.US/F": 150, "DT.US/F : Shear slowness": 150}, "dt", None, ""),
        ({"DCAL.IN : Differential caliper": 2}, "caliper", None, ""),
        ({"COND.US/CM : Fluid conductivity": 900, "LAT.": 58}, "rt", None, "COND is `Fluid conductivity`"),
        ({"COND.US/CM": 900, "LN.OHMM": 5}, "rt", "LN", "unfocused"),
        ({"RHOZ.G/C3 : Std. Res. Formation Density": 2.3}, "rhob", "RHOZ", ""),
        ({"RHOB.G/C3 : Density std. dev.": 2.3}, "rhob", None, "RHOB is `Density std. dev.`"),
        ({"RHOM.G/CC : Apparent grain density": 2.68}, "rhob", None, "RHOM is `Apparent grain density`"),
        ({"DPHI.V/V : Porosity, matrix density 2.65": 0.2}, "dphi", "DPHI", ""),
        ({"DT1.US/F": 150, "DT2.US/F": 150, "DT_STON.US/F": 210}, "dt", None, ""),
        ({"NPHI_DOL.V/V": 0.1, "SNP.V/V": 0.2, "NPHI_SAN.V/V": 0.24}, "nphi", "NPHI_SAN", ""),
        ({"NEUT.": 1500}, "nphi", None, "no neutron porosity"),
        ({"RES_10.OHMM": 1, "RES_90.OHMM": 2}, "rt", "RES_90", "unknown depth"),
        ({"RT_SHALLOW.OHMM": 1}, "rt", "RT_SHALLOW", "less than deep"),
        ({"RT_LOG.": 0.6, "RT_WET.OHMM": 1, "RT_RXO.": 2}, "rt", None, ""),
        ({"AHT6.OHMM": 1, "AHT9.OHMM": 2}, "rt", "AHT9", ""),
        ({"GRMAX.API : Gamma ray shale value": 120}, "gr", None, ""),
        ({"TEMP.DEGC": 80}, "temperature", None, ""),
        ({"TVDSS.M": -900}, "tvd", None, ""),
    ],
)
def test_the_choice_of_curve(curves, role, mnemonic, notice):
    logs = assign_roles(well_of(curves), {}, {})
    assert getattr(logs.by_role.get(role), "mnemonic", None) == mnemonic
    assert notice in said(logs.notices) if notice else not logs.notices
    assert not logs.unsettled


NOISE = np.random.default_rng(1).normal(1, 0.05, (5, ROWS))
MEASURED = {"GR.API": 80 * NOISE[0], "NPHI.V/V": 0.2 * NOISE[1], "RT.OHMM": 5 * NOISE[2]}
DENSITY, LIVE = 2.3 * NOISE[3], 4 * NOISE[4]
HOLES = np.where(np.arange(ROWS) % 5, 1, np.nan)


@pytest.mark.parametrize(
    ("curves", "role", "mnemonic", "notice"),
    [
        ({"RHOB.G/CC": DENSITY * HOLES, "ROBB.G/CC": DENSITY}, "rhob", "ROBB", "RHOB has gaps"),
        ({"RHOB.G/CC": DENSITY * between(0, 90, 1), "ROBB.G/CC": DENSITY}, "rhob", "RHOB", ""),
        ({"DT.US/F": between(0, 90, 20 * LIVE), "DT_2.US/F": 20 * LIVE}, "dt", "DT_2", "only 90 of 100"),
        ({"RHOB.G/CC": 2.3, "ZDEN.G/CC": DENSITY}, "rhob", "ZDEN", "RHOB stays at 2.3"),
        ({"RHOM.KG/M3": 2680 + 100 * (NOISE[4] - 1) * 4, "RHO.G/CC": DENSITY}, "rhob", "RHO", "grain density"),
        ({"RHOB.G/CC": 2.65}, "rhob", None, "RHOB is stuck at 2.65"),
        ({"RHOB.G/CC": 2.3}, "rhob", "RHOB", "flat at 2.3"),
        ({"MSFL.OHMM": 50}, "rxo", None, "MSFL is stuck at 50"),
        ({"MSFL.OHMM": 2000, "MLL.OHMM": LIVE}, "rxo", "MLL", "MSFL stays at 2000"),
        ({"CALI.IN": 8.5}, "caliper", "CALI", ""),
        ({"RHOB_NORM.": np.linspace(0, 1, ROWS)}, "rhob", None, "rescaled"),
        ({"RHOB_NORM.G/CC": DENSITY}, "rhob", "RHOB_NORM", "its mnemonic"),
        ({"XQ7.G/CC": DENSITY}, "rhob", None, "XQ7 could be the bulk density"),
        ({"DRHO.G/CC": DENSITY / 100, "RHOMA.G/CC": DENSITY, "DTS.US/F": 40 * LIVE}, "rhob", None, ""),
    ],
)
def test_the_choice_by_what_a_curve_holds(curves, role, mnemonic, notice):
    logs = assign_roles(well_of(MEASURED | curves), {}, {})
    assert getattr(logs.by_role.get(role), "mnemonic", None) == mnemonic
    assert notice in said(logs.notices) if notice else not logs.notices


def test_constants_in_a_file_made_by_hand_take_their_roles():
    blocks = np.repeat([1.0, 4.0], ROWS // 2)
    curves = {"GR.API": 30 * blocks, "RT.OHMM": 2000, "RXO.OHMM": 2000, "RHOB.G/CC": 2.65, "NPHI.V/V": blocks / 10}
    logs = assign_roles(well_of(curves), {}, {})
    assert len(logs.by_role) == len(curves) and not logs.notices


@pytest.mark.parametrize(
    ("line", "value", "role", "standard"),
    [
        ("NPHILS.PU", 20, "nphi", 0.2),
        ("CNS.%", 20, "nphi", 0.2),
        ("HRD.OHMM", 5, "rt", 5),
        ("Ring resistivity.ohm.m", 5, "rt", 5),
        ("GammaTotal.API", 70, "gr", 70),
        ("HCALI.IN", 8.5, "caliper", 8.5),
        ("DTSI.US/M", 300, "dt", 91.44),
        ("RV.OHMM", 9, "rv", 9),
        ("ИК.мСм/м", 250, "rt", 4),
        ("БМК.Oм*м", 5, "rxo", 5),
        ("ДС.", 0.254, "caliper", 10),
        ("ГГК-П.г/см³", 2.3, "rhob", 2.3),
        ("C1X.мкс/м : Интервальное время", 300, "dt", 91.44),
        ("深侧向.欧姆·米", 5, "rt", 5),
        ("声波时差.μs/m", 300, "dt", 91.44),
        ("X1.% : 补偿中子", 20, "nphi", 0.2),
        ("SÓNICO.useg/pie", 90, "dt", 90),
        ("X1.ohmios-m : Inducción profunda", 5, "rt", 5),
        ("X1.u.p. : Porosidad neutrón", 20, "nphi", 0.2),
        ("CILD.MM/M", 250, "rt", 4),
        ("ILD.mS / m", 250, "rt", 4),
        ("ILD(mmho/m). : x", 250, "rt", 4),
    ],
)
def test_names_and_units_of_many_countries(line, value, role, standard):
    well = well_of({line if ":" in line else f"{line} :": value})
    assert assign_roles(well, {}, {}).by_role[role].values == pytest.approx(standard)


@pytest.mark.parametrize(
    "line", ["RT.¬‘¬/¬", "RT.???/?", "RT.\ufffd\ufffd", "RT.1/ohm", "RT.kohm.m", "RT(??/?). :", "IK."]
)
def test_a_unit_that_is_not_understood_is_not_taken_as_absent(line):
    logs = assign_roles(well_of({line: 250}), {}, {})
    assert not logs.by_role and "mS/m" in logs.unsettled["rt"]


def test_one_curve_does_not_play_both_resistivities():
    assert list(assign_roles(well_of({"SFLU.OHMM": 2}), {}, {}).by_role) == ["rt"]


@pytest.mark.parametrize(
    ("line", "value", "standard", "has_notice"),
    [
        ("RHOB.K/M3", 2350, 2.35, False),
        ("RHOB.", 2350, 2.35, True),
        ("RHOB.G/CC", 2350, 2.35, True),
        ("RHOB.KG/M3", 2.35, 2.35, True),
        ("NPHI.PU", 25, 0.25, False),
        ("NPHI. PU", 25, 0.25, False),
        ("NPHI.PU", 1.5, 0.015, False),
        ("NPHI.V/V", 25, 0.25, True),
        ("NPHI.%", 0.25, 0.25, True),
        ("NPHI.UNKNOWN", 0.25, 0.25, True),
        ("DT.US/M", 300, 91.44, False),
        ("DT.US/F", 160, 160, False),
        ("DT.US/F", 300, 91.44, True),
        ("DT.", 90, 90, True),
        ("CILD.MMHO/M", 250, 4, True),
        ("CILD.", 250, 4, True),
        ("CALI.", 215.9, 8.5, True),
        ("GR.CPS", 900, 900, True),
        ("TVD.FT", 1000, 304.8, False),
        ("TVD_ft.", 1000, 304.8, False),
        ("DT_us_m.", 200, 60.96, False),
        ("ILD_mmho_m.", 250, 4, True),
        ("ILD.MILLIMHOS", 250, 4, True),
    ],
)
def test_units_are_settled_and_a_rerun_can_pin_them(line, value, standard, has_notice):
    well = well_of({line: value})
    logs = assign_roles(well, {}, {})
    (log,) = logs.by_role.values()
    assert log.values == pytest.approx(standard)
    assert bool(logs.notices) == has_notice
    pinned = assign_roles(well, {log.role: log.mnemonic}, {log.mnemonic: log.unit})
    np.testing.assert_array_equal(pinned.by_role[log.role].values, log.values)


@pytest.mark.parametrize(
    ("line", "value", "role", "unit"),
    [
        ("DT.", 160, "dt", "us/m"),
        ("RHOB.G/CC", 235, "rhob", "kg/m3"),
        ("CILD.OHMM", 4, "rt", "ohm.m"),
        ("ILD.MSIEMENS", 250, "rt", "mS/m"),
        ("ILD.LOG(OHMM)", 0.7, "rt", "ohm.m"),
    ],
)
def test_a_doubtful_unit_names_the_line_that_settles_it(line, value, role, unit):
    well, mnemonic = well_of({line: value}), line.split(".")[0]
    logs = assign_roles(well, {}, {})
    assert not logs.by_role and f"`units: {{{mnemonic}: {unit}}}`" in logs.unsettled[role]
    assert assign_roles(well, {}, {mnemonic.lower(): unit}).by_role[role].unit == unit


def test_logs_without_units_share_one_notice():
    (notice,) = assign_roles(well_of({"GR.": 50, "ILD.": 3, "RHOB.": 2350, "NPHI.": 25}), {}, {}).notices
    assert "RHOB in kg/m3, NPHI in %, GR in API, ILD in ohm.m" in notice.message


def test_a_run_in_fractions_within_a_log_in_percent_is_noticed():
    logs = assign_roles(well_of({"NPHI.PU": np.r_[np.full(55, 0.25), np.full(45, 25)]}), {}, {})
    assert "55 samples" in said(logs.notices)


def test_impossible_samples_are_left_for_the_pipeline():
    values = np.r_[np.full(95, 0.2), np.full(5, 30)]
    np.testing.assert_array_equal(assign_roles(well_of({"NPHI.V/V": values}), {}, {}).by_role["nphi"].values, values)


def test_mappings_overrule_the_table():
    well = well_of({"ILD.OHMM": 1, "MSFL.OHMM": 2, "GR.API": 50, "T.DEGF": 212})
    logs = assign_roles(well, {"rt": "msfl", "gr": "None", "temperature": "T"}, {})
    assert {role: log.values[0] for role, log in logs.by_role.items()} == {"rt": 2, "temperature": 100}


@pytest.mark.parametrize(
    ("curves", "units", "message"),
    [({"rt": "ILDD"}, {}, "Did you mean `ILD`"), ({}, {"ILD": "degC"}, "not a unit of resistivity")],
)
def test_a_wrong_mapping_is_an_error(curves, units, message):
    with pytest.raises(WellError, match=message):
        assign_roles(well_of({"ILD.OHMM": 1}), curves, units)


@pytest.mark.parametrize(
    ("well", "units", "unit"),
    [
        (well_of({}, "DEPT..1IN"), {}, "0.1 in"),
        (well_of({}, "DEPT.M"), {"dept": "feet"}, "ft"),
        (well_of({}, "DEPT.", information=(HeaderLine("STRT", "F", "1000"),)), {}, "ft"),
        (well_of({}, "DEPT.", step=0.1524), {}, "m"),
        (well_of({}, "DEPT."), {}, ""),
    ],
)
def test_the_depth_unit(well, units, unit):
    logs = assign_roles(well, {}, units)
    assert logs.depth_unit == unit
    assert ("units: {DEPT: ft}" in logs.unsettled.get("depth", "")) == (not unit)


@pytest.mark.parametrize("index", ["ETIM.S", "TIME.", "INDEX.ms"])
def test_a_log_against_time_is_refused(index):
    with pytest.raises(WellError, match="time, not depth"):
        assign_roles(well_of({"GR.API": 50}, index), {}, {})


JITTER = 1 + 0.05 * np.random.default_rng(0).standard_normal(ROWS)
THREE_LOGS = {"GR.GAPI": 60 * JITTER, "RHOB.G/CC": 2.3 * JITTER, "RT.OHMM": 5 * JITTER}


@pytest.mark.parametrize(
    ("curves", "role", "mnemonic"),
    [
        ({"RT.OHMM": np.nan_to_num(between(0, 40, JITTER), nan=2000), "LLD.OHMM": JITTER}, "rt", "LLD"),
        ({"GR.GAPI": np.nan_to_num(between(50, 100, 60 * JITTER)), "SGR.GAPI": 60 * JITTER}, "gr", "SGR"),
        ({"GR.GAPI": np.repeat(60 * JITTER[::5], 5), "SGR.GAPI": 60 * JITTER}, "gr", "SGR"),
        ({"GR_RT.GAPI": 60 * JITTER, "GR_RM.GAPI": 60 * JITTER}, "gr", "GR_RM"),
        ({"GR.GAPI : Real-time": 60 * JITTER, "GR_MEM.GAPI": 60 * JITTER}, "gr", "GR_MEM"),
        ({"GR.GAPI : Real-time": 60 * JITTER, "GR_MEM.GAPI": between(0, 30, 60 * JITTER)}, "gr", "GR"),
        ({"RT. : Rock type": np.repeat([1, 2, 3, 1], 25), "LLD.OHMM": JITTER}, "rt", "LLD"),
        ({"RHOB.G/CC": 1.2 * JITTER, "DENS.G/CC": 2.3 * JITTER}, "rhob", "DENS"),
        ({"DEN_CORR.G/CC": 2.3 * JITTER}, "rhob", "DEN_CORR"),
        ({"DEN_CORR.G/CC": JITTER - 1}, "rhob", None),
        ({"DENCORR.G/CC": JITTER - 1}, "rhob", None),
        ({"CORE_GR.GAPI": 60 * JITTER, "LWD_GR.GAPI": 60 * JITTER}, "gr", "LWD_GR"),
        ({"RHOBEDIT.G/CC": 2.3 * JITTER}, "rhob", "RHOBEDIT"),
        (THREE_LOGS | {"DT.US/F": 57}, "dt", None),
    ],
)
def test_a_curve_that_measures_the_rock_comes_first(curves, role, mnemonic):
    logs = assign_roles(well_of(curves), {}, {})
    assert getattr(logs.by_role.get(role), "mnemonic", None) == mnemonic and not logs.unsettled


def test_a_description_can_say_that_a_curve_is_a_conductivity():
    assert assign_roles(well_of({"ILD. : Deep induction (mmho/m)": 250}), {}, {}).by_role["rt"].values[0] == 4
    assert "ohm.m or mS/m" in assign_roles(well_of({"ILD. : Conductividad": 250}), {}, {}).unsettled["rt"]
    assert assign_roles(well_of({"ILD. : Resistivity from conductivity": 250}), {}, {}).by_role["rt"].values[0] == 250
