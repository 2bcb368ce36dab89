"""The pictures of many wells, from synthetic wells with known tops, pay and positions."""

import json
from pathlib import Path

import numpy as np
import pytest

from shalysat_cli.figures import page
from shalysat_cli.figures.field.digest import Digest, ZoneDigest, digest_of
from shalysat_cli.figures.field.draw import histogram_figure, map_figure, pickett_figure
from shalysat_cli.figures.field.section import section_figure
from tests.builders import write_config, write_las
from tests.figures.conftest import PARAMETERS
from tests.figures.looking import lettering_faults, line_of, shapes_of, words_on

FOOT = 0.3048


@pytest.fixture
def field(tmp_path, shalysat):
    """Sand from 1020 m in A and 1030 m in B, logged in feet, with 10 m of pay at its top: porosity 0.2, Sw 0.25."""
    (tmp_path / "wells").mkdir()
    depth = 1000.25 + 0.5 * np.arange(120)
    for name, top, unit, size in (("A", 1020, "M", 1), ("B", 1030, "FT", FOOT), ("C", 2000, "M", 1)):
        logs = {"GR": np.where(depth > top, 20, 120), "RHOB": 2.32, "RT": np.where(abs(depth - top - 5) < 5, 20, 1.25)}
        write_las(tmp_path / f"wells/{name}.las", logs, depth / size, unit, name)
    Path("tops.csv").write_text("well,zone,top (m)\nA,Cap,1005\nA,Sand,1020\nB,Cap,1010\nB,Sand,1030\nC,Cap,1015\n")
    Path("heads.csv").write_text("well,latitude,longitude,KB (m)\nA,60,2,25\nB,60.1,2.2,40\nC,60.2,2,30\n")
    write_config("field.yaml", models=["archie"], parameters=PARAMETERS, tops="tops.csv", wellheads="heads.csv")
    return "plot", "wells", "-c", "field.yaml", "--jobs", 1


@pytest.fixture
def drawn(monkeypatch):
    """The figures that a command would save, by the file's stem."""
    figures = {}
    monkeypatch.setattr(page, "save", lambda figure, path: figures.update({path.stem: figure}))
    return figures


def pay_of(figure, well):
    (shape,) = shapes_of(figure, f"{well} pay")
    return shape.get_extents().intervaly


def joins(figure):
    """The ends of each top that runs from one well to the next."""
    lines = [path.vertices for path in shapes_of(figure, "tops")]
    return np.array([line[:, 1] for line in lines if np.ptp(line[:, 0]) < 1])


def synthetic_digest(name, beds=(), **fields):
    zones = [ZoneDigest(zone, pieces[0][0], pieces, 0, 0.05) for zone, pieces in dict(beds).items()]
    curves = {"gr": np.full(50, 52, "<f2")}
    return Digest(name, "m", 0, 100, curves, [], 0, (), zones, [], 0, 0.05, (1, 2, 2))._replace(**fields)


def test_all_draws_the_four_pictures_of_the_field(shalysat, field, drawn):
    assert shalysat(*field, "--kind", "all").exit_code == 0
    section, chart, histogram, pickett = (drawn[f"field_{kind}"] for kind in ("section", "map", "histogram", "pickett"))
    np.testing.assert_allclose([pay_of(section, "A"), pay_of(section, "B")], [(995, 1005), (990, 1000)], atol=0.01)
    np.testing.assert_allclose(sorted(joins(section).tolist()), [(970, 985), (980, 970), (995, 990)], atol=0.01)
    dry, _, filled = chart.axes[0].collections
    np.testing.assert_allclose(dry.get_offsets(), [(2, 60.2)])
    np.testing.assert_allclose(sorted(filled.get_offsets().tolist()), [(2, 60), (2.2, 60.1)])
    np.testing.assert_allclose(filled.get_array(), 10 * 0.2 * 0.75, rtol=1e-3)
    shares = [path.vertices[:, 1] for path in shapes_of(histogram, "As recorded")]
    assert [each[each > 0].tolist() for each in shares] == [pytest.approx([200 / 3, 100 / 3]), [50, 50], [100]]
    points = np.unique(pickett.axes[0].collections[0].get_offsets(), axis=0)
    np.testing.assert_allclose(points, [(1.25, 0.2), (20, 0.2)], rtol=1e-3)
    assert line_of(pickett, "Sw = 1").get_xydata()[-1] == pytest.approx([0.05, 1])
    assert [lettering_faults(figure) for figure in drawn.values()] == [[]] * 4


