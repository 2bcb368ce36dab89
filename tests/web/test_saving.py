"""Save changes the edited keys and nothing else."""

import copy
import difflib

import pytest
import yaml

from shalysat_cli.errors import ConfigError, OutputError
from shalysat_cli.web.draft import ChangedOnDisk, Draft, Edit, KeyChange, ZoneEntry
from shalysat_cli.web.yaml_text import plain_data, rewritten
from tests.builders import ROOT
from tests.web.conftest import CONFIG

RW, M = ("parameters", "rw"), ("parameters", "m")


def in_zone(name, parameter):
    return ("zones", ZoneEntry(name), "parameters", parameter)


def edited(path, *changes):
    draft = Draft(path)
    draft.keep(draft.after(Edit("test", tuple(KeyChange(*change) for change in changes))))
    return draft


def saved(tmp_path, content, *changes):
    path = tmp_path / "a.yaml"
    path.write_bytes(content)
    edited(path, *changes).save()
    return path.read_bytes()


def test_only_the_edited_lines_change(tmp_path):
    text = saved(tmp_path, CONFIG.encode(), (RW, "0.081"), (M, "1.8"), (in_zone("Oil", "n"), "2.1")).decode()
    assert text == (
        CONFIG.replace("0.04 ", "0.081")
        .replace("archie\n", "archie\n  m: 1.8\n")
        .replace("1019.75, base: 1059.75}", "1019.75, base: 1059.75, parameters: {n: 2.1}}")
    )


@pytest.mark.parametrize("path", sorted((ROOT / "configs").glob("*.yaml")), ids=lambda path: path.stem)
def test_one_value_of_a_shipped_config_is_one_line(path):
    text = path.read_text()
    data = copy.deepcopy(plain_data(text))
    data["parameters"]["cutoff_sw"] = "0.45"
    lines = [line for line in difflib.ndiff(text.splitlines(), rewritten(text, data).splitlines()) if line[0] in "+-"]
    assert len(lines) <= 2
    assert "cutoff_sw: 0.45" in lines[-1]


ZONES = "zones:\n  - {name: A, top: 1, base: 2%s}\n  - {name: B, top: 2%s}\n"
TYPED = {
    "flow": ("parameters: {rw: 0.1,  a: 1}  # mine\n", (M, "1.8"), "parameters: {rw: 0.1, a: 1, m: 1.8} # mine\n"),
    "empty section": ("parameters:\nmodels: [archie]\n", (RW, "0.1"), "parameters:\n  rw: 0.1\nmodels: [archie]\n"),
    "comments only": ("# soon", (RW, "0.1"), "# soon\nparameters:\n  rw: 0.1\n"),
    "capitals": ("Parameters:\n    RW: 0.2\n", (RW, "0.1"), "Parameters:\n    RW: 0.1\n"),
    "tabs": ("parameters:\n\trw: 0.2\n\ta: 1e-0\n", (RW, "0.1"), "parameters:\n  rw: 0.1\n  a: 1e-0\n"),
    "document marks": ("---\nparameters:\n  rw: 0.2\n...\n", (RW, "0.1"), "---\nparameters:\n  rw: 0.1\n...\n"),
    "removed": (
        "parameters:\n  m: 2\n  # water\n  rw: 0.2\n",
        (M, None),
        "parameters:\n  # water\n  rw: 0.2\n",
    ),
    "wrapped list": (
        "models: [archie,\n         indonesia]\n\nparameters:\n  a: 1\n  rw: 0.2\n",
        (RW, "0.1"),
        "models: [archie,\n         indonesia]\n\nparameters:\n  a: 1\n  rw: 0.1\n",
    ),
    "names that look like values": (
        "zones:\n  - name: NO\n    top: 1\n  - name: 010\n    top: 2\n",
        (in_zone("010", "m"), "1.8"),
        "zones:\n  - name: NO\n    top: 1\n  - name: 010\n    top: 2\n    parameters:\n      m: 1.8\n",
    ),
}


