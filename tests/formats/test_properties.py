import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shalysat_cli.errors import WellError
from shalysat_cli.formats.csv import write_csv
from shalysat_cli.formats.las import sections
from shalysat_cli.formats.las.damaged_rows import DamagedRows
from shalysat_cli.formats.las.fast_rows import parse_plain_numbers, read_plain_rows
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.formats.reading import read_text_log
from shalysat_cli.formats.tops import read_tops
from shalysat_cli.text.cells import to_values
from shalysat_cli.wells.header import header_parameters
from shalysat_cli.wells.roles import assign_roles
from shalysat_cli.wells.well import Curve, HeaderLine, Well
from tests.formats.small_files import columns, las, read

FORMS = ("{!r}", "{:.4f}", "{:.0f}", "{:+.17e}", "{:.20f}")
numbers = st.builds(str.format, st.sampled_from(FORMS), st.floats(-1e12, 1e12))
# Values at or near the usual nulls read as null by design.
readings = st.one_of(st.just(np.nan), st.floats(-900, 1e25).filter(lambda value: value not in (999.25, 9999.25)))
words = st.from_regex(r"[A-Zé][a-z0-9/#-]{0,6}( [a-z0-9.]{1,5}){0,2}", fullmatch=True).map("x{}".format)


def tables(cells, most_rows=12):
    return st.integers(1, 5).flatmap(
        lambda width: st.lists(st.lists(cells, min_size=width, max_size=width), min_size=1, max_size=most_rows)
    )


@given(tables(numbers), st.sampled_from([" ", "   ", "\t", ",", ", "]), st.sampled_from(["\n", "\n\n", "\n# c\n"]))
def test_both_paths_give_the_float_of_each_text(rows, gap, between):
    data = sections.split_sections("~A\n" + between.join(map(gap.join, rows)), "well")[-1]
    width, delimiter = len(rows[0]), gap.strip() or None
    expected = [[float(cell) for cell in column] for column in zip(*rows, strict=True)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sections, "_BLOCK", 40)
        fast, lines = read_plain_rows(data, width, delimiter)
        careful, notices = DamagedRows(data, width, delimiter, "well").read(claims_wrap=False)
    assert fast.tolist() == expected
    assert [to_values("", careful.column(index), careful.lines)[0].tolist() for index in range(width)] == expected
    assert lines.tolist() == careful.lines == [2 + row * between.count("\n") for row in range(len(rows))]
    assert not notices


@settings(max_examples=150)
@given(tables(st.from_regex(r"-?[0-9]{0,9}\.?[0-9]{0,9}", fullmatch=True) | st.text("-.09", max_size=4), most_rows=2))
def test_integer_arithmetic_gives_the_bits_of_float_or_declines(rows):
    found = parse_plain_numbers("\n".join(map(" ".join, rows)), len(rows[0]))
    try:
        expected = np.array([[float(cell) for cell in row] for row in rows])
    except ValueError:
        assert found is None
        return
    if all(len(cell) <= 16 and len(cell.strip("-").replace(".", "")) <= 15 for row in rows for cell in row):
        assert found.tobytes() == expected.tobytes()
    else:
        assert found is None


@pytest.mark.parametrize("text", ["1\n2 3 4", "1 2 3\n4"])
def test_integer_arithmetic_declines_rows_that_only_add_up(text):
    assert parse_plain_numbers(text, 2) is None


@given(st.integers(2, 9), st.integers(0, 9), st.integers(0, 4), st.booleans(), st.data())
def test_a_lost_or_extra_value_never_shifts_a_column(width, per_line, row, is_extra, data):
    """``per_line`` values to a wrapped line, or 0 for no wrapping."""
    rows = [[str(1000 + index), *(f"{10 * column}.{index}" for column in range(1, width))] for index in range(6)]
    position = data.draw(st.integers(1, width - 1))
    rows[row][position : position + 1] = [rows[row][position], "7.5"] if is_extra else []
    lines = []
    for cells in rows:
        lines += (
            [cells[:1], *(cells[at : at + per_line] for at in range(1, len(cells), per_line))] if per_line else [cells]
        )
    curves = "DEPT.M " + " ".join(f"C{column}." for column in range(1, width))
    with pytest.raises(WellError):
        read(las("\n".join(map(" ".join, lines)) + "\n", curves, wrap="YES" if per_line else "NO"))


