"""Several files as one well, from the command line."""

import json
import zipfile
from pathlib import Path

import lasio
import numpy as np
import pytest

from shalysat_cli.batch.grouping import group_by_well
from tests.batch.field import PARAMETERS, contents, make_well, recorded, statuses
from tests.builders import read_rows, write_config, write_las

DEPTH = 1000 + 0.5 * np.arange(80)
LOGS = {"GR": 70 + 50 * np.sin(DEPTH), "RT": 12 + 10 * np.cos(DEPTH / 3), "RHOB": 2.3 + 0.1 * np.sin(DEPTH / 2)}
RUN = ("run", "d", "-c", "config.yaml", "-o", "out", "--merge")


def deliver(name, well, mnemonics, rows=slice(None), **options):
    Path(name).parent.mkdir(exist_ok=True)
    write_las(name, {each: LOGS[each][rows].round(4) for each in mnemonics}, DEPTH[rows], well=well, **options)


@pytest.fixture(autouse=True)
def delivery(shalysat):
    deliver("whole.las", "A-1", LOGS)
    deliver("d/nuclear.las", "A-1", ["GR", "RHOB"])
    deliver("d/upper.las", "a 1", ["RT"], slice(50))
    deliver("d/lower.las", "A-01", ["RT"], slice(None, 39, -1))
    write_config("config.yaml", parameters=PARAMETERS)


@pytest.mark.parametrize(
    ("identities", "expected"),
    [
        ([("A-1", ""), ("A-11", ""), ("a_1", ""), ("A-1-1", "")], [[0, 2], [1], [3]]),
        ([("Pozo Uno", "42-001-00001"), ("UNO 1", "42001000010000"), ("Uno-1", "")], [[0, 1, 2]]),
        ([("Smith 1", "42-001-00001"), ("Smith 1", "42-001-00002"), ("Smith 1", "")], [[0], [1], [2]]),
        ([("A-1", "77"), ("A-11", "77"), ("A-1 ST2", "77")], [[0], [1], [2]]),
        ([("15/9-F-4", ""), ("", "NO 15/9-F-4"), ("", ""), ("", "")], [[0, 1], [2], [3]]),
    ],
)
def test_files_are_grouped_by_uwi_or_name(identities, expected):
    assert group_by_well(identities) == expected


def test_a_delivery_gives_the_answer_of_the_whole_well_and_its_neighbour_stays_apart(shalysat):
    make_well("d/other.las", name="A-11")
    assert shalysat(*RUN).exit_code == 0
    first, second = recorded("out")
    assert (first["files"], second["file"]) == (["d/lower.las", "d/nuclear.las", "d/upper.las"], "d/other.las")
    shalysat("run", "whole.las", "-c", "config.yaml", "-o", "whole")
    assert read_rows(Path("out", first["outputs"][1])) == read_rows("whole/whole_cpi.csv")
    assert '"top": 1025.0, "base": 1039.5, "file": "lower.las"' in Path("out", first["outputs"][0]).read_text()
    assert "SHALYSAT source" not in Path("out/other_cpi.las").read_text()


def test_without_the_flag_each_file_stands_alone_and_a_notice_says_so(shalysat):
    result = shalysat(*RUN[:-1])
    assert (len(recorded("out")), "3 files are of one well" in result.stderr) == (3, True)
    assert "--merge" in shalysat("inspect", "d/upper.las", "d/lower.las").stderr


def test_resume_covers_every_file(shalysat):
    seen = []
    for change in (
        lambda: None,
        lambda: None,
        lambda: deliver("d/upper.las", "a 1", ["RT"], slice(49)),
        lambda: deliver("d/more.las", "A-1", ["GR"]),
        lambda: write_config("config.yaml", parameters=PARAMETERS, splice={"lower.las": {"top": 1022}}),
    ):
        change()
        shalysat(*RUN, "--resume")
        seen += statuses("out")
    assert seen == ["ok", "skipped", "ok", "ok", "ok"]
    assert not Path("out/replaced").exists()


def test_an_output_repeats_a_merged_run(shalysat):
    deliver("d/upper.las", "a 1", ["RT"], slice(0, 50))
    write_las("d/lower.las", {"RT": LOGS["RT"][40:].round(4)}, DEPTH[40:] / 0.3048, "FT", well="A-1")
    write_config("config.yaml", parameters=PARAMETERS, wells={"A-1": {"splice": {"lower": {"shift": 0.5}}}})
    shalysat(*RUN)
    (las,) = Path("out").glob("*.las")
    assert '"shift": 0.5' in las.read_text()
    shalysat("run", "d", "--merge", "-c", las, "-o", "again")
    assert Path("again", las.name).read_bytes() == las.read_bytes()