def test_a_section_of_a_zone_hangs_on_its_top_and_names_the_wells_left_out(shalysat, field, drawn):
    Path("wells/broken.las").write_text("no logs here")
    result = shalysat(*field, "--kind", "section", "--zone", "sand")
    assert result.exit_code == 1 and "broken.las" in result.stderr
    section = drawn["field_sand_section"]
    np.testing.assert_allclose([pay_of(section, "A"), pay_of(section, "B")], [(0, 10), (0, 10)], atol=0.01)
    assert "no such zone: C.las" in words_on(section) and "failed: broken.las" in words_on(section)


def test_with_field_the_given_values_still_hold(shalysat, field, drawn):
    assert shalysat(*field, "--kind", "pickett", "--field").exit_code == 0
    assert line_of(drawn["field_pickett"], "Sw = 1").get_xydata()[-1] == pytest.approx([0.05, 1])


def test_each_well_gets_its_own_log(shalysat, field, drawn):
    assert shalysat(*field, "-o", "x.pdf").exit_code == 0
    assert list(drawn) == ["A_x", "B_x", "C_x"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--kind", "section", "--datum", "Snad"), "Did you mean `Sand`"),
        (("--kind", "map", "--zone", "Snad"), "Did you mean `Sand`"),
        (("--kind", "map", "--axis", "tvd"), "for the log"),
        (("--datum", "Sand"), "for --kind section"),
    ],
)
def test_a_mistake_gets_a_message_and_no_picture(shalysat, field, drawn, flags, words):
    result = shalysat(*field, *flags)
    assert (result.exit_code, drawn) == (2, {})
    assert words in result.stderr


def test_a_zone_that_repeats_is_joined_without_crossing_another():
    once = synthetic_digest("A", {"Sand": [(10, 50)], "Shale": [(50, 70)]})
    twice = synthetic_digest("B", {"Shale": [(5, 30), (60, 80)], "Sand": [(30, 60)]})
    assert sorted(joins(section_figure([once, twice], None, [], "md")).tolist()) == [[10, 30], [50, 60]]


def test_a_deviated_well_is_hung_by_its_vertical_depth():
    slanted = synthetic_digest("A", {"Sand": [(20, 100)]}, tvd=[0, 50], pay=[(40, 60)])
    assert pay_of(section_figure([slanted], None, [], "Sand"), "A") == pytest.approx([10, 20])


def test_measured_depth_is_not_called_vertical():
    well = synthetic_digest("A", {"Sand": [(20, 100)]})
    assert section_figure([well], None, [], "Sand").axes[0].get_ylabel() == "Measured depth below the top of Sand (m)"


def test_a_well_that_was_not_normalised_is_drawn_as_recorded():
    other = synthetic_digest("A", curves={"gr": np.full(50, 30, "<f2"), "normalised_gr": np.full(50, 52, "<f2")})
    first, second = (
        line.get_xdata()[0] for line in section_figure([other, synthetic_digest("B")], None, [], "md").axes[0].lines
    )
    both = section_figure([synthetic_digest("A"), synthetic_digest("B")], None, [], "md").axes[0].lines
    assert [first, second] == [line.get_xdata()[0] for line in both]


def test_normalised_gamma_ray_stands_beside_the_recorded(interpreted):
    well = digest_of(interpreted(GR=[52] * 10, config={"formulas": {"GR_FIELD": "GR + 25"}}))
    figure = histogram_figure([well], None, [])
    outlines = [shapes_of(figure, title)[0].vertices for title in ("As recorded", "Normalised")]
    assert [outline[outline[:, 1].argmax(), 0] for outline in outlines] == [52.5, 77.5]


def test_a_digest_stays_small_and_reads_back(interpreted):
    digest = digest_of(interpreted(GR=np.linspace(20, 120, 10_000)))
    text = json.dumps(digest.as_plain_data())
    assert len(text) < 30_000
    again = Digest.from_plain_data(json.loads(text)).thinned(2000)
    np.testing.assert_allclose(again.curves["gr"], np.linspace(20, 120, 200), atol=0.1)


def test_many_wells_are_drawn_without_names(interpreted):
    digest = digest_of(interpreted())
    wells = [digest._replace(well=f"W-{place}", position=(place % 9, place // 9, 0)) for place in range(80)]
    for draw in (map_figure, histogram_figure, pickett_figure):
        words = words_on(draw(wells, None, []))
        assert "80 wells" in words and "W-1" not in words