@given(
    tables(readings),
    st.floats(0, 9000),
    st.sampled_from([0.1524, -0.5]),
    words,
    st.sampled_from([write_las, write_csv]),
)
def test_write_then_read_returns_the_same_well(rows, top, step, text, write):
    curves = [Curve(f"C{index}", "ohm.m", values, text, "07 120") for index, values in enumerate(np.array(rows).T)]
    curves.append(Curve("NOTE", "", np.array([text, *[""] * (len(rows) - 1)], object)))
    parameters = (HeaderLine("LIC", "", "00123", text), HeaderLine("TIME", "h", f"12:30 {text}"))
    well = Well(
        Curve("DEPT", "M", top + step * np.arange(len(rows))), tuple(curves), parameters=parameters, other=(text,)
    )
    stream = io.BytesIO()
    write(well, stream)
    again = read_text_log(stream.getvalue(), "well")
    assert columns(again) == columns(well)
    assert not again.notices
    if write is write_las:
        assert (again.parameters, again.other) == (well.parameters, well.other)
        first = again.curves[0]
        assert (first.unit, first.description, first.api_code) == ("ohm.m", text, "07 120")


HEADER = "\nRMF.OHMM 0.98 @ 72F :\nBHT.DEGF 120 :\nTDL.M 900 :\nMATR. LIME :"
LOGS = [
    las(
        "1 50 2.3 20\n2 -999.25 2.4 21\n3 70 2.5 22\n",
        "DEPT.M GR. RHOB.G/CC NPHI.",
        well="STOP.M 3 :",
        parameters=HEADER,
    ),
    las("1\n50 2\n2\n60 3\n3\n70 4\n", wrap="YES", title="DEPT GR RT"),
    'Well: A\nDepth (m);GR;NPHI\nm;API;%\n1.000,5;50;"12,5"\n1.001;;13\n',
]
TOPS = 'well,uwi,zone,top (m),base\nA,77,X,100,200\n,,Y,"1,200.5 m"\n'
PIECES = [*(bytes([byte]) for byte in b'~#.:,;"-e% \t\n\r\0\x1a\xff'), b"", b"~A", b"1e308", b"-1e308", b"nan", b"DEPT"]


@st.composite
def damaged(draw, texts):
    data = draw(st.sampled_from(texts)).encode()
    for _ in range(draw(st.integers(1, 5))):
        start = len(data) - draw(st.integers(0, len(data)))
        data = data[:start] + draw(st.sampled_from(PIECES)) + data[start + draw(st.sampled_from([0, 1, 3, 20, 999])) :]
    return data


@pytest.mark.filterwarnings("error")
@settings(max_examples=500)
@given(damaged(LOGS))
def test_a_damaged_log_gives_a_sound_well_or_our_error(data):
    with suppress(WellError):
        well = read_text_log(data, "well")
        assert well.rows and np.isfinite(well.depth.values).all()
        assert all(len(curve.values) == well.rows for curve in well.curves)
        header_parameters(well, assign_roles(well, {}, {}))


@settings(max_examples=200)
@given(damaged([TOPS]))
def test_damaged_tops_give_sound_tops_or_our_error(tmp_path, data):
    (tmp_path / "tops.csv").write_bytes(data)
    with suppress(WellError):
        for top in read_tops(tmp_path / "tops.csv").for_well(read(LOGS[2])):
            assert top.zone and np.isfinite(top.top) and (top.base is None or top.base >= top.top)
