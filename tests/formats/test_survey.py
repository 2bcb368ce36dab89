import csv
import re

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.errors import WellError
from shalysat_cli.formats.survey import read_survey
from shalysat_cli.notices import Kind
from shalysat_cli.text.workbook import sheet_texts
from tests.formats.test_tops import named

RADIUS = 2000 / np.pi  # of a hole that builds from vertical to level in 1000
WELL = named("A-1")


@pytest.fixture
def surveys(tmp_path):
    def save_and_read(text, name="survey.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return read_survey(tmp_path / name)

    return save_and_read


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("md,inc,azi\n0,0,10\n500,45,10\n1000,90,10\n", ""),
        ("Depth (ft);Inclination (°);Azimuth (°)\n500,0;45,000;10\n1.000,0;90;10\n", "ft"),
        ("MD,INCL\nft,deg\n0,0\n1000,90\n", "ft"),
        ("MD_m,Dev,Dir\n0,0,\n500,45°,S 30 W\n1000,90,210\n", "m"),
        ("MD,Inc (rad),Azi (rad)\n0,0,1\n1000,1.5707963268,1\n", ""),
        ("Well: A-1\nWellbore: Original Hole\nAll depths in feet\n\nMD INC AZI\n0 0 0\n1000 90 0\n", "ft"),
        ("Measured,Incl,Azim,Vertical\nDepth,,,Depth\n(m),(deg),(deg),(m)\n0,0,0,0\n1000,90,0,636.62\n", "m"),
        (
            "Comment      Measured Depth   Hole Angle   Azimuth\n"
            "-----------  --------------   ----------   -------\n"
            "Tie in                    0            0\n"
            "                        500           45        10\n"
            "9 5/8 shoe             1000           90        10\n",
            "",
        ),
        ("well,md,inc,azi\nA-11,0,0,0\nA 1,0,0,0\nA-11,900,5,0\nA 1,1000,90,0\n", ""),
        ("Well: B\nMD,INC,AZI\n0,0,0\n900,5,0\n\nWell: A-1\n0,0,0\n1000,90,0\n", ""),
        ("MD,INC,AZI,TVD\n250,22.5,0,243.6238\n1000,90,0,636.62\n", ""),
        ("MD (ft),TVD (m)\n500,137.2082\n1000,194.0417\n", "ft"),
        ("~V\nVERS. 2.0 :\n~W\nWELL. A-1 :\n~C\nDEPT.M :\nDEVI.deg :\nHAZI. :\n~A\n0 0 0\n1000 90 0\n", "m"),
        ("0 0 10\n500 45 10\n1000 90 10\n", ""),
        ("Depths in feet\n250,22.5,10,243.6238,7\n1000,90,10,636.62,8\n", "ft"),
        ("0;245;0\n500;245;45,0\n1000;245;90\n", ""),
        ("B-2\t0\t0\nB-2\t900\t900\nA-1\t500\t450.158\nA-1\t1000\t636.62\n", ""),
        ("MD,X,Z\n0,0,30\n500,1,-420.158\n1000,2,-606.62\n", ""),
        ("MD,INC,Depth unit\n0,0,ft\n1000,90,ft\n", "ft"),
        ("Глубина, м;Зенитный угол, град;Азимут, град\n0;0;0\n1000;90;0\n", "m"),
        ("井深,井斜角,方位角\n0,0,0\n1000,90,0\n", ""),
        ("MD,TVD\n0,0\n500,-450.158\n1000,-636.620\n", ""),
        ("Well,Pick,MD,TVD,Dip\nA-1,X,500,450.158,3\nA-1,Y,500,450.158,3\nA-1,Z,1000,636.620,2\n", ""),
    ],
)
def test_layouts(surveys, text, unit):
    survey, notices = surveys(text).for_well(WELL)
    assert survey.unit == unit
    assert_allclose(survey.tvd_at(np.array([500, 1000])), [RADIUS * 0.5**0.5, RADIUS], atol=1e-3)
    assert not [
        notice for notice in notices if notice.kind == Kind.SURVEY_OF_ANOTHER_WELL or "differs" in notice.message
    ]


