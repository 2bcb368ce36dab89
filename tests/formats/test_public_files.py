"""Every public log file is read rightly or refused with the cause. lasio is the reference, where it is right."""

import logging

import lasio
import numpy as np
import pandas as pd
import pytest
from dlisio import dlis

from shalysat_cli.errors import WellError
from shalysat_cli.formats.reading import read_well
from tests.formats.small_files import said

REFUSED = {
    "206_05a-_3_DWL_DWL_WIRE_258276498.DLIS": "no frame indexed by depth",
    "lasio_Curve-Param_Error_1_MS.LAS": "only other tables",
    "lasio_Curve-Param_Error_6_SS.LAS": "only other tables",
    "lasio_Reshape_Error_1_SS.las": "only other tables",
    "lasio_header_only.las": "header only",
    "missing_a_section.las": "header only",
    "not_a_las_file.las": "no header row",
    "novascotia_P-135_cuttings.las": "only other tables",
    "short_row.las": "line 15 has 2 values",
    "short_then_long_row.las": "line 15 has 2 values",
    "usgs_261058081145201.19980227.ZE.las": "line 178 has 6 values",
    "v3.0_sample_3.0.las": "header only",
}
# Where lasio fails or misreads: rows, a curve, a row of it and the value there in the file, and words of a notice.
BEYOND_LASIO = {
    "lasio_0-d_Array_1_MS.las": (82, "TVD", 0, 268, "of 6 log sections"),
    "data_characters.las": (2, "ARC_GR_UNC_RT", 1, 126.56, "depth is DEPT"),
    "dodgy_param_sect.las": (3, "ILD", 2, 105.6, "free text"),
    "encodings_utf16be.las": (3, "ILD", 2, 105.6, ""),
    "encodings_utf16le.las": (3, "ILD", 2, 105.6, ""),
    "encodings_utf16lebom.las": (3, "ILD", 2, 105.6, ""),
    "kgs_ex10_1046102494.las": (6274, "GR", -1, 17, "line 6315"),
    "kgs_ex12_1046114346.las": (7585, "RT90", 0, 207.4832, ""),
    "kgs_ex13_1046410674.las": (770, "AF10", 0, 9.1937, "free text"),
    "kgs_ex9_1046102218.las": (1813, "GR", -1, 129.295, "depths are in column 1"),
    "null_policy_(null).las": (3, "RHOB", 2, np.nan, "not a number"),
    "null_policy_ERR.las": (3, "RHOB", 2, np.nan, "not a number"),
    "null_policy_dashes.las": (3, "RHOB", 0, np.nan, "not a number"),
    "null_policy_ind.las": (10, "CN", 0, np.nan, "not a number"),
    "usgs_260341080252801.19980915.NN.las": (807, "NEUT(N)", 0, np.nan, "second ~W"),
    "v3.0_sample_las3.0_spec.las": (3, "NMR[5]", 2, 17, ""),
    "version_in_parameters.las": (3, "RT", 2, 4, ""),
    "wrapped_equal_lines.las": (3, "RT", 2, 4, ""),
}
# lasio is right but for these, which it leaves as numbers.
UNDECLARED_NULLS = {
    "19-A_logs.csv": -999,
    "kgs_ex2_1044839000.las": -999,
    "missing_null.las": -999.25,
    "nlog_F03-02.las": -9999,
    "undeclared_null.las": -999.25,
}


def reference_columns(path):
    if path.suffix == ".dlis":
        with dlis.load(path) as (file,):
            table = file.frames[0].curves()
        return [np.where(table[name] == -999.25, np.nan, table[name]) for name in table.dtype.names[1:]]
    if path.suffix == ".csv":
        return list(pd.read_csv(path, skiprows=[1], dtype=str, skipinitialspace=True).astype(float).to_numpy().T)
    return [curve.data for curve in lasio.read(path).curves]


def check(path):
    if path.name in REFUSED:
        with pytest.raises(WellError, match=REFUSED[path.name]):
            read_well(path)
        return
    well = read_well(path)
    if path.name in BEYOND_LASIO:
        rows, mnemonic, row, value, notice = BEYOND_LASIO[path.name]
        np.testing.assert_equal((well.rows, well.curve(mnemonic).values[row]), (rows, value))
        assert notice in said(well.notices)
        return
    null = UNDECLARED_NULLS.get(path.name)
    assert ("is not declared" in said(well.notices)) == (null is not None)
    for curve, expected in zip((well.depth, *well.curves), reference_columns(path), strict=True):
        if not curve.is_text:
            expected = np.where(expected == null, np.nan, expected)
            np.testing.assert_array_equal(curve.values.astype(expected.dtype), expected, curve.mnemonic)


@pytest.mark.parametrize(
    "folder", ["formats/dlis", "formats/edge", "formats/field", "formats/made", "formats/spec", "volve", "wells"]
)
def test_every_log_file(field_data, caplog, folder):
    caplog.set_level(logging.CRITICAL, "lasio")
    paths = [
        path
        for path in sorted(field_data(folder).iterdir())
        if path.suffix.lower() in (".las", ".dlis") or path.name.endswith("_logs.csv")
    ]
    assert paths
    for path in paths:
        try:
            check(path)
        except BaseException as error:
            error.add_note(f"in {path.name}")
            raise