@pytest.mark.parametrize(("before", "change", "after"), TYPED.values(), ids=TYPED)
def test_however_it_was_typed(tmp_path, before, change, after):
    assert saved(tmp_path, before.encode(), change).decode().replace("}  #", "} #") == after


def test_a_zone_given_by_its_bare_name(tmp_path):
    (tmp_path / "tops.csv").write_text("zone,top\nA,1\nB,2\n")
    text = saved(tmp_path, b"tops: tops.csv\nzones:\n  - A  # upper\n  - B\n", (in_zone("B", "m"), "1.8"))
    assert text == b"tops: tops.csv\nzones:\n  - A  # upper\n  - name: B\n    parameters:\n      m: 1.8\n"


@pytest.mark.parametrize("second", ["*sand", "{<<: *sand}"])
@pytest.mark.parametrize(("zone", "value"), [("A", "1.7"), ("B", "1.7"), ("A", None), ("B", None)])
def test_a_zone_that_shares_values_by_an_anchor_changes_alone(tmp_path, second, zone, value):
    text = ZONES % (", parameters: &sand {m: 1.9, n: 2.2}", f", parameters: {second}")
    zones = yaml.safe_load(saved(tmp_path, text.encode(), (in_zone(zone, "m"), value)))["zones"]
    expected = {"A": {"m": 1.9, "n": 2.2}, "B": {"m": 1.9, "n": 2.2}, zone: {"n": 2.2} | ({"m": 1.7} if value else {})}
    assert {each["name"]: each["parameters"] for each in zones} == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_and_line_ends_stay(tmp_path, encoding):
    text = "# Målt ved 20 °C\r\nparameters:\r\n  rw: 0.2\r\n"
    assert saved(tmp_path, text.encode(encoding), (RW, "0.1")) == text.replace("0.2", "0.1").encode(encoding)


def test_a_linked_config_stays_a_link_with_its_mode(config, tmp_path):
    config.chmod(0o640)
    (tmp_path / "link.yaml").symlink_to(config)
    edited(tmp_path / "link.yaml", (RW, "0.1")).save()
    assert (tmp_path / "link.yaml").is_symlink()
    assert ("rw: 0.1 " in config.read_text(), config.stat().st_mode & 0o777) == (True, 0o640)


def test_a_config_changed_on_disk_is_kept_and_can_take_the_edits(config):
    draft, theirs = edited(config, (RW, "0.1")), CONFIG.replace("rsh: 2", "rsh: 3  # theirs")
    config.write_text(theirs)
    with pytest.raises(ChangedOnDisk):
        draft.save()
    assert (config.read_text(), list(config.parent.iterdir())) == (theirs, [config])
    draft.read_again().save()
    assert config.read_text() == theirs.replace("0.04", "0.1 ")


def test_a_new_config_does_not_replace_one_made_meanwhile(tmp_path):
    draft = Draft(tmp_path / "new.yaml", {"parameters": {"rw": "auto"}})
    draft.path.write_text("# theirs\n")
    with pytest.raises(ChangedOnDisk):
        draft.save()
    assert draft.path.read_text() == "# theirs\n"


def test_a_failed_write_leaves_the_config_whole(config, monkeypatch):
    def full(*arguments):
        raise OSError(28, "No space left on device")

    draft = edited(config, (RW, "0.1"))
    monkeypatch.setattr("pathlib.Path.replace", full)
    with pytest.raises(OutputError, match="no space"):
        draft.save()
    assert (config.read_text(), list(config.parent.iterdir()), draft.is_saved) == (CONFIG, [config], False)


def test_undo_goes_back_past_a_save(config):
    draft = edited(config, (in_zone("Oil", "n"), "2.1"), (("wells", "TEST", *RW), "0.1"))
    draft.save()
    draft.step(-1)
    assert not draft.is_saved
    draft.save()
    assert config.read_text() == CONFIG


def test_an_output_is_never_taken_as_the_config_to_write():
    with pytest.raises(ConfigError, match="shalysat init"):
        Draft(ROOT / "tests/released/format_1_cpi.las")
