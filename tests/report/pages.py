"""Synthetic wells with known answers, and readers for their pages."""

import html
import re
from pathlib import Path

import numpy as np

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.report.page import report_page
from tests.builders import write_las

HOSTILE = "=1+1</script><img src=x onerror=alert(1)>"
PARAMETERS = {"rw": 0.04, "rsh": 2, "gr_clean": 20, "gr_shale": 120, "rho_shale": 2.45, "sw_model": "archie"}
# In clean rock of porosity 0.2, Archie gives Sw = 1 / sqrt(Rt).
CLEAN = {"GR": 20.0, "RHOB": 2.32}
WATER, OIL = 1.0, 25.0


def oil_over_water(path, **options):
    """From 1000 to 1049.5: Sw 0.2 down to the contact at 1020.25, and 1 below."""
    return write_las(path, CLEAN | {"RT": np.where(np.arange(100) <= 40, OIL, WATER)}, **options)


def write_report(las, parameters=None, **config):
    result = interpret(read_well(las), load_config({"parameters": PARAMETERS | (parameters or {}), **config}))
    page = Path(las).with_suffix(".html")
    page.write_bytes(report_page(result))
    return page


def markup(page):
    """The page without its scripts and styles."""
    return re.sub(r"<(script|style)\b.*?</\1>", "", Path(page).read_text(encoding="utf-8"), flags=re.DOTALL)


def text_of(fragment):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", fragment)).split())


def table_rows(page, name):
    """A table's body, as the text of each row's other cells by that of its first."""
    body = re.search(f'<table id="{name}".*?<tbody>(.*?)</tbody>', markup(page), re.DOTALL)[1]
    rows = [
        [text_of(cell) for cell in re.findall(r"<t[hd]\b.*?</t[hd]>", row, re.DOTALL)] for row in body.split("</tr>")
    ]
    return {row[0]: row[1:] for row in rows if row}


def key_figure(page, quantity):
    return text_of(re.search(f'<div id="key-{quantity}">(.*?)</div>', markup(page))[1])
