import openpyxl
import pytest

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.errors import WellError
from shalysat_cli.formats.tops import Top, read_tops
from shalysat_cli.notices import Kind
from shalysat_cli.wells import names
from tests.builders import ROOT
from tests.formats.test_tops import named, tops  # noqa: F401

MISREAD = ROOT / "tests/data/misread_tops"
SYNTHETIC = named("SYNTHETIC-1")
WELL = named("Smith 1-11", "15-001-00001")


@pytest.mark.parametrize(
    "name", ["two_row_header.csv", "petrel_export.txt", "sodir.csv", "mMDRT.csv", "petra.csv", "wide.csv", "tops.xlsx"]
)
def test_exports_that_were_once_misread(name):
    found = {top.zone: top.top for top in read_tops(MISREAD / name).for_well(SYNTHETIC)}
    assert found == {"Upper Shale": 2000.5, "Gas Sand": 2060.25, "Shaly Sand": 2120.5, "Oil Sand": 2230.5}


def test_a_zone_named_like_a_unit_is_a_zone():
    assert [top.zone for top in read_tops(MISREAD / "first_row_lost.csv").for_well(SYNTHETIC)] == ["C", "D", "E"]


@pytest.mark.parametrize(
    ("name", "kind", "cause"),
    [
        ("well_in_title.csv", Kind.NO_TOPS, "no rows for the well"),
        ("ft_no_unit.csv", Kind.TOPS_MISS_THE_LOG, "would fit in feet"),
        ("negative.csv", Kind.TOPS_MISS_THE_LOG, "Negative depths are elevations"),
    ],
)
def test_tops_that_do_not_fit_give_no_zones_and_the_cause(name, kind, cause):
    config = load_config({"tops": MISREAD / name, "parameters": {"rw": 0.05}}, models=["archie"])
    result = interpret(read_well(ROOT / "sample_data/synthetic.las"), config)
    assert {row.zone for row in result.summary} == {"ALL"}
    assert any(notice.kind == kind and cause in notice.message for notice in result.notices)


