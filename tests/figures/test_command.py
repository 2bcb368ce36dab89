"""`shalysat plot`, and the files that it writes."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from shalysat_cli.figures import page
from shalysat_cli.figures.log.draw import log_figure
from shalysat_cli.figures.log.tracks import log_sheet
from tests.builders import read_rows, write_config, write_las
from tests.figures.conftest import PARAMETERS
from tests.figures.looking import lettering_faults, line_of, lines_of, words_on

HOSTILE = "$\\frac{1$ </svg><script>alert(1)</script> \x1b[31m\u202e \u4e95\U0001f6e2\U000e0100 " + "W" * 300


@pytest.fixture
def well(tmp_path):
    logs = {"GR": np.linspace(20, 120, 200), "RT": 20, "RHOB": 2.32, "NPHI": 0.25}
    zones = [{"name": "Upper / Sand", "top": 1000, "base": 1020}]
    config = write_config(tmp_path / "well.yaml", models=["archie"], parameters=PARAMETERS, zones=zones)
    return write_las(tmp_path / "well.las", logs), "-c", config


def pictures(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.suffix in (".png", ".svg"))


@pytest.mark.parametrize(
    ("flags", "written"),
    [
        ((), ["shalysat_out/well_log.png"]),
        (("--zone", "upper / sand", "--kind", "pickett"), ["shalysat_out/well_upper_sand_pickett.png"]),
        (("-o", "new/folder"), ["new/folder/well_log.png"]),
        (("-o", "v1.2/"), ["v1.2/well_log.png"]),
        (
            ("--kind", "all", "-o", "a.svg", "--set", "phit_sand=0.3"),
            ["a_log.svg", "a_neutron-density.svg", "a_pickett.svg", "a_thomas-stieber.svg"],
        ),
    ],
)
def test_where_pictures_go(shalysat, well, tmp_path, flags, written, monkeypatch):
    def touch(figure, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()

    monkeypatch.setattr(page, "save", touch)
    assert shalysat("plot", *well, *flags).exit_code == 0
    assert pictures(tmp_path) == written


def test_the_same_bytes_at_another_time_with_other_matplotlib_settings(shalysat, well):
    starts = {"a.png": b"\x89PNG", "a.PDF": b"%PDF", "a.svg": b"<?xml"}
    assert [shalysat("plot", *well, "-o", name).exit_code for name in starts] == [0, 0, 0]
    first = {name: Path(name).read_bytes() for name in starts}
    assert all(first[name].startswith(start) for name, start in starts.items())
    Path("matplotlibrc").write_text("text.usetex: True\nbackend: TkAgg\nfont.size: 30\nsavefig.bbox: tight\n")
    environment = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    environment |= {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": "7"}
    code = (
        "import sys; from shalysat_cli.cli.main import main\n"
        f"for name in {list(starts)}: main([*sys.argv[1:], '-o', 'again/' + name], standalone_mode=False)"
    )
    subprocess.run([sys.executable, "-c", code, "plot", *well], env=environment, check=True)
    assert {name: Path("again", name).read_bytes() for name in starts} == first


def test_an_interval_shows_what_run_writes_for_it(shalysat, well, saved):
    flags = (*well, "--top", "1020", "--base", "1080", "--set", "gr_clean=auto", "--set", "gr_shale=auto")
    assert shalysat("plot", *flags).exit_code == shalysat("run", *flags).exit_code == 0
    rows = [row for row in read_rows("shalysat_out/well_cpi.csv") if row["SW"]]
    for label, column in {"archie": "SW", "VSH": "VSH"}.items():
        wanted = [(float(row[column]), float(row["DEPT"])) for row in rows]
        np.testing.assert_allclose(line_of(saved[0], label).get_xydata(), wanted, atol=5.1e-6)
    assert line_of(saved[0], "VSH").axes.get_ylim() == (1080, 1020)


@pytest.mark.parametrize("name", ["well.png", "link.svg"])
def test_an_input_is_never_overwritten(shalysat, well, name):
    file = well[0].rename("well.png")
    Path("link.svg").symlink_to(well[2])
    before = file.read_bytes(), well[2].read_bytes()
    result = shalysat("plot", file, *well[1:], "-o", name, "--force")
    assert result.exit_code == 2 and "would overwrite" in result.stderr
    assert (file.read_bytes(), well[2].read_bytes()) == before


def test_a_picture_of_someone_elses_is_replaced_only_by_force(shalysat, well):
    Path("a.svg").write_text("<svg/>")
    assert "--force" in shalysat("plot", *well, "--kind", "pickett", "-o", "a.svg").stderr
    assert Path("a.svg").read_text() == "<svg/>"
    assert shalysat("plot", *well, "--kind", "pickett", "-o", "a.svg", "--force").exit_code == 0
    assert "shalysat" in Path("a.svg").read_text()


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        (("-o", "a.jpg"), 2, ".png, .pdf or .svg"),
        (("-o", "well.las/a.png"), 1, "not a folder"),
        (("-o", "n" * 300 + ".png"), 1, "Shorten"),
        (("--zone", "Uper / Sand"), 2, "Did you mean `Upper / Sand`"),
        (("--top", "5000"), 1, "no sample"),
        (("--scale", "0"), 2, "1:200"),
        (("--scale", "1:5"), 2, "a scale from"),
        (("--scale", "200", "--kind", "pickett"), 2, "for the log"),
    ],
)
def test_a_mistake_gets_a_message_and_no_file(shalysat, well, tmp_path, flags, status, words):
    result = shalysat("plot", *well, *flags)
    assert (result.exit_code, pictures(tmp_path)) == (status, [])
    assert words in result.stderr


def test_a_drawing_that_fails_leaves_the_earlier_picture(interpreted, tmp_path):
    figure = log_figure(log_sheet(interpreted()))
    figure.axes[-1].draw = lambda renderer: 1 / 0
    (path := tmp_path / "out/a.svg").parent.mkdir()
    path.write_text("<svg/>")
    with pytest.raises(ZeroDivisionError):
        page.save(figure, path)
    assert list(path.parent.iterdir()) == [path] and path.read_text() == "<svg/>"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["a.pdf", "a.svg"])
def test_hostile_names_are_only_text(shalysat, saved, caplog, name):
    curve = "$x^{_" + "G" * 60
    write_las("well.las", {curve: [20, 30], "RT": 20, "RHOB": 2.32}, well=HOSTILE, units={curve: "GAPI"})
    zones = [{"name": HOSTILE[:50].replace("\x1b", ""), "top": 1000}]
    write_config("well.yaml", models=["archie"], parameters=PARAMETERS, curves={"gr": curve}, zones=zones)
    result = shalysat("plot", "well.las", "-c", "well.yaml", "-o", name)
    assert (result.exit_code, caplog.records) == (0, [])
    assert words_on(saved[0]).count("$\\frac{1$") == 2 and "\x1b" not in words_on(saved[0])
    if name.endswith("svg"):
        assert not [node for node in ElementTree.parse(name).iter() if "script" in node.tag]
    assert lettering_faults(saved[0]) == []


def test_plugs_are_drawn_at_their_shifted_depths_beside_the_total_saturation(shalysat, well, saved):
    Path("core.csv").write_text("Depth (m),Porosity (%),Sw (%)\n1005,21,30\n1010,19,\n1060,5,90\n")
    result = shalysat("plot", *well, "--core", "core.csv", "--core-shift", "1.5", "--zone", "Upper / Sand")
    assert result.exit_code == 0
    saturation, porosity = lines_of(saved[0], "core, total")
    np.testing.assert_allclose(saturation.get_xydata(), [[0.3, 1006.5]])
    np.testing.assert_allclose(porosity.get_xydata(), [[0.21, 1006.5], [0.19, 1011.5]])
    sw, total, phie, phit = (
        line_of(saved[0], each).get_xdata() for each in ("archie", "Sw of total porosity", "PHIE", "PHIT")
    )
    np.testing.assert_allclose(phit * (1 - total), phie * (1 - sw))
    assert "shifted by +1.5 m" in words_on(saved[0])


def test_the_check_for_overlapping_text_can_fail(interpreted):
    figure = log_figure(log_sheet(interpreted()))
    figure.text(*figure.texts[0].get_position(), "over")
    figure.text(0.99, 0.5, "beyond")
    assert lettering_faults(figure) == ["'beyond' leaves the page", "'TEST' overlaps 'over'"]
