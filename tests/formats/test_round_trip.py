"""Every public file that can be read, written as LAS and read again, by shalysat and by lasio."""

import lasio
import numpy as np
import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.formats.reading import read_well
from tests.formats.wells import written


def readable_wells(folder):
    for path in sorted(folder.glob("*.[lL][aA][sS]")):
        try:
            yield read_well(path)
        except WellError:
            continue


def header_words(well):
    lines = (*well.information, *well.parameters)
    kept = (line for line in lines if line.mnemonic.upper() not in ("STRT", "STOP", "STEP", "NULL"))
    return {(line.unit, *line.value.split(), ":", *line.description.split()) for line in kept} | set(well.other)


@pytest.mark.parametrize("folder", ["wells", "formats/field", "formats/spec", "formats/edge", "formats/made"])
def test_values_and_header_lines_come_back(field_data, folder, tmp_path):
    wells = list(readable_wells(field_data(folder)))
    assert wells
    for well in wells:
        path = tmp_path / well.path.name
        path.write_bytes(written(write_las, well))
        again, las = read_well(path), lasio.read(path)
        columns = zip((well.depth, *well.curves), (again.depth, *again.curves), las.curves, strict=True)
        for curve, ours, theirs in columns:
            np.testing.assert_array_equal(ours.values, curve.values, f"{path.name}: {curve.mnemonic}")
            if not curve.is_text:
                np.testing.assert_array_equal(theirs.data, curve.values, f"{path.name}: {curve.mnemonic}")
        before, after = header_words(well), header_words(again)
        assert before <= after, path.name
