"""The ordinary mistakes, and a terminal of 80 columns."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from shalysat_cli.cli.display.notices import major_notices
from shalysat_cli.cli.terminal import show_notices, show_table
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.loading import load_config
from tests.builders import ROOT, write_config, write_las
from tests.pipeline.rocks import LOGS, PARAMETERS

SAMPLE = (ROOT / "sample_data/synthetic.las", "-c", ROOT / "configs/synthetic.yaml")
GIVEN = [word for name, value in PARAMETERS.items() for word in ("--set", f"{name}={value}")]


@pytest.fixture
def well(shalysat):
    write_las("a.las", LOGS)
    write_config("c.yaml", parameters=PARAMETERS)
    return ("a.las", "-c", "c.yaml")


@pytest.fixture
def on_terminal(capsys, monkeypatch):
    def show(function, *arguments, **keywords):
        monkeypatch.setenv("COLUMNS", "80")
        monkeypatch.setenv("TERM", "dumb")
        for stream in (sys.stdout, sys.stderr):
            monkeypatch.setattr(stream, "isatty", lambda: True)
        function(*arguments, **keywords)
        return "".join(capsys.readouterr()).splitlines()

    return show


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("inspcet a.las", "Did you mean `inspect`?"),
        ("a.las", "put `run` before a.las"),
        ("run a.las --rw 0.05", "--set rw=VALUE"),
        ("run a.las --tops t.csv", "`tops: tops.csv`"),
        ("run a.las --zone Hugin", "--top and --base"),
        ("run a.las --conifg c.yaml", "--config"),
        ("run c.yaml", "goes after -c"),
        ("run a.las c.yaml", "goes after -c"),
        ("run c.yaml -c a.las", "goes after -c"),
        ("inspect c.yaml", "goes after -c"),
        ("inspect .", "takes one well"),
        ("run a.las -o result.las", "such as -o result"),
        ("run a.las --format html", "add --report"),
        ("report a.las -o a.pdf", "print it from a browser"),
    ],
)
def test_a_slip_gets_its_fix_and_writes_nothing(shalysat, well, line, advice):
    result = shalysat(*line.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert advice in result.stderr
    assert sorted(path.name for path in Path().iterdir()) == ["a.las", "c.yaml"]


def test_a_config_caught_by_the_shells_star_stops_no_well(shalysat, well):
    shalysat("run", "c.yaml", *well)
    assert Path("shalysat_out/a_cpi.las").exists()


def test_a_report_takes_a_file_name(shalysat, well):
    assert shalysat("report", *well, "-o", "sent/page.html").exit_code == 0
    assert Path("sent/page.html").read_bytes().lower().startswith(b"<!doctype html")


def test_the_quick_look_gives_a_command_that_can_be_pasted_and_only_after_a_result(shalysat):
    write_las("my well.las", LOGS)
    Path("empty.las").touch()
    assert "`shalysat init 'my well.las' --set gr_clean=20" in shalysat("run", "my well.las", *GIVEN).stderr
    assert "Quick look" not in shalysat("run", "empty.las").stderr


def test_run_shows_its_cutoffs_and_net_outside_the_zones(shalysat):
    zones = [{"name": "Oil", "top": 2210, "base": 2270, "parameters": {"cutoff_sw": 0.4}}]
    config = write_config("c.yaml", parameters={"rw": 0.05, "cutoff_vsh": 0.35}, zones=zones)
    shown = shalysat("run", SAMPLE[0], "-c", config, "--verbose").stdout
    assert "cutoff_vsh 0.35, cutoff_porosity 0.1, cutoff_sw by zone" in shown
    assert "outside the zones" in shown
    assert "outside the zones" not in shalysat("run", *SAMPLE, "--verbose").stdout


def test_a_wide_table_is_split_and_no_number_is_broken(on_terminal):
    numbers = [f"{index},890,000,000" for index in range(10, 22)]
    lines = on_terminal(show_table, ["model", *"abcdefghijkl"], [["modified_simandoux *", *numbers]])
    rows = [line.split() for line in lines if line.startswith("modified_simandoux *")]
    assert [cell for row in rows for cell in row[2:]] == numbers
    assert max(map(len, lines)) <= 80


def test_a_table_a_little_too_wide_closes_up(on_terminal):
    row = ["indonesia", *["+0.123"] * 10]
    assert on_terminal(show_table, ["model", *"abcdefghij"], [row])[2:] == [" ".join(row)]


@pytest.mark.parametrize("flags", [("--rw-from-sp",), ("--fit", "a,m"), ("--fit", "mf")])
def test_calibrate_draws_a_held_rw_at_formation_temperature(shalysat, flags):
    assert shalysat("calibrate", *SAMPLE, "--zone", "Water Sand", *flags, "--plot", "a.svg").exit_code == 0
    stated = re.search(r"Rw = ([\d.]+) ohm.m at formation temperature", Path("a.svg").read_text(encoding="utf-8"))
    # The planted 0.11 ohm.m at 25 degC, moved by Arps to the 85 degC of this sand.
    assert float(stated[1]) == pytest.approx(0.11 * 46.5 / 106.5, rel=0.03)


def test_long_text_is_folded_in_its_own_column(on_terminal):
    lines = on_terminal(show_table, ["name", "from", "value"], [["rw", "word " * 40, "1,234,567.891"]], 2)
    assert "1,234,567.891" in lines[2]
    assert " ".join(lines).count("word") == 40
    assert max(map(len, lines)) <= 80


def test_a_notice_is_broken_between_words_but_not_within_what_is_to_be_copied(on_terminal):
    message = "word " * 12 + "add `curves: {rxo: MNEMONIC}` to it"
    lines = on_terminal(show_notices, [message])
    assert lines == ["notice: " + "word " * 12 + "add", "  `curves: {rxo: MNEMONIC}` to it"]


@pytest.mark.parametrize(
    ("kind", "models", "config", "shown"),
    [
        (Kind.LEFT_OUT, ("waxman_smits", "de_witte"), {}, False),
        (Kind.LEFT_OUT, (), {}, True),
        (Kind.NO_SOLUTION, ("poupon",), {}, False),
        (Kind.NO_SOLUTION, ("poupon",), {"models": ["poupon"]}, True),
        (
            Kind.NO_SOLUTION,
            ("poupon",),
            {"zones": [{"name": "A", "top": 1, "parameters": {"sw_model": "poupon"}}]},
            True,
        ),
        (Kind.LEGACY_CODE_PAGE, (), {}, False),
    ],
)
def test_only_notices_that_bear_on_the_answer_are_major(kind, models, config, shown):
    notices = [Notice(kind, "", models)]
    assert bool(major_notices(notices, load_config({"parameters": {"rw": 0.05}} | config))) == shown


def test_a_model_left_out_of_some_zones_is_no_major_notice(shalysat):
    write_config("a.yaml", parameters={"rw": 0.05}, zones=[{"name": "A", "top": 2200, "parameters": {"qv": 0.2}}])
    arguments = (ROOT / "sample_data/synthetic.las", "-c", "a.yaml")
    assert "Left out outside the zones: waxman_smits" in shalysat("run", *arguments, "--verbose").stderr
    assert "waxman_smits" not in shalysat("explain", *arguments, "--depth", 2250).stderr


def test_a_batch_counts_minor_notices_and_keeps_them_in_its_record(shalysat, well):
    for name in "bcd":
        write_las(f"{name}.las", LOGS)
    told = shalysat("run", "*.las", "-c", "c.yaml").stderr
    assert "left out, in 4 wells" in told
    assert "waxman_smits" not in told
    wells = json.loads(Path("shalysat_out/run.json").read_text())["wells"]
    assert sum("waxman_smits" in " ".join(each["notices"]) for each in wells) == 4


def test_plot_tells_of_a_wrong_zone_without_notices_and_can_be_quiet(shalysat, well):
    assert re.fullmatch(r"error: .*no zone.*\n", shalysat("plot", *well, "--zone", "x").stderr)
    assert shalysat("plot", *SAMPLE, "--kind", "pickett", "-q").output == ""
    assert Path("shalysat_out/synthetic_pickett.png").exists()


def test_sensitivity_gives_a_table_to_the_chosen_model_or_to_those_named(shalysat, well):
    def tables(*flags):
        return re.findall(r"^(\w+)(?: \*)?: Sw", shalysat("sensitivity", *well, *flags).stdout, re.MULTILINE)

    assert tables() == ["indonesia"]
    assert tables("--models", "archie,indonesia") == ["indonesia", "archie"]


def test_init_shows_where_cutoffs_tops_and_rmf_go(shalysat):
    write_las("a.las", LOGS | {"RXO": 5})
    text = shalysat("init", "a.las", "-o", "-", *GIVEN).stdout
    assert [words for words in ("\n  cutoff_sw: 0.5", "`tops: tops.csv`", "\n  # rmf: ") if words not in text] == []
    assert "rmf" not in shalysat("init", "a.las", "-o", "-", "--set", "mud=oil", *GIVEN).stdout


def test_an_empty_output_folder_is_refused(shalysat):
    result = shalysat("run", ROOT / "sample_data/synthetic.las", "-o", "")
    assert (result.exit_code, list(Path().iterdir())) == (2, [])


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full to stand for a full disk")
def test_printing_to_a_full_disk_gives_a_message():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([sys.executable, "-m", "shalysat_cli", "models"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.startswith(b"error: the disk is full"), done.stderr.count(b"\n")) == (
        1,
        True,
        1,
    )
