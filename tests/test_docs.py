"""The manual's commands run as written, its links lead somewhere, and its reference is current."""

import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
import yaml

from docs.pictures import blocks, commands, copy_samples, run
from docs.refresh import refreshed_pages
from shalysat_cli import load_config
from shalysat_cli.equations.registry import MODELS
from tests.builders import ROOT, read_rows

README, TUTORIAL = ROOT / "README.md", ROOT / "docs/tutorial.md"
MANUAL = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [README, ROOT / "CONTRIBUTING.md", ROOT / "sample_data/README.md", *MANUAL]
needs_bash = pytest.mark.skipif(not shutil.which("bash"), reason="the manual's commands are written for bash")


def page_name(page):
    return str(page.relative_to(ROOT))


@pytest.fixture
def scratch(tmp_path):
    copy_samples(tmp_path)
    return tmp_path


@needs_bash
@pytest.mark.parametrize("page", [page for page in PAGES if commands(page) and page != TUTORIAL], ids=page_name)
def test_commands_run_as_written(page, scratch):
    run(commands(page), scratch)  # It raises at the first that fails.


@needs_bash
def test_the_tutorial_ends_at_the_synthetic_truth(scratch):
    run(commands(TUTORIAL), scratch)

    rock = np.genfromtxt(ROOT / "sample_data/synthetic_truth.txt", names=True)
    pay = (rock["VSH"] <= 0.5) & (rock["PHIE"] >= 0.1) & (rock["SW"] <= 0.5)
    vertical_step = 0.125 * np.cos(np.radians(30))
    hcpt = (rock["PHIE"] * (1 - rock["SW"]))[pay].sum() * vertical_step
    assert f"{hcpt:.1f} m" in TUTORIAL.read_text(encoding="utf-8")

    results = scratch / "tutorial/results"
    intervals = read_rows(results / "pay.csv")
    assert sum(float(row["hcpt"]) for row in intervals) == pytest.approx(hcpt, rel=0.05)
    assert {row["zone"] for row in intervals} == {"Gas Sand", "Shaly Sand", "Oil Sand"}
    assert (results / "SYNTHETIC-2_cpi.html").exists()


def test_the_python_example_runs(scratch):
    (example,) = blocks(ROOT / "docs/python.md", "python")
    done = subprocess.run([sys.executable, "-c", example], cwd=scratch, capture_output=True, text=True)
    assert "0.42794" in done.stdout, done.stderr


def test_the_config_examples_load():
    for example in blocks(ROOT / "docs/config.md", "yaml"):
        assert "rw" in load_config(yaml.safe_load(example)).common.parameters


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = README.read_text(encoding="utf-8")
    assert [page_name(page) for page in MANUAL if page.relative_to(ROOT).as_posix() not in readme] == []


def test_the_guide_to_choosing_has_every_model():
    guide = (ROOT / "docs/models.md").read_text(encoding="utf-8")
    assert [name for name in MODELS if f"`{name}`" not in guide] == []


def test_every_work_cited_is_in_the_bibliography():
    entries = (ROOT / "docs/bibliography.md").read_text(encoding="utf-8").split("\n- ")
    text = " ".join(page.read_text(encoding="utf-8") for page in MANUAL if page.stem != "bibliography")
    cited = set(re.findall(r"([A-Z][a-z]+)\s\(((?:19|20)\d\d)\)", text))
    assert ("Archie", "1942") in cited
    assert [work for work in cited if not any(all(part in entry for part in work) for entry in entries)] == []


def test_the_reference_is_current():
    stale = [page.name for page, text in refreshed_pages().items() if page.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make docs`"
