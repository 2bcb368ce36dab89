"""Core tables as laboratories send them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.core.titles import meaning_of

NAN = np.nan


def told(table):
    return "\n".join(map(str, table.notices))


TITLES = {
    "depth": "Depth (m)|DEPTH_FT|MD|md|Sample depth|OrigDepth|Driller's depth|Depth (mMD)|Depth m RKB|Top MD|Tiefe",
    "porosity": "Porosity (%)|CPOR|PORC|Por., hor.|He por|PHI_CORE|CorePorosity"
    "|Helium Porosity, frac|PHIE|POR_PCT|Ø (%)|Helium porosity (% BV)|Porosity, % bulk volume",
    "sw": "Sw (%)|SWC|CSW|Water saturation (% pore volume)|Sw, Dean-Stark|Saturation Water|WaterSat|SW_CORE|Sw (%PV)",
    "vsh": "Vsh|VSH_CORE|Shale volume (%)|Vclay|Total clay (%)|V_sh",
    "qv": "Qv (meq/ml)|QV_CORE",
    "permeability": "Kh (mD)|KLHC|CKHL|CKHG|KAIR|Kmax|K90|PERM|Permeability (mD)|k|Klinkenberg|Perm, horizontal",
    "well": "Well|WELL_NAME|Wellbore ID|Well no.|Hole ID",
    "core": "Core|CORE_NO|Core no.|Core #",
    None: "Sample|Sample no.|Plug|TVD|Depth (TVDSS)|Water depth|Depth unit|mD|So|So (%)|Oil saturation|Sg|Swirr"
    "|Sw irreducible|Sor|So+Sw|Pore volume (%)|NPHI|PHID|Log porosity|Sw_log|Water (cc)|Sw (% bulk)|Porosity type"
    "|Water-filled porosity|Grain density|CEC|Core gamma|Water content|K (%)|Kv/Kh|Kro",
}


@pytest.mark.parametrize(("title", "role"), [(each, role) for role in TITLES for each in TITLES[role].split("|")])
def test_title(title, role):
    meaning = meaning_of(title)
    assert (meaning.role if meaning else None) == role


@pytest.mark.parametrize(
    "text",
    [
        "Depth (m),Porosity (%),Sw (%)\n1000.5,17.5,35\n1001,21,\n",
        "Depth (m);Porosity (%);Sw (%)\n1000,5;17,5;35\n1001;21;n/a\n",
        "Report\nDepth:\tdriller's\n\nDepth\tCPOR\tSw\nm\t%\t%\n1000.5\t17.5\t35\n1001\t21\t-999.25\n",
        "DEPTH_M,PORC,SWC\n1000.5,0.175,0.35\n1001,0.21,NMP\n",
        "Depth,Por,Sw\n1000.5 m,17.5%,35 %\n1001 m,21%,<0.01\n",
        "Sample,Depth,Porosity,Saturation,\nno.,(m),(%),Oil (%),Water (%)\n1,1000.5,17.5,50,35\n2,1001,21,60,\n",
        "Sample,Core,Helium,Saturation,\nno.,Depth (m),Porosity,Oil,Water\n1,1000.5,17.5,50,35\n2,1001,21,60,\n",
        "Sample,Depth,Porosity,Fluid,Fluid\n,,helium,So,Sw\n,m,%,%,%\n1,1000.5,17.5,50,35\n2,1001,21,60,0\n",
        "Top depth (m),Base depth (m),Porosity,Sw\n1000.4,1000.6,17.5,35\n1001,,21,\n",
        "Depth (m),Porosity,Sw\n1000.4-1000.6,17.5,35\n1000.9 - 1001.1,21,\n",
        "Sample,Depth (m),Porosity,Sw\n1,1000.5,17.5,35\n2,1001,21,\nArithmetic mean,1000.75,19.25,35\n",
        "Depth,Depth unit,Porosity,Sw\n1000.5,m,17.5,35\n1001,m,21,\n",
        "Core depth (ft),Log depth (m),Por vert,Por hor,So,Sw\n3280,1000.5,9,17.5,50,35\n3282,1001,9,21,60,\n",
        "Core,Log,,\nDepth (m),Depth (m),Porosity,Sw\n999,1000.5,17.5,35\n999.5,1001,21,\n",
        "Depth(m)   Porosity   Sw\n1000.5 17.5 35\n1001 21 -\n",
    ],
)
def test_one_table_in_many_forms(read, text):
    table = read(text)
    assert table.depth_unit == "m"
    assert_allclose(table.plugs.depth, [1000.5, 1001])
    assert_allclose(table.plugs.values["porosity"], [0.175, 0.21])
    assert_allclose(table.plugs.values["sw"], [0.35, NAN])


def test_each_choice_of_column_is_told_with_a_flag_that_changes_it(read):
    text = "OrigDepth,DEPTH,CPORV,CPOR\n1000,1001.5,10,20\n"
    table = read(text)
    assert (table.plugs.depth[0], table.plugs.values["porosity"][0]) == (1001.5, 0.2)
    assert "--core-column depth=OrigDepth" in told(table)
    assert "--core-column porosity=CPORV" in told(table)
    other = read(text, columns={"depth": "origdepth", "porosity": "3"})
    assert (other.plugs.depth[0], other.plugs.values["porosity"][0]) == (1000, 0.1)


def test_a_column_of_shifts_is_not_depth_and_is_not_ignored_in_silence(read):
    table = read("Depth shift,Depth,Por\n1.5,1000,20\n")
    assert table.plugs.depth[0] == 1000
    assert "--core-shift" in told(table)


def test_unknown_titles_are_mapped(read):
    table = read("Report\nZ (ft),A,B\n3000,20,0.4\n", columns={"depth": "Z", "porosity": "A", "sw": "B"})
    assert (table.depth_unit, table.plugs.values["porosity"][0], table.plugs.values["sw"][0]) == ("ft", 0.2, 0.4)
    with pytest.raises(ConfigError, match="Did you mean `Porosity`"):
        read("Depth,Porosity\n1000,20\n", columns={"porosity": "Porosty"})


def test_a_description_names_no_well(read):
    table = read("Depth,Porosity,Rock\n1000,20,sand\n,,well cemented\n1001,21,sand\n")
    assert (len(table.plugs), table.well_names) == (2, [])


def test_oil_saturation_is_never_water(read):
    table = read("Depth,Porosity,So,Saturation\n1000,20,60,70\n")
    assert "sw" not in table.plugs.values
    assert "--core-column sw=" in told(table)


@pytest.mark.parametrize(
    ("title", "cells", "expected", "notice"),
    [
        ("Porosity", [17, 0.8, 21], [0.17, 0.008, 0.21], "read as percent"),
        ("Porosity (%)", [0.17, 0.2], [0.17, 0.2], "whatever its title says"),
        ("Porosity (frac)", [17, 20], [0.17, 0.2], "whatever its title says"),
        ("Porosity (%)", [0.5, 0.8, 0.9], [0.005, 0.008, 0.009], ""),
        ("Porosity (%)", [0.2, 0.3, 0.4, 0.7, 2, 3, 4], [0.002, 0.003, 0.004, 0.007, 0.02, 0.03, 0.04], ""),
        ("Porosity (%)", [17, 0.2, 21], [0.17, 0.002, 0.21], "line 3: `0.2`"),
        ("Porosity", [0.1, 0.2, 0.2, 0.3, 17], [0.1, 0.2, 0.2, 0.3], "line 6: `17`"),
        ("Porosity", [17, "<0.01", -3, 0], [0.17], "a limit"),
        ("Vsh", [0, 0.5, 0.3, 0.2, 12, 30, 20], [0, 0.005, 0.003, 0.002, 0.12, 0.3, 0.2], "read as percent"),
        ("Qv (meq/L)", [250, 30], [0.25, 0.03], ""),
        ("Qv", [1.5, 2.5], [1.5, 2.5], ""),
    ],
)
def test_percent_or_fraction(read, title, cells, expected, notice):
    table = read(f"Depth,{title}\n" + "".join(f"{1000 + row},{cell}\n" for row, cell in enumerate(cells)))
    assert_allclose(*table.plugs.values.values(), expected)
    assert notice in told(table)


def test_a_typed_unit_wins(read):
    table = read("Depth (m),Porosity\n1000,0.4\n", units={"depth": "ft", "porosity": "%"})
    assert (table.depth_unit, table.plugs.values["porosity"][0]) == ("ft", 0.004)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Sample,Porosity\n1,20\n", "--core-column depth="),
        ("TVD,Porosity\n1000,20\n", "--core-column depth="),
        ("Depth,Porosity\n1,20\n2,21\n3,22\n", "sample numbers"),
        ("Depth,CEC\n1000,20\n", "Its columns: `Depth`, `CEC`"),
        ("Depth,Porosity\n1000,0.8\n1001,0.9\n", "--core-unit porosity=percent"),
        ("Depth,Sw\n" + "".join(f"100{row},{sw}\n" for row, sw in enumerate([0.2, 0.3, 0.4, 20, 30, 40])), "partly"),
        ("Well,Depth,Por\n" + "A,1000,20\n" * 30 + "B,1000,0.2\n" * 3, "partly"),
        ("Depth,Porosity\n1000 m,20\n3300 ft,21\n", "in ft and in m"),
        ("Depth,Porosity\n5001-02,20\n5002-03,21\n", "does not hold depths"),
        ("Top,Base,Porosity\n1000,1027,20\n", "too long"),
        ("Well,Depth,Porosity\n,1000,20\nB,1001,21\n", "line 2: no well"),
        ("Depth,Porosity\n1000,5,20,5\n1001,5,21,5\n", "line 2"),
        ("Depth,Porosity\n", "no plugs"),
    ],
)
def test_refusal(read, text, cause):
    with pytest.raises(WellError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "Well,Core,Depth,Por\nA-1,1,1000,20\n,,1001,21\n,2,1002,22\n,,1003,22\nB-2,1,1000,23\n,,1001,24\n",
        "Well: A-1\nDepth,Por\nCore no. 1,\n1000,20\n1001,21\nCore 2\n1002,22\n1003,22\n"
        "Well,B-2\nCore #1,\n1000,23\n1001,24",
        "Depth,Por\nWell A-1,\nCore 1,\n1000,20\n1001,21\nCore 2,\n1002,22\n1003,22\n"
        "Well B-2\nCore 1\n1000,23\n1001,24",
    ],
)
def test_wells_and_cores_in_columns_or_headings(read, text):
    table = read(text)
    assert list(table.wells) == ["A-1"] * 4 + ["B-2"] * 2
    assert list(table.plugs.cores) == list("112211")


@pytest.mark.parametrize(
    "text", ["Depth,CKVL,CKHG,CKHL\n1000,1,2,250\n1001,1,2,<0.01\n", "Depth,Kv (mD),Kh (D)\n1000,1,0.25\n1001,1,0\n"]
)
def test_permeability_is_horizontal_liquid_and_in_millidarcies(read, text):
    assert read(text).plugs.values["permeability"].tolist() == [250]
