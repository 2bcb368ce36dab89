from pathlib import Path

import pytest

from shalysat_cli.batch.discovery import find_wells
from shalysat_cli.batch.source import WellRequest
from shalysat_cli.config.model import Config, Scope
from shalysat_cli.errors import ConfigError


@pytest.fixture
def tree(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def make(*names, text="~V\n"):
        for name in names:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text)

    return make


def stems(*arguments, **options):
    return [file.stem for file in find_wells(WellRequest(arguments), **options).sources]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["f/n/a.las"], ["a"]),
        (["f"], ["b [1]", "n/a", "s/a", "s/deep/c"]),
        (["f/s/a.las", "f/n/a.las"], ["s/a", "n/a"]),
        (["f/n", "f/s"], ["n/a", "s/a", "s/deep/c"]),
        (["f/*/a.las"], ["n/a", "s/a"]),
        (["f/**/c.*"], ["s/deep/c"]),
        (["f/s*"], ["s/a", "s/deep/c"]),
        (["f/*.txt"], ["notes"]),
        (["f/b [1].las"], ["b [1]"]),
        (["f/n", "f/n/a.las", "./f/s/../n/a.las"], ["a"]),
    ],
)
def test_outputs_mirror_the_inputs(tree, arguments, expected):
    tree("f/n/a.las", "f/s/a.las", "f/s/deep/c.LAS", "f/b [1].las", "f/notes.txt", "f/._b.las", "f/.git/d.las")
    assert stems(*arguments) == expected


def test_files_of_one_stem_stay_apart_on_any_disk_and_in_any_order(tree):
    names = ["a.las", "A.dlis", "a.LAS", "a_las.las"]
    tree(*names)
    forward = stems(*names)
    assert len({stem.casefold() for stem in forward}) == 4
    assert stems(*reversed(names)) == forward[::-1]


@pytest.mark.parametrize("argument", ["f", "f/**/*.las", "f/*"])
def test_the_output_folder_is_not_searched(tree, argument):
    tree("f/a.las", "f/out/b.las")
    assert stems(argument, output=Path("f/out")) == ["a"]


def test_another_programs_cpi_file_is_a_well(tree):
    tree("f/operator_cpi.las")
    assert stems("f") == ["operator_cpi"]


def test_a_search_takes_only_the_tables_that_hold_logs(tree):
    tree("f/log.csv", text="Well: A\nDepth (m);GR (API);ILD (ohm.m)\n1;2;3\n")
    tree("f/core.csv", text="DEPTH,PORC,KH,SW,GR\n1,2,3,4,5\n")
    tree("f/picks.csv", "f/tops.csv", text="well,zone,top\nA,Sand,1\n")
    found = find_wells(WellRequest(("f",)), config=Config(files=(Path("f/tops.csv"),)))
    assert [file.stem for file in found.sources] == ["log"]
    (notice,) = found.notices
    assert [name in notice.message for name in ("core.csv", "picks.csv", "tops.csv")] == [True, True, False]
    assert stems("f/core.csv") == ["core"]


def test_a_mnemonic_that_the_config_maps_is_a_log(tree):
    tree("f/log.csv", text="MD,WIDERSTAND\n1,2\n")
    assert stems("f", config=Config(Scope(curves={"rt": "Widerstand"}))) == ["log"]


def test_a_linked_folder_is_searched_once(tree):
    tree("f/a.las", "elsewhere/b.las")
    Path("f/link").symlink_to("../elsewhere")
    Path("f/loop").symlink_to(".")
    assert stems("f") == ["a", "link/b"]


@pytest.mark.parametrize(
    ("argument", "message"),
    [("wel.las", "no such file.*Did you mean `well.las`"), ("*.dlis", "no file matches"), ("docs", "no well files")],
)
def test_nothing_to_run_is_wrong_usage(tree, argument, message):
    tree("well.las", "docs/notes.txt")
    with pytest.raises(ConfigError, match=message):
        find_wells(WellRequest((argument,)))


def test_a_glob_may_start_in_a_folder_with_brackets(tree):
    tree("old [1]/a.las", "old 1/b.las", "run2/c.las")
    assert stems("old [1]/*.las") == ["a"]
    assert stems("run[12]/*.las") == ["run2/c"]