def test_a_sheet_for_each_well(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Depth survey of the field", "by the contractor"])
    for name, inclination in (("B-2", 10), ("A-1", 90)):
        sheet = book.create_sheet(name)
        for row in (["MD", "Inc", "Azi"], [0, 0, 0], [1000, inclination, 0]):
            sheet.append(row)
    book.save(tmp_path / "surveys.xlsx")
    assert read_survey(tmp_path / "surveys.xlsx").for_well(WELL)[0].tvd[-1] == pytest.approx(RADIUS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "md,inc,azi\n0,0,0\n200,1,0\n150,2,0\n",
            r"line 4: the measured depth does not rise: 150 follows 200 \(line 3",
        ),
        ("md,tvd\n100,100\n100,100\n", "line 3: the measured depth does not rise"),
        ("md,inc,azi\n0,0,0\n100,-89,0\n", "line 3: the inclination is not 0 to 180"),
        ("md,dip,azi\n0,90,0\n100,89,0\n", "line 2: the hole starts level"),
        ("md,inc,azi\n0,0,0\n100,90,0\n200,90,180\n", "line 4: the hole turns back"),
        ("md,inc,azi\n0,0,0\n100,1o,0\n", "line 3: `1o` is not an angle"),
        ("md,inc,azi\n0,0,0\n1o0,1,0\n", "line 3: `1o0` is not a depth"),
        ("md,tvd\n100,328\n", "line 2: TVD changes by more"),
        ("md,north\n100,75\n", "TVD or TVDSS"),
        ("md,tvdss\n100,75\n200,400\n", "line 3: TVD changes by more"),
        ("md,inc,azi\n", "no rows"),
        ("0,0,0\n100,1,0\n200,1,0\n150,1,0\n", "line 4: the measured depth does not rise"),
        ("a,b,c\n0,0,0\n100,1,0\n", "no header row"),
        ("1,0,0,0\n2,100,1,0\n", "no header row"),
    ],
)
def test_mistakes(surveys, text, message):
    with pytest.raises(WellError, match=message):
        surveys(text)


def test_one_wells_fault_stops_no_other(surveys):
    table = surveys("well,md,tvd\nA-1,100,99\nB,100,99\nB,90,89\n")
    assert table.for_well(WELL)[0].tvd == (0, 99)
    with pytest.raises(WellError, match="line 4"):
        table.for_well(named("B"))


@pytest.mark.parametrize(
    "text", ["md,inc,azi,tvd\n0,0,0,0\n500,45,0,500\n1000,90,0,1000\n", "md,inc,azi\n2000,40,0\n2100,40,0\n"]
)
def test_a_tvd_that_is_in_doubt_is_noticed(surveys, text):
    assert [notice.kind for notice in surveys(text).for_well(WELL)[1]] == [Kind.SURVEY_DOUBTFUL]


@pytest.mark.parametrize(
    ("name", "depth", "tvd", "tolerance"),
    [
        ("deviation.csv", 0, 3, 0.15),
        ("Well_C_wellpath.txt", 4, 5, 0.15),
        ("well-9H.xls", 1, 4, 0.15),
        ("P-130_deviation_survey.csv", 0, 3, 0.83),  # rounded
        ("test_well.dev", 0, 4, 0.15),  # with gaps of up to 610 m
    ],
)
def test_contractors_tvd(field_data, name, depth, tvd, tolerance):
    path = field_data(f"surveys/{name}")
    text = sheet_texts(path.read_bytes(), "")["Sheet1"] if path.suffix == ".xls" else path.read_text()
    rows = (re.split(r"[,\t]", line) if re.search(r"[,\t]", line) else line.split() for line in text.splitlines())
    pairs = [(row[depth], row[tvd]) for row in rows if len(row) > tvd]
    listed = np.array([pair for pair in pairs if all(re.fullmatch(r"[\d.]+", cell) for cell in pair)], float)
    (survey,) = read_survey(path).wells.values()
    assert len(listed) > 60
    assert_allclose(survey.tvd_at(listed[:, 0]), listed[:, 1], atol=tolerance, rtol=0)


def test_the_volve_surveys(field_data):
    path = field_data("surveys/VOLVE_15-9_Surveys.csv")
    table, rows = read_survey(path), list(csv.reader(path.read_text().splitlines()))[1:]
    assert len(table.wells) == 24
    for name in {row[-1] for row in rows}:
        listed = np.array([row[:4] for row in rows if row[-1] == name], float)
        survey = table.for_well(named(name.replace("15-9", "15/9")))[0]
        assert_allclose(survey.tvd_at(listed[:, 0]), listed[:, 3], atol=0.15, rtol=0)


@pytest.mark.parametrize(("name", "metres"), [("P-135_deviation_survey.xlsx", 123), ("well-9H.xls", 30.48)])
def test_a_report_gives_its_datum(field_data, name, metres):
    (survey,) = read_survey(field_data(f"surveys/{name}")).wells.values()
    assert survey.elevation == pytest.approx(metres)
