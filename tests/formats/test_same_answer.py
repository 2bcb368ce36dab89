"""One small synthetic well, however it was saved, gives the Sw of the clean file."""

import re

import pytest

from tests.builders import read_rows, write_config
from tests.formats.small_files import las

DEPTH = [1000, 1000.5, 1001, 1001.5, 1002]
LOGS = {
    "GR.GAPI": [30.5, 45.25, 60, 80, 110],
    "RHOB.G/C3": [2.251, 2.305, -999.25, 2.35, 2.455],
    "NPHI.V/V": [0.22, 0.24, 0.3, 0.28, 0.35],
    "RT.OHMM": [125, 12.5, 3.2, 2.5, 2],
}
PARAMETERS = {"rw": 0.05, "rsh": 2, "gr_clean": 20, "gr_shale": 130, "rho_shale": 2.45, "nphi_shale": 0.35}


def rows(logs=LOGS, gap=" ", after_depth=None, order=1, depth=DEPTH):
    table = list(zip(depth, *logs.values(), strict=True))[::order]
    return "".join(f"{first}{after_depth or gap}{gap.join(map(str, rest))}\n" for first, *rest in table)


def saved(logs=LOGS, data=None, index="DEPT.M", **header):
    return las(data or rows(logs), " ".join([index, *logs]), well="WELL. Bjørn 1 : WELL", **header)


def converted(old, new, convert):
    values = [value if value == -999.25 else round(convert(value), 9) for value in LOGS[old]]
    return saved({new if name == old else name: values if name == old else LOGS[name] for name in LOGS})


def commas(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text)


CLEAN = saved()
TABLE = "Depth (m),GR (API),RHOB (g/cm³),NPHI (v/v),RT (ohm.m)\n" + rows(gap=",").replace("-999.25", "")
FORMS = {
    "LAS 1.2": CLEAN.replace("2.0 :", "1.2 :").replace("Bjørn 1 : WELL", "WELL : Bjørn 1"),
    "LAS 3.0": saved(data=rows(gap=","))
    .replace("2.0 :", "3.0 :")
    .replace("~C", "~Log_Definition")
    .replace("~A", "~Log_Data"),
    "wrapped": saved(data=rows(after_depth="\n"), wrap="YES"),
    "wrapped, not declared": saved(data=rows(after_depth="\n")),
    "declared wrapped": saved(wrap="YES"),
    "tabs": CLEAN.replace(" ", "\t"),
    "decimal commas": commas(CLEAN),
    "run together": saved(data=rows().replace(" -", "-")),
    "date column": saved(LOGS | {"DATE.": ["2020-01-05"] * 5}),
    "stray text": saved(data=rows().replace("-999.25", "ERR")),
    "comments and blank lines": CLEAN.replace("\n", "\n\n# note\n"),
    "DOS": CLEAN.replace("\n", "\r\n") + "\x1a",
    "CR": CLEAN.replace("\n", "\r"),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "lower case": CLEAN.lower(),
    "free text": saved(parameters="\nTool stuck. See the report"),
    "duplicate mnemonic": saved(LOGS | {"GR.API": [1] * 5}),
    "null -999": saved(data=rows().replace("-999.25", "-999")),
    "null -9999": saved(data=rows().replace("-999.25", "-9999")),
    "descending": saved(data=rows(order=-1)),
    "irregular and repeated": saved(data=rows(depth=[1000, 1000.2, 1000.2, 1003, 1003.1])),
    "depth declared last": CLEAN.replace("DEPT.M :\n", "").replace("~A", "DEPT.M :\n~A DEPT GR RHOB NPHI RT"),
    "feet": saved(index="DEPTH.F"),
    "tenths of an inch": saved(index="TDEP..1IN"),
    "kg/m3": converted("RHOB.G/C3", "ZDEN.K/M3", lambda value: value * 1000),
    "kg/m3, mislabelled": converted("RHOB.G/C3", "RHOB.G/C3", lambda value: value * 1000),
    "percent": converted("NPHI.V/V", "TNPH.PU", lambda value: value * 100),
    "percent, unlabelled": converted("NPHI.V/V", "NPHI.", lambda value: value * 100),
    "conductivity": converted("RT.OHMM", "CILD.MMHO/M", lambda value: 1000 / value),
    "empty first choice": saved(LOGS | {"RT.OHMM": [-999.25] * 5, "ILD.OHMM": LOGS["RT.OHMM"]}),
    "CSV": TABLE,
    "CSV, semicolons": "Well 1;;;;\n;;;;\n" + commas(TABLE.replace(",", ";")) + ";;;;\n",
    "CSV, no units": "DEPTH,GR,RHOB,NPHI,RT\n" + rows(gap=","),
    "TSV, row of units": ("MD\tGR\tRHOB\tNPHI\tRT\nm\tAPI\tg/cc\tfrac\tohmm\n" + rows(gap="\t")).encode("utf-16"),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_same_sw(shalysat, tmp_path, form):
    write_config("well.yaml", parameters=PARAMETERS, models=["indonesia"])
    found = []
    for name, content in (("clean.las", CLEAN), ("other.csv" if "SV" in form else "other.las", FORMS[form])):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        result = shalysat("run", name, "-c", "well.yaml", "-o", name[:5])
        assert result.exit_code == 0, result.output
        found.append([row["SW"] for row in read_rows(f"{name[:5]}/{name[:5]}_cpi.csv")])
    clean, other = found
    assert len(set(clean)) == len(DEPTH)
    assert other[:: -1 if form == "descending" else 1] == clean
