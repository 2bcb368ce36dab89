import pickle
from dataclasses import replace
from pathlib import Path

import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats.reading import read_well
from shalysat_cli.formats.tops import Top, read_tops
from shalysat_cli.wells.names import matching_names
from tests.formats.small_files import las, read


def named(name, uwi="", stem="file"):
    return replace(read(las("1 2 3", well=f"WELL. {name} : WELL\nUWI. {uwi} :")), path=Path(f"{stem}.las"))


@pytest.fixture
def tops(tmp_path):
    def save_and_read(text):
        (tmp_path / "tops.csv").write_text(text, encoding="utf-16")
        return pickle.loads(pickle.dumps(read_tops(tmp_path / "tops.csv")))

    return save_and_read


@pytest.mark.parametrize(
    ("well", "names", "matches"),
    [
        (named("15/9-F-1"), ["15/9-F-11", "15_9_f1", "15/9-F-1 A"], ["15_9_f1"]),
        (named("15/9-F-1"), ["NO 15/9-F-01", "NO 15/9-F-10"], ["NO 15/9-F-01"]),
        (named("Smith 1-11"), ["Smith 11-1", "Smith 111", "SMITH #1_11"], ["SMITH #1_11"]),
        (named("A-1"), ["A 1", "a-1"], ["a-1"]),
        (named("X", "05-123-45678-00-00"), ["5123456780000", "05123456790000"], ["5123456780000"]),
        (named("X", "42303347740000"), ["42-303-34774", "42303347740100"], ["42-303-34774"]),
        (named("X", "100/09-16-049-20W3/00"), ["100091604920W300"], ["100091604920W300"]),
        (named("X", stem="north_2"), ["North 2", "", "-"], ["North 2"]),
        (named("UNKNOWN", "N/A"), ["unknown", "N/A"], []),
        (named("A-1", stem="A_1"), ["A-1", "A 1"], ["A-1"]),
        (named("A 1", stem="A-2"), ["A-1", "A-2"], ["A-2", "A-1"]),
    ],
)
def test_names(well, names, matches):
    assert matching_names(well, names) == matches


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("well,zone,top\nA-1,010,1200.5\nB,X,1\nA-1,NO,1100\n", ""),
        ("Field tops;;\n;;\nWell Name;Formation;Top (m)\na 1;NO;1.100\n;010;1.200,5\nB;X;1\n", "m"),
        ("Surface\tTVD\tMD\n\tft\tft\nNO\t900\t1100\nGone\t\tabsent\n010\t950\t1200,5\n", "ft"),
        ("Top,Depth_ft,Comment\nNO,1100\n010,1200.5,faulted\nGone,-999.25\n", "ft"),
        ('zone,top\nNO,"1,100 m"\n010,1200.5m\n', "m"),
        ("Unit,Top (m MD),Top (m TVD)\nNO,1100,1\n010,1200.5,2\n", "m"),
        ("zone,top,unit\nNO,1100,feet\n010,1200.5,ft\n", "ft"),
        ("well,uwi,zone,top\nA-1,77,NO,1100\nA 1,77,010,1200.5\nA-1 ST,77,X,1\n", ""),
        ("Pozo,zone,top\nA-1,NO,1100\nA-1,010,1200.5\nB,X,1\n", ""),
        ("well,uwi,zone,top\nA-1,77,NO,1100\nA-1,,010,1200.5\nOther,78,X,1\n", ""),
    ],
)
def test_forms_of_a_table(tops, text, unit):
    assert tops(text).for_well(named("A-1", "77")) == [Top("NO", 1100, None, unit), Top("010", 1200.5, None, unit)]


def test_a_well_spelled_two_ways_is_noticed(tops):
    table = tops("well,zone,top\nA 1,X,1\nA\xa01,Y,2\nA-1,Z,3\n")
    assert [top.zone for top in table.for_well(named("A 1"))] == ["X", "Y"]
    assert "line 4: `A-1` and `A 1`" in table.notices[0].message


def test_a_namesake_with_another_api_number_is_not_the_well(tops):
    table = tops("well,api,zone,top\nSmith 1,15-001-00001,X,1\n")
    assert table.for_well(named("Smith 1", "15001000010100")) == [Top("X", 1, None, "")]
    with pytest.raises(WellError, match="the log's is 15-009-99999"):
        table.for_well(named("Smith 1", "15-009-99999"))


@pytest.mark.parametrize("titles", ["Top Depth (MD),Bottom Depth (MD)", "MD_TOP,MD_BOTTOM", "Start depth,End depth"])
def test_titles_of_top_and_base(tops, titles):
    assert tops(f"zone,{titles}\nX,1,2\n").for_well(named("A")) == [Top("X", 1, 2, "")]


def test_bases_zone_names_and_a_well_without_tops(tops):
    table = tops("well,zone,top,base\nA,Sand,10,20\nA,Shale,30\nB,Lime,5,6\n")
    assert table.for_well(named("A")) == [Top("Sand", 10, 20, ""), Top("Shale", 30, None, "")]
    assert table.zone_names == ("Sand", "Shale", "Lime")
    assert table.for_well(named("C")) == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("well,zone,top\nA-1,X,1\nA 1,X,2\n", "`A-1` and `A 1` could each be"),
        ("well,uwi,zone,top\nA_1,5,X,1\nA_1,6,X,2\n", "could each be"),
        ("zone,top,base\nX,20,10\n", "line 2: the base of X"),
        ("zone,top\nX,12o0\nY,5\n", "line 2: `12o0` is not a depth"),
        ("zone,top (ms)\nX,1200\n", "not a depth"),
        ("zone,top (m),base (ft)\nX,1,9\n", "Use one unit"),
        ("zone,top (TVD)\nX,1\n", "measured depths"),
        ("well,top\nA,1\n", "no column names the zones"),
        ("lease,zone,top\nA,X,1\nB,X,2\n", "line 3: X is picked again"),
        ("well,uwi,zone,top\nA_1,5,X,1\nB,file,X,2\n", "could each be"),
        ("zone,top\n,1\n", "has no name"),
        ("uwi,zone,top\n4.23033E+13,X,1\n", "rounded the UWI"),
    ],
)
def test_mistakes(tops, text, message):
    with pytest.raises(WellError, match=message):
        tops(text).for_well(named("A_1"))


@pytest.mark.parametrize(
    ("table", "log", "zone", "depth"),
    [
        ("volve/tops.csv", "volve/F-12_logs.las", "Hugin Fm. VOLVE Top", 3126),
        ("volve/tops.csv", "volve/19-A_logs.las", "Hugin Fm. VOLVE Top", 3821.5),
        ("volve/tops.csv", "volve/19-SR_logs.las", "Hugin Fm. VOLVE Top", 4316.25),
        ("wells/texas_university_6-17_tops.csv", "wells/texas_university_6-17.las", "WFMPB", 7294),
    ],
)
def test_public_tables(field_data, table, log, zone, depth):
    assert Top(zone, depth, None, "") in read_tops(field_data(table)).for_well(read_well(field_data(log)))
