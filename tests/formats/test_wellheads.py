import math

import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats.wellheads import position_of, read_wellheads
from shalysat_cli.notices import Kind
from shalysat_cli.wells.position import Position, degrees, distance, township_position
from tests.formats.small_files import las, read
from tests.formats.test_tops import named


@pytest.fixture
def wellheads(tmp_path):
    def save_and_read(text):
        (tmp_path / "heads.csv").write_text(text, encoding="utf-8")
        return read_wellheads(tmp_path / "heads.csv")

    return save_and_read


def test_units_and_unknown_values(wellheads):
    table = wellheads("Well,X (ft),Y (ft),Elevation,KB (ft),TD,BHT (degF)\nA,1000,2000,80,100,9000,212\nB,0,0,,0,,0\n")
    position, *rest = table.for_well(named("A"))
    assert position[2:] == pytest.approx((304.8, 609.6))
    assert rest == [(100, "ft"), 100, (9000, "")]
    assert table.for_well(named("B")) == (None, None, None, None)
    assert table.for_well(named("C")) is None
    assert not table.notices


def test_a_temperature_needs_its_unit(wellheads):
    table = wellheads("well,bht\nA,150\n")
    assert table.for_well(named("A")).bht is None
    assert [notice.kind for notice in table.notices] == [Kind.WELLHEAD_VALUE_SKIPPED]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("well,operator\nA,X\n", "no column is called latitude"),
        ("well,kb\nA,10\nA,11\n", "line 3: `A` is listed again"),
        ("well,lat,lon\nA,58 75 0,2\n", "line 2: `58 75 0` is no latitude"),
    ],
)
def test_mistakes(wellheads, text, message):
    with pytest.raises(WellError, match=message):
        wellheads(text)


def test_the_directorates_table(field_data):
    table = read_wellheads(field_data("north_sea/wellheads.csv"))
    position, *rest = table.for_well(named("31/2-7"))
    assert (position[:2], rest) == ((60.857203, 3.452558), [(25, "m"), 71, (1660, "m")])
    assert table.for_well(named("16/5-3")).bht is None


@pytest.mark.parametrize("text", ["-1.51", "-1.51E+00", "1,51 W", "W 1 30 36", "1° 30' 36\" West", "001 deg 30.6' S"])
def test_degrees(text):
    assert degrees(text) == pytest.approx(-1.51)


def test_the_table_outranks_the_header(wellheads):
    well = read(las("1 2 3", well="WELL. A :\nLATI. 58.5 :\nLONG. 1.5 :\nXCOORD. 435050 :\nYCOORD. 6478574 :"))
    assert position_of(well) == (58.5, 1.5, 435050, 6478574)
    assert position_of(well, wellheads("well;lat;lon\nA;60,5;3\n"))[:2] == (60.5, 3)
    assert position_of(named("A")) is None


@pytest.mark.parametrize("uwi", ["00/01-01-001-01W4/0", "100010100101W400", "AA/01-01-001-01W400", "01-01-001-01W4"])
def test_the_first_township_lies_at_the_border_and_the_fourth_meridian(uwi):
    # The middle of a subdivision is an eighth of a mile from each side.
    assert distance(position_of(named("A", uwi)), Position(49, -110.005)) == pytest.approx(201 * 2**0.5, rel=0.02)


def test_sections_are_numbered_to_and_fro():
    first, twelfth, sixth = (township_position(f"00/01-{section:02}-085-15W4/0") for section in (1, 12, 6))
    assert twelfth.longitude == first.longitude
    assert (distance(first, twelfth), distance(first, sixth)) == pytest.approx((1609, 5 * 1609), rel=0.02)


def test_distances():
    assert distance(Position(60, 3), Position(60 + 1 / 60, 3)) == pytest.approx(1852, rel=1e-3)  # a nautical mile
    assert distance(Position(x=1, y=1), Position(60, 3, 4, 5)) == 5
    assert math.isnan(distance(Position(60, 3), Position(x=1, y=1)))
