"""The LAS output as lasio and lascheck see it, and the unit that depths are shown in."""

import csv
from pathlib import Path

import lascheck
import lasio
import numpy as np
import pytest

from shalysat_cli import interpret, load_config, read_well

CLEAN = Path(__file__).parents[1] / "data/misread/output_index_name.clean.las"
METRES = 1500 + 0.25 * np.arange(160)
PER_METRE = {"M": 1, "metres": 1, "F": 1 / 0.3048, "cm": 100, ".1in": 1 / 0.00254}


def write_input(name, unit, label=None):
    header, rows = CLEAN.read_text().split("~A\n")
    header = "".join(line for line in header.splitlines(True) if not line.startswith(("STRT", "STOP", "STEP")))
    depths = METRES * PER_METRE[unit]
    rows = (f"{depth:.6f} {row.split(maxsplit=1)[1]}\n" for depth, row in zip(depths, rows.splitlines(), strict=True))
    Path("a.las").write_text(
        header.replace("DEPT.M", f"{name} .{unit if label is None else label}") + "~A\n" + "".join(rows)
    )
    return depths


def run(shalysat, folder, *arguments):
    result = shalysat("run", *arguments, "-o", folder, "--format", "las,csv")
    assert result.exit_code == 0, result.output
    with Path(folder, "summary.csv").open() as stream:
        summary = [{k: v for k, v in row.items() if k != "file"} for row in csv.DictReader(stream)]
    return next(Path(folder).glob("*.las")), summary


@pytest.mark.parametrize(
    ("name", "unit", "flags", "index", "kept"),
    [
        ("DEPT", "metres", [], ("DEPT", "M"), None),
        ("Depth", "F", [], ("DEPTH", "FT"), None),
        ("MD", "M", [], ("DEPT", "M"), "MD"),
        ("TDEP", ".1in", [], ("DEPT", "M"), "TDEP"),
        ("DEPT", "cm", [], ("DEPT", "M"), "DEPT_ORIG"),
        ("DEPT", "M", ["--depth-unit", "ft"], ("DEPT", "FT"), "DEPT_ORIG"),
    ],
)
def test_the_index(shalysat, name, unit, flags, index, kept):
    depths = write_input(name, unit)
    output, summary = run(shalysat, "out", "a.las", *flags)
    las = lasio.read(output)
    assert (las.curves[0].mnemonic, las.curves[0].unit) == index and summary[0]["depth_unit"] == index[1].lower()
    np.testing.assert_allclose(las.depth_m, METRES, atol=1e-5)
    assert las.curves[1].mnemonic == (kept or "GR")
    np.testing.assert_allclose(las[kept or index[0]], depths, atol=1e-6)
    assert Path("out/a_cpi.csv").read_text().startswith(f"{name},ZONE,GR,")
    # These depths are no whole multiples of the step in feet, and the output must not move them.
    allowed = {f"{end} divided by step is not a whole number" for end in ("STRT", "STOP") if index[1] == "FT"}
    assert set(lascheck.read(str(output)).get_non_conformities()) <= allowed

    assert run(shalysat, "again", "a.las", "-c", output)[0].read_bytes() == output.read_bytes()
    rerun, rerun_summary = run(shalysat, "rerun", output, "-c", output)
    assert rerun.read_text().partition("~A")[2] == output.read_text().partition("~A")[2] and rerun_summary == summary


def test_a_log_in_whole_steps_of_feet_conforms(shalysat):
    Path("a.las").write_text(CLEAN.read_text().replace(".M ", ".F "))
    output = run(shalysat, "out", "a.las")[0]
    assert lasio.read(output).curves[0].unit == "FT" and lascheck.read(str(output)).get_non_conformities() == []


def test_units_corrected_in_the_config_are_corrected_in_the_las(shalysat):
    write_input("DEPT", "F", label="M")
    Path("a.las").write_text(Path("a.las").read_text().replace("RT.OHMM", "RT.MMHO/M"))
    Path("c.yaml").write_text("units: {DEPT: ft, RT: ohm.m}\nparameters: {rw: 0.05}\n")
    las = lasio.read(run(shalysat, "out", "a.las", "-c", "c.yaml")[0])
    assert [las.curves[0].unit, las.well["STRT"].unit, las.curves["RT"].unit] == ["FT", "FT", "OHMM"]
    np.testing.assert_allclose(las.depth_m, METRES, atol=1e-5)


@pytest.mark.parametrize("top", [1510 / 0.00254, 1510, "1510 m"])
def test_a_bare_depth_is_in_the_file_s_unit_unless_it_fits_only_as_shown(shalysat, top):
    write_input("TDEP", ".1in")
    result = interpret(read_well("a.las"), load_config(top=top))
    assert (result.depth_unit, result.summary[0].top) == ("m", pytest.approx(1510))


def test_a_file_without_a_depth_unit_takes_the_one_asked_for(shalysat):
    depths = write_input("DEPT", "F", label="")
    las = lasio.read(run(shalysat, "out", "a.las", "--depth-unit", "ft")[0])
    assert las.curves[0].unit == "FT"
    np.testing.assert_allclose(las.index, depths, atol=1e-6)
