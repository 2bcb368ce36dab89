import pytest

from shalysat_cli.errors import WellError
from tests.formats.small_files import columns, read, said

CLEAN = {"Depth": [1000, 1000.5], "GR": [50, None], "RHOB": [2.35, 2.125]}


@pytest.mark.parametrize(
    "text",
    [
        "Depth (m),GR (API),RHOB [g/cc]\n1000,50,2.35\n1000.5,,2.125\n",
        "Depth,GR,RHOB\nm,API,g/cc\n1000,50,2.35\n1000.5,-999.25,2.125",
        "Depth,metres,\nDepth,GR,RHOB\nmeasured,gamma,density\nm,API,g/cc\n1000,50,2.35\n1000.5,,2.125",
        "sep=;\nDepth;GR;RHOB\n(m);(API);(g/cc)\n1000;50;2,35\n1000,5;#N/A;2,125\n;;\n",
        "Depth (m);GR (API);RHOB (g/cc)\n1.000;50;2,350\n1.000,5;;2,125\n",
        'Depth (m),GR (API),RHOB (g/cc)\n"1,000",50,2.350\n"1,000.5",,2.125\n',
        '"Depth, m","GR, API","RHOB, g/cc"\n1000,50,"2,350"\n"1000,5",,"2,125"\n',
        "Depth (m)\tGR (API)\tRHOB (g/cc)\n1\xa0000\t50\t2,35\n1\xa0000,5\t\t2,125\n",
        "Logs by depth, run 1\nTop depth,1000\n,,\n\n"
        "Depth (m),GR (API),RHOB (g/cc)\n\n1000,50,2.35\n,,\n1000.5,,2.125\nEnd\n",
        ",Depth (m) , GR (API) , RHOB (g/cc),,\n, 1000 , 50 , 2.35,,\n,1000.5,,2.125\n",
        'GR (API),"Depth\n(m)",RHOB (g/cc)\n50,1000,2.35\n,1000.5,2.125\n',
        "Depth,GR,RHOB\n1000 m,50 API,2.35 g/cc\n1000.5 m,n/a,2.125 g/cc\nTotal,50,4.475\n",
        "Depth\xa0(m),\u200bGR (API),RHOB (g/cc)\n\uff11000,50\0,2.35\n1000.5,,2.125\n",
        "m,API,g/cc\nDepth,GR,RHOB\n1000,50,2.35\n1000.5,,2.125\n",
        "Depth (m) GR (API) RHOB (g/cc)\n1000\t50\t2.35\n1000.5\t\t2.125\n",
        "Depth,GR,RHOB\nm,API,g/cc\n1000 50 2.35\n1000.5 -999.25 2.125\n",
        "Depth\tGR\tRHOB\nm\tAPI\tg/cc\n1000;50;2,35\n1000,5;;2,125\n",
        "# Depth GR RHOB\nm API g/cc\n 1000   50  2.35\n 1000.5 -999 2.125\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_spreadsheet_forms_read_as_the_clean_one(text, encoding):
    well = read(text.replace("\n", "\r\n"), encoding)
    assert columns(well) == CLEAN
    assert [curve.unit for curve in (well.depth, *well.curves)] == ["m", "API", "g/cc"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("DEPTH,GR,RT\n1,2,3\n2,3\n3,4,5\n", "line 3 has 2 cells, but the header has 3"),
        ("DEPTH,GR\n1,2,5\n2,3,5\n", "line 2 has 3 cells"),
        ('DEPTH,RT\n1,"1,234"\n', "decimal comma or a thousands separator"),
        ('DEPTH,GR,X\n1,2,"a\n2,3,b\n3,4,c\n', "line 2: a quotation mark is never closed"),
        ("WELL,DEPTH,GR\nA,1,2\nB,1,3\n", "holds 2 wells"),
        ("TVD,GR\n1,2\n", "needs a depth column"),
        ("DEPTH,GR\n", "no rows"),
        ("DEPTH,NPHI\n1,15%\n2,0.2\n", "line 3: `0.2` lacks the `%`"),
    ],
)
def test_what_cannot_be_read_safely_is_refused(text, message):
    with pytest.raises(WellError, match=message):
        read(text)


@pytest.mark.parametrize("text", ["Well: A-1\nMD,GR\n1,2\n", "Well name,A-1\nMD,GR\n1,2\n", "WELL,MD,GR\nA-1,1,2\n"])
def test_the_well_is_named_by_a_title_or_a_column(text):
    assert read(text).name == "A-1"


@pytest.mark.parametrize("unit", ["mD", "md", "MD"])
def test_millidarcies_above_the_names_are_no_depth(unit):
    well = read(f"m,API,{unit}\nDEPTH,GR,PERM\n1,50,300\n2,60,20\n")
    assert (well.depth.mnemonic, well.depth.unit, columns(well)["PERM"]) == ("DEPTH", "m", [300, 20])


def test_units_from_a_suffix_and_from_percent_cells():
    well = read("depth_ft,NPHI\n1,15%\n2,20.5 %\n")
    assert (well.depth.unit, well.curves[0].unit, columns(well)["NPHI"]) == ("ft", "%", [15, 20.5])


def test_a_log_that_starts_with_empty_cells():
    well = read("DEPTH,GR,RT\n" + "".join(f"{depth},,\n" for depth in range(9)) + "9,50,2\n")
    assert columns(well)["GR"] == [None] * 9 + [50]


def test_a_footer_is_no_row():
    well = read("DEPTH,GR\n1,20\n2,40\nChecked,30\n")
    assert columns(well) == {"DEPTH": [1, 2], "GR": [20, 40]}
    assert "line 4 has no depth" in said(well.notices)