def test_merge_writes_the_composite_and_can_be_repeated_beside_its_sources(shalysat):
    for _ in range(2):
        assert shalysat("merge", "d", "-o", "d/composite.las").exit_code == 0
    assert len(contents("d")) == 4
    composite, whole = lasio.read("d/composite.las"), lasio.read("whole.las")
    assert composite.df().equals(whole.df())
    assert shalysat("merge", "d/upper.las", "d/lower.las", "-o", "d/upper.las", "--force").exit_code == 2
    assert "did not write whole.las" in shalysat("merge", "d", "-o", "whole.las").stderr


def test_merge_keeps_another_wells_composite(shalysat):
    shalysat("merge", "d", "-o", "composite.las")
    first = Path("composite.las").read_bytes()
    assert shalysat("merge", make_well("b.las"), "-o", "composite.las").exit_code == 0
    assert Path("replaced/composite.las").read_bytes() == first


def test_files_of_two_wells_are_refused(shalysat):
    result = shalysat("merge", "d", make_well("b.las", name="A-11"), "-o", "composite.las")
    assert (result.exit_code, "A-11 in b.las" in result.stderr, Path("composite.las").exists()) == (1, True, False)


def test_inspect_shows_each_intervals_source(shalysat):
    assert "upper.las    RT       1000.00  1024.50" in shalysat("inspect", "d", "--merge").stdout
    sources = json.loads(shalysat("inspect", "d", "--merge", "--json").stdout)["sources"]
    assert sources[0]["intervals"] == [{"curve": "RT", "mnemonic": "RT", "top": 1025, "base": 1039.5}]


@pytest.mark.parametrize("command", ["init", "report", "sensitivity", "uncertainty --trials 5", "explain --depth 1030"])
def test_every_command_merges(shalysat, command):
    assert shalysat(*command.split(), "d", "--merge", "-c", "config.yaml").exit_code == 0


def test_every_well_of_an_archive_or_a_table_is_run_even_beside_it(shalysat):
    with zipfile.ZipFile("wells.zip", "w") as archive:
        for name in ("whole.las", make_well("b.las")):
            archive.write(name)
    rows = (f"{well},{1000 + row},{30 + row},20,2.2\n" for well in ("C-1", "C-2") for row in range(3))
    Path("field.csv").write_text("WELL,DEPTH (m),GR,RT,RHOB\n" + "".join(rows))
    for expected in ("ok", "skipped"):
        shalysat("run", "wells.zip", "field.csv", "-c", "config.yaml", "-o", ".", "--resume")
        assert statuses(".") == [expected] * 4
    assert {well["outputs"][0] for well in recorded(".")} >= {"wells_zip/b_cpi.las", "field_csv/C-2_cpi.las"}


def test_the_encoding_can_be_given(shalysat):
    Path("greek.las").write_bytes(Path("whole.las").read_text().replace("A-1", "Πρίνος").encode("cp1253"))
    assert shalysat("inspect", "greek.las", "--encoding", "cp1253").stdout.startswith("Πρίνος")
    assert shalysat("inspect", "greek.las", "--encoding", "greekish").exit_code == 2


def test_the_padded_end_of_a_volve_run_is_replaced_by_the_next_run(shalysat, field_data):
    folder = field_data("deliveries/volve_F-4")
    assert shalysat("merge", folder, "-o", "f4.las").exit_code == 0
    composite, upper, lower = map(lasio.read, ("f4.las", folder / "LWD_Run4.las", folder / "LWD_Run5.las"))
    for run, depths in ((upper, np.arange(2750, 2965)), (lower, np.arange(2971, 3490))):
        expected = np.interp(depths, run.index, run["ROBB"])
        np.testing.assert_allclose(np.interp(depths, composite.index, composite["ROBB"]), expected, atol=0.01)


def test_seven_files_that_each_fail_make_one_well_that_runs(shalysat, field_data):
    assert shalysat("run", field_data("deliveries/abedul-1"), "--merge").exit_code == 0
    assert {"GR", "SP", "ILD", "MLL", "RHOB", "DT", "SW"} <= read_rows("shalysat_out/ABEDUL-1_cpi.csv")[0].keys()