LAYOUTS = {
    "no header": ("Gas Sand,1100\nB,1200.5\n", ""),
    "no header, spaces": ("Gas Sand  1100\nB  1200.5\n", ""),
    "no header, wells": ("Smith 1-11\tGas Sand\t1100\nSmith 1-11\tB\t1200.5\nJones 2\tB\t5\n", ""),
    "a zone named like a title": (
        "Zone,Top\nWell: Jones 2\nUpper Shale,5\nTop Chalk,6\nWell: Smith 1-11 (KB 9 m)\nGas Sand,1100\nB,1200.5\n",
        "",
    ),
    "a title with a comma": ("Tops for the field, ft MDKB\nZone,Top\nGas Sand,1100\nB,1200.5\n", "ft"),
    "prognosis": (",Prognosis,,Actual,\nFormation,MD,TVD,MD,TVD\nGas Sand,9,9,1100,9\nB,9,9,1200.5,9\n", ""),
    "Spanish": ("Pozo;Formación;Tope (m)\nSmith 1-11;Gas Sand;1100\nSmith 1-11;B;1200,5\n", "m"),
    "Russian": ("Скважина;Пласт;Кровля, м\nSmith 1-11;Gas Sand;1100\nSmith 1-11;B;1200,5\n", "m"),
    "wide, with subsea": ("Well,Gas Sand (MD),Gas Sand (SS),B (MD),B (SS)\nSmith 1-11,1100,-9,1200.5,-9\n", ""),
    "two columns a well": ("Zone,Jones 2,,Smith 1-11,\n,MD,TVD,MD,TVD\nGas Sand,5,5,1100,9\nB,6,6,1200.5,9\n", ""),
    "Petrel, with types": (
        'BEGIN HEADER\nREAL Depth\nSTRING Horizon\nREAL Measured Depth\nEND HEADER\n-9 "Gas Sand" 1100\n-9 B 1200.5\n',
        "",
    ),
    "kingdom": (
        "Well Name,Well Number,Formation Top Name,Subsea,TVD,Formation Top Depth (MD)\n"
        "Smith,1-11,Gas Sand,-9,9,1100\nSmith,1-11,B,-9,9,1200.5\nSmith,2-11,B,-9,9,5\n",
        "",
    ),
    "fixed width": (
        "Formation tops, depths in feet\n\n"
        "Well Name    Formation    Top MD   Remark\n"
        "-----------  -----------  ------   ------\n"
        "Smith 1-11   Gas Sand       1100\n"
        "Smith 1-11   B            1200.5   base of 3 sands\n"
        "Jones 2      Gas Sand          5\n",
        "ft",
    ),
    "fixed width, tight": ("Zone        Top TVD\nGas Sand 1100.0 900\nB        1200.5\n", ""),
    "fixed width, two rows": (
        "            TVDSS (m)      MD (m)\nZone        Top    Base    Top     Base\n"
        "Gas Sand    9      10      1100\nB           10     11      1200.5\n",
        "m",
    ),
    "single spaces": ("Zone Top\nGas Sand 1100\nB 1200.5\n", ""),
    "a report": (
        "Formation tops\nExported in 2020\nWell name: Smith 1-11\nKB: 54.9 m\n\nFormation;Top MD [m RKB];"
        "Top TVD [m MSL];Note\nM;;;\nGas Sand;1100,0;9;as in the top of well: Jones 2\nB;1200,5;9;\n",
        "m",
    ),
    "quoted words": ('Well Surface MD\n"Smith 1-11" "Gas Sand" 1100\n"Smith 1-11" B 1200.5\n', ""),
    "two rows, kind first": ("Zone,TVDSS (m),,MD (ft),\n,Top,Base,Top,Base\nGas Sand,1,2,1100,\nB,2,3,1200.5,\n", "ft"),
    "two rows, end first": ("Zone,Top,,Base,\n,TVD,MD,TVD,MD\n,m,m,m,m\nGas Sand,1,1100,,\nB,2,1200.5,,\n", "m"),
    "blocks under one header": ("Zone,Top\nWell: Jones 2\nB,5\n\nWell: Smith 1-11,\nGas Sand,1100\nB,1200.5\n", ""),
    "blocks with headers": (
        "Well:;Jones 2\nZone;Top (m)\nB;5\n\nWell:;Another name\nAPI:;15-001-00001\nField:;North\nMD (ft);Zone\n"
        "1100;Gas Sand\n1200,5;B\n",
        "ft",
    ),
    "blocks in fixed width": (
        "WELL: Smith 1-11    FIELD: North\nZone       Top\nGas Sand   1100\nB          1200.5\n\n"
        "WELL: Jones 2\nZone       Top\nB          5\n",
        "",
    ),
    "unit in the title": ("Tops (ft MD)\nZone,Top\nGas Sand,1100\nB,1200.5\n", "ft"),
    "unit in a labelled title": ("KB: 25 m\nDepth unit:,feet\nZone,Top\nGas Sand,1100\nB,1200.5\n", "ft"),
    "a column for each top": (
        "UWI,X,Y,KB,TD,Gas Sand MD (m),Gas Sand TVD (m),B_SS,B_m\n15001000010000,1,2,3,4,1100,9,-8,1200.5\n"
        "15001000020000,1,2,3,4,,,7,\n",
        "m",
    ),
    "a column for each well": ("Zone,Jones 2,Smith 1-11\nGas Sand,5,1100\nB,,1200.5\n", ""),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(tops, layout):  # noqa: F811
    text, unit = LAYOUTS[layout]
    assert tops(text).for_well(WELL) == [Top("Gas Sand", 1100, None, unit), Top("B", 1200.5, None, unit)]


@pytest.mark.parametrize(
    "title", ["Well: B-2", "Well,B-2", "# WELL NAME = B-2", "Tops for well B-2", "Field: X, Well: B-2"]
)
def test_a_title_keeps_tops_to_its_well(tops, title):  # noqa: F811
    table = tops(f"{title}\nZone,Top\nX,1\n")
    assert (table.for_well(WELL), table.for_well(named("B-2"))) == ([], [Top("X", 1, None, "")])


def test_a_column_for_each_top_and_base(tops):  # noqa: F811
    table = tops("Well,Lat,Latrobe Top,Latrobe Base,Base Cretaceous,Latrobe net\nA,38,10,20,5,#DIV/0!\n")
    assert table.for_well(named("A")) == [Top("Base Cretaceous", 5, None, ""), Top("Latrobe", 10, 20, "")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Depths are TVDSS\nZone,Top\nX,1\n", "depths are vertical"),
        ("Zone,Top,Base,Top,Base\nX,1,2,3,4\n", "columns 2 and 4 are both called `Top`"),
        ("Zone,Top\nX,1\nWell: B\nX,2\n", "line 2: no well is named"),
        ("Well: A\nZone,Top\nX,1\nWell: B\nX,2\nY,3o\n", "line 6: `3o` is not a depth"),
        ("Well,Zone,TVDSS\nA,X,1\n", "measured depths"),
    ],
)
def test_what_is_in_doubt_is_refused(tops, text, message):  # noqa: F811
    with pytest.raises(WellError, match=message):
        tops(text)


