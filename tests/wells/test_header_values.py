import pytest

from shalysat_cli.wells.header import header_parameters
from shalysat_cli.wells.roles import assign_roles
from tests.formats.small_files import las, read, said


def from_header(lines, curves="DEPT.F|NPHI.V/V", row="1 0.2"):
    well = read(las(row, curves, parameters="".join(f"\n{line}" for line in lines.split("|"))))
    found, notices = header_parameters(well, assign_roles(well, {}, {}))
    return {name: item.value for name, item in found.items()}, said(notices)


@pytest.mark.parametrize(
    "lines",
    [
        "RMFS.OHMM 0.98 :|MFST.DEGF 68 :",
        "RMF.OHMM 0,98 :|RMFT.C 20 :",
        "RMFT1.OHMM_DEGF. 0.98 @ 68F:|RMFS1. MEASURED:",
        "RMF.OHMM@DEGF 0.98@68 :",
        "RMF. 0.98 ohm.m at 20 °C :",
        "RMF.OHMM 0.98 : Rmf @ 68 degF",
        "RMF.OHMM 0.98 :|RMT. DEGC 20 :",
    ],
)
def test_filtrate_resistivity_with_its_temperature(lines):
    assert from_header(lines) == ({"rmf": 0.98, "rmf_temperature": 20}, "")


@pytest.mark.parametrize(
    ("lines", "metres"),
    [
        ("EREF.FT 100 :|EKB.M 40 :", 30.48),
        ("ELZ.M .00 :|EKB.M 25 :|EDF.M 24.5 :", 25),
        ("LMF. MESA ROTARIA :|EKB.M 25 :|EDF.M 24.5 :", 24.5),
        ("LMF. GL :|EKB.M 25 :", None),
        ("PDAT. MSL :|EPD.M 0 :|APD.M 25 :", 25),
        ("PDAT. MSL :|APD.M 25 :", 25),
        ("PDAT. GL :|EPD.M 0 :|APD.M 4 :", None),
    ],
)
def test_the_elevation_is_that_of_the_depth_datum(lines, metres):
    assert from_header(lines)[0].get("elevation") == metres


@pytest.mark.parametrize(
    ("lines", "notice"),
    [
        ("RMF.DEGF 74 :|MFST.DEGF 74 :", "no mud filtrate resistivity"),
        ("RMF.OHMM 0 :|MFST.DEGF 74 :", "no mud filtrate resistivity"),
        ("RMF.OHMM 0.98 :", "without a temperature"),
        ("RMF. 0.98 @ 72 :", "without a temperature"),
        ("RMF1. 0.98 @ 72F :|RMF2. 0.2 @ 70F :", "several values"),
        ("RMF.OHMM 0.3 : Rmf @ BHT|MST.DEGF 72 :", "not at the sample's temperature"),
        ("BHT. 120 :", "with a unit"),
        ("BHT.DEGF 0 :", "no bottom-hole temperature"),
        ("MATR[1]. SAND :|MATR[2]. LIME :", "both sandstone and limestone"),
        ("RMF.OHMM -999.25 :|BHT.DEGC :|MATR. 1 :|MUD. N/A :", ""),
    ],
)
def test_what_makes_no_sense_is_passed_over(lines, notice):
    found, notices = from_header(lines)
    assert not found
    assert notice in notices if notice else not notices


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("BHT.DEGF 122 :|TDD.M 990 :|TDL. 1000 :", {"bht": 50, "bht_depth": 304.8}),
        ("BHT1.DEGC 40 :|TDL1.M 900 :|BHT2.DEGC 70 :|TDL2.M 2000 :", {"bht": 70, "bht_depth": 2000}),
        ("BHT.DEGC 40 :|TDL.M 900 :|BHT.DEGC 70 :|TDL.M 2000 :", {"bht": 70, "bht_depth": 2000}),
        ("DFT. Non-oil based polymer :", {"mud": "water"}),
        ("DFT. Water-in-oil emulsion :", {"mud": "oil"}),
        ("BHT.DEGF 212 :|MRT.DEGF 104 :", {"bht": 40}),
        ("BHT.DEGF 212 :|MRT.DEGF 205 :", {"bht": 100}),
        ("DFT. Oil based mud :", {"mud": "oil"}),
        ("MUD. GEL + 5% OIL :", {"mud": "water"}),
        ("MATR. LIME :", {"neutron_scale": "limestone"}),
        ("MATR. 1.00 : MATRIX(0=LIME,1=SAND)", {"neutron_scale": "sandstone"}),
    ],
)
def test_other_values(lines, expected):
    assert from_header(lines)[0] == expected


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("NPSS.V/V", {"neutron_scale": "sandstone"}),
        ("TNPH_DOL.V/V", {"neutron_scale": "dolomite"}),
        ("NPHI.V/V : Neutron porosity (sandstone)", {"neutron_scale": "sandstone"}),
        ("DPHI.V/V", {"dphi_matrix": 2.71}),
        ("DPSS.V/V", {"dphi_matrix": 2.65}),
    ],
)
def test_what_a_curve_says_of_itself_outranks_the_header(curve, expected):
    assert from_header("MATR. LIME :|MDEN. 2710 :", f"DEPT.M|{curve}")[0] == expected


def test_a_limestone_density_porosity_hints_at_the_neutron_scale():
    found, notices = from_header("", "DEPT.M NPHI.V/V DPHI.V/V RHOB.G/CC", "1 0.2 0.1 2.539")
    assert not found and "`neutron_scale: limestone`" in notices
