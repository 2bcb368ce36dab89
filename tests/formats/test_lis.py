"""LIS files, written here byte by byte."""

import struct

import numpy as np
import pytest
from dlisio import lis

from shalysat_cli.errors import WellError
from shalysat_cli.formats.las.writer import depth_step
from shalysat_cli.formats.reading import identify, read_parts, read_well
from shalysat_cli.wells.roles import assign_roles
from tests.formats.small_files import columns

TEXT, BYTE, INTEGER = 65, 66, 73  # representation codes


def record(kind, body):
    return struct.pack(">HHBB", len(body) + 6, 0, kind, 0) + body


def channel(name, unit):
    return name + b" " * 14 + unit + bytes(6) + struct.pack(">h3xBB5x", 4, 1, INTEGER)


def component(kind, name, value):
    return bytes([kind, TEXT, len(value), 0]) + name + b"    " + value


def lis_records(depth_once_a_record):
    """Two frames going down. Depth is a channel, or else is given once with the spacing of the frames."""
    rows = [(120_000, 50, 3), (120_060, -999, 4)]
    entries = bytes([4, 1, BYTE, 255, 12, 4, INTEGER]) + struct.pack(">i", -999)
    channels = channel(b"GR  ", b"GAPI") + channel(b"ILD ", b"OHMM")
    if depth_once_a_record:
        entries += bytes([8, 4, INTEGER, 0, 0, 0, 60, 9, 4, TEXT]) + b".1IN" + bytes([14, 4, TEXT]) + b".1IN"
        entries += bytes([13, 1, BYTE, 1, 15, 1, BYTE, INTEGER])
        data = struct.pack(">5i", *rows[0], *rows[1][1:])
    else:
        channels, data = channel(b"DEPT", b".1IN") + channels, struct.pack(">6i", *rows[0], *rows[1])
    constants = component(73, b"TYPE", b"CONS") + component(0, b"MNEM", b"WN  ") + component(69, b"VALU", b"A-1 ")
    label = b"MADE  .001".ljust(56)
    layout = entries + bytes([0, 1, BYTE, 0]) + channels
    return [record(128, label), record(34, constants), record(64, layout), record(0, data), record(129, label)]


def tape_image(records):
    data, previous = b"", 0
    for kind, body in [*((0, each) for each in records), (1, b""), (1, b"")]:
        data, previous = data + struct.pack("<3I", kind, previous, len(data) + 12 + len(body)) + body, len(data)
    return data


@pytest.mark.parametrize(("name", "pack", "depth_once"), [("a.lis", b"".join, False), ("a.tif", tape_image, True)])
def test_a_log_in_lis(tmp_path, name, pack, depth_once):
    (tmp_path / name).write_bytes(pack(lis_records(depth_once)))
    well = read_well(tmp_path / name)
    assert columns(well) == {"DEPT": [120_000, 120_060], "GR": [50, None], "ILD": [3, 4]}
    assert (well.name, assign_roles(well, {}, {}).depth_unit) == ("A-1", "0.1 in")


def test_a_cut_file_gets_a_message(tmp_path):
    (tmp_path / "a.lis").write_bytes(b"".join(lis_records(False))[:-70])
    with pytest.raises(WellError, match=r"a\.lis cannot be read as LIS"):
        read_well(tmp_path / "a.lis")


def test_the_public_file_has_dlisio_s_values(field_data):
    path = field_data("volve_field/19-A_first_interpretation.lti")
    parts = read_parts(path)
    assert [well.rows for well in parts] == [1982, 27132, 1312, 26759] and identify(path).name == "15/9-19 A"
    with lis.load(str(path)) as (logs, *_):
        density = lis.curves(logs, logs.data_format_specs()[-1])["RHOB"]
    np.testing.assert_array_equal(np.nan_to_num(parts[0].curve("RHOB").values, nan=-999.25).astype("f4"), density)
    assert depth_step(parts[0].depth.values) == 0.1524
    assert list(assign_roles(parts[0], {}, {}).by_role) == ["gr", "rt", "rhob", "nphi"]
