"""Any form of a table gives the plugs that went into it; any damage gives plugs or a message."""

import csv
import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from shalysat_cli.errors import ShalysatError
from shalysat_cli.formats.core.reader import read_core

PLUGS = st.lists(st.tuples(st.integers(1, 900), st.integers(20, 400), st.none() | st.integers(20, 1000)), min_size=1)
PIECES = st.sampled_from(
    [*',;\t\n"%-<. 0()', "Depth", "Well", "Core 1", "Sw", "1e999", "-999.25", "ft", "nan", "1,234", "\x00", "٣", "²"]
)
CLEAN = "Well A\nWell,Core,Top,Base,Por,Sw,Qv\n,,m,m,%,%,\nA,1,999,999.2,17,35,0.2\nA,1,1001,,21,,\nA,2,1002,,9,8,1\n"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("core") / "core.csv"


@settings(max_examples=150)
@given(plugs=PLUGS, data=st.data())
def test_any_form_gives_the_same_plugs(path, plugs, data):
    def pick(*choices):
        return data.draw(st.sampled_from(choices))

    delimiter, mark, in_percent, blank = pick(*",;\t|"), pick(*".,"), pick(True, False), pick("", "NMP", "-", "<0.01")
    unit = pick("", "%" if in_percent else "frac")

    def cell(permille):
        return blank if permille is None else f"{permille / 10:.1f}" if in_percent else f"{permille / 1000:.4f}"

    columns = [
        (pick("Depth", "MD", "Log depth"), "ft", [f"{2000 + depth / 4:.2f}" for depth, _, _ in plugs]),
        (pick("Porosity", "CPOR", "Por., hor."), unit, [cell(porosity) for _, porosity, _ in plugs]),
        (pick("Sw", "SWC", "Water saturation"), unit, [cell(sw) for _, _, sw in plugs]),
        ("Sample", "", [str(row + 1) for row in range(len(plugs))]),
        ("Driller depth", "ft", ["1999"] * len(plugs)),
        ("So", unit, [cell(555)] * len(plugs)),
        ("CPORV", unit, [cell(111)] * len(plugs)),
    ]
    names, units, cells = zip(*data.draw(st.permutations(columns)), strict=True)
    header = pick([names, units], [[f"{name} ({u})" if u else name for name, u in zip(names, units, strict=True)]])
    body = [[text.replace(".", mark) for text in row] for row in zip(*cells, strict=True)]
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, quoting=pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL))
    writer.writerows([*pick([], [["Core analysis"], []], [["Company:", "Synthetic"]]), *header, *body])
    path.write_bytes(stream.getvalue().encode(pick("utf-8", "utf-8-sig", "utf-16")))

    table = read_core(path)
    depth, porosity, sw = np.array(plugs, float).T
    assert table.depth_unit == "ft"
    assert_allclose(table.plugs.depth, 2000 + depth / 4)
    assert_allclose(table.plugs.values["porosity"], porosity / 1000)
    assert_allclose(table.plugs.values.get("sw", np.nan), sw / 1000)


@settings(max_examples=400)
@given(edits=st.lists(st.tuples(st.integers(0, len(CLEAN)), st.integers(0, 12), PIECES), min_size=1, max_size=6))
def test_damage_gives_possible_plugs_or_a_message(path, edits):
    text = CLEAN
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    path.write_text(text, encoding="utf-8")
    with suppress(ShalysatError):
        plugs = read_core(path).plugs
        assert len(plugs) and np.isfinite(plugs.depth).all()
        for name in plugs.values.keys() - {"qv"}:
            assert not np.any((plugs.values[name] < 0) | (plugs.values[name] > 1.1))