def test_sheets_that_hold_no_tops_are_skipped(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Well", "Operator", "Slot"])
    book.active.append(["A", "X", 4])
    sheet = book.create_sheet("Picks")
    sheet.append(["Zone", "Top"])
    sheet.append(["Sand", 100])
    book.save(tmp_path / "tops.xlsx")
    assert read_tops(tmp_path / "tops.xlsx").for_well(WELL) == [Top("Sand", 100, None, "")]


def test_a_look_up_does_not_go_through_the_wells(tops, monkeypatch):  # noqa: F811
    table = tops("well,zone,top\n" + "".join(f"W-{number},X,{number}\n" for number in range(1000)))
    table.for_well(named("W-1"))
    calls = []
    forms = [lambda name, form=form: calls.append(name) or form(name) for form in names._FORMS]
    monkeypatch.setattr(names, "_FORMS", forms)
    assert table.for_well(named("w 777")) == [Top("X", 777, None, "")]
    assert len(calls) < 20


def test_the_directorates_formations_take_their_part_of_each_group(field_data):
    path = field_data("north_sea/lithostratigraphy.csv")
    config = load_config({"tops": path, "parameters": {"rw": 0.05}}, models=["archie"])
    for log in field_data("north_sea/logs").iterdir():
        assert config.tops.for_well(named("", stem=log.stem)), log
    result = interpret(read_well(field_data("north_sea/logs/16_1-6_A.las")), config)
    assert result.zone_intervals["HEIMDAL FM"] == [(2007, 2056)]
    assert result.zone_intervals["LISTA FM"] == [(1952, 2007), (2056, 2123)]
    assert "ROGALAND GP" not in result.zone_intervals


def test_a_sheet_of_vertical_depths_gives_way(tmp_path):
    book = openpyxl.Workbook()
    for name, depth in (("TVDSS", 900), ("MD", 1100)):
        sheet = book.create_sheet(name)
        sheet.append(["Well", "Zone", "Top"])
        sheet.append(["Smith 1-11", "A", depth])
    book.save(tmp_path / "tops.xlsx")
    assert read_tops(tmp_path / "tops.xlsx").for_well(WELL) == [Top("A", 1100, None, "")]


@pytest.mark.parametrize("text", ["A,1100,1070\nB,1200,1170\n", "Well,Kerros,Syvyys\nW,A,1\nW,B,2\nW,C,3\n"])
def test_columns_that_leave_a_doubt_are_not_guessed(tops, text):  # noqa: F811
    with pytest.raises(WellError, match=r"no header row|no column names the zones"):
        tops(text)
