from dataclasses import astuple

import pytest

from shalysat_cli.formats.las.header import parse_line
from shalysat_cli.formats.reading import read_other_section
from tests.formats.small_files import columns, las, read, said


@pytest.mark.parametrize(
    ("line", "is_curve", "parts"),
    [
        (" BHT .DEGC  35.5000: BOTTOM HOLE", False, ("BHT", "DEGC", "35.5000", "BOTTOM HOLE")),
        ("TIML.hh:mm 23:15 23-JAN: Logger: at bottom", False, ("TIML", "hh:mm", "23:15 23-JAN", "Logger: at bottom")),
        ("LOC . SEC : 12 TWP : 3 : LOCATION", False, ("LOC", "", "SEC : 12 TWP : 3", "LOCATION")),
        ("TIME. 14:48:00:Stopped", False, ("TIME", "", "14:48:00", "Stopped")),
        ("NULL.-999.25:", False, ("NULL", "", "-999.25", "")),
        ("WELL.\tHOLE 5\t\tWELL", False, ("WELL", "", "HOLE 5", "WELL")),
        ("DRILLED :12.11.2010", False, ("DRILLED", "", "12.11.2010", "")),
        ("DEPT.FT: 1 DEPTH", True, ("DEPT", "FT", "", "1 DEPTH")),
        ("RT .ohm.m 07 120 : RT:rC:v1", True, ("RT", "ohm.m", "07 120", "RT:rC:v1")),
        ("TDEP..1IN : x", True, ("TDEP", ".1IN", "", "x")),
        ("I. Res..OHM-M : x", True, ("I. Res.", "OHM-M", "", "x")),
        (".ILM .[OHMM] : x", True, (".ILM", "OHMM", "", "x")),
        ("GR:2.GAPI : x", True, ("GR:2", "GAPI", "", "x")),
        ("GR GAPI : natural gamma.", True, ("GR", "GAPI", "", "natural gamma.")),
        (".RILD.Ohm-m : x", True, (".RILD", "Ohm-m", "", "x")),
        (".ohm.m : x", True, ("", "ohm.m", "", "x")),
        ("GR.1.GAPI : x", True, ("GR.1", "GAPI", "", "x")),
        ("Gamma Ray .gAPI  natural", True, ("Gamma Ray", "gAPI", "", "natural")),
        ("DT .US/M", True, ("DT", "US/M", "", "")),
    ],
)
def test_header_lines(line, is_curve, parts):
    assert astuple(parse_line(line, is_curve)) == parts


@pytest.mark.parametrize("version", ["1.2", "2.0"])
@pytest.mark.parametrize("line", ["WELL. WELL: A-1", "WELL. A-1 : WELL NAME"])
def test_the_well_name_is_found_on_either_side_of_the_colon(version, line):
    assert read(las("1 2 3", well=line).replace("2.0", version)).name == "A-1"


def test_free_text_comments_and_unknown_sections_are_kept():
    text = "Exported today\n" + las("1 2 3", parameters="\n#MNEM.UNIT\n#-----\n# Ask the geologist\nLogged by J. Doe")
    well = read(text.replace("~C\n", "~Tops\nSAND 100\n~Other\n  as it  is\n~C\nThe curves follow\n"))
    assert well.other == (
        *("Exported today", "# Ask the geologist", "Logged by J. Doe"),
        *("Section Tops", "SAND 100", "  as it  is", "The curves follow"),
    )
    assert columns(well) == {"DEPT": [1], "GR": [2], "RT": [3]}
    assert "line 12: free text in ~P" in said(well.notices)


@pytest.mark.parametrize("remark", ["Note: spliced", "Edited by J. Doe: see report", "MNEM.UNIT CODE : DESCRIPTION"])
def test_a_remark_among_the_curves_is_no_curve(remark):
    well = read(las("1 2 3\n2 3 4\n", f"DEPT.M|{remark}|GR.|RT."))
    assert columns(well) == {"DEPT": [1, 2], "GR": [2, 3], "RT": [3, 4]}
    assert well.other == (remark,) and "line 10: free text in ~C" in said(well.notices)


def test_curve_lines_without_dot_or_colon_count_if_the_rows_have_their_columns():
    well = read("~C\nDEPT M depth\nGamma Ray GAPI\nDeep Res.\n~A\n1 2 3\n2 3 4\n")
    assert [(c.mnemonic, c.unit) for c in (well.depth, *well.curves)] == [
        ("DEPT", "M"),
        ("Gamma Ray", "GAPI"),
        ("Deep Res", ""),
    ]
    assert not well.notices


def test_a_null_value_after_the_colon():
    text = las("1 -1 3").replace("2.0", "1.2").replace("NULL. -999.25 :", "NULL. NULL VALUE : -1")
    assert columns(read(text))["GR"] == [None]


def test_the_data_of_las_3_name_their_own_definition():
    text = "~Log_Definition[1]\nDEPT.M :\nRT. :\n~Log_Definition[2]\nDEPT.M :\nGR. :\n"
    text += "~Log_Data | Log_Definition[2]\n1 2\n"
    assert columns(read(text)) == {"DEPT": [1], "GR": [2]}


def test_the_log_is_found_among_the_sections_of_las_3():
    text = (
        "~Version\nVERS. 3.0 :\nDLM. COMMA :\n~Core_Definition\nTOP.M :\n~Core[1] | Core_Definition\n5\n"
        "~Log_Parameter\nBS.IN 8 :\n~Log_Definition\nDEPT.M : {F}\nLITH. : {S}\nGR. :\n"
        '~Log_Data | Log_Definition\n1,"sand, fine",2\n2,shale,\n~Perforations | Perforations_Definition\n7,8\n'
    )
    well = read(text)
    assert columns(well) == {"DEPT": [1, 2], "LITH": ["sand, fine", "shale"], "GR": [2, None]}
    assert [line.mnemonic for line in well.parameters] == ["BS"]


@pytest.mark.parametrize("change", [str.lower, lambda text: "\n".join(f'"{line}"' for line in text.split("\n"))])
def test_lower_case_and_quoted_lines(change):
    well = read(change(las("1 -999.25 3", well="WELL. a : WELL")))
    assert (well.name, list(columns(well).values())) == ("a", [[1], [None], [3]])


def test_the_other_section_is_read_without_the_data():
    record = "SHALYSAT " + "x" * 50_000
    text = las("not even numbers", parameters=f"\n~Other\nnote\n{record}")
    assert read_other_section(text.encode("utf-16")) == ("note", record)
