"""Widarsono (2012): his one worked example, Archie against Kamel-Mabrouk at a porosity of 0.1."""

from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.studies.papers.comparison import ColumnCheck, Reproduction, Value
from shalysat_cli.studies.papers.printed_logs import well_of

_METRES_PER_FOOT = 0.3048
_POROSITY = 0.1
_DT_MATRIX = 160.4 * _METRES_PER_FOOT
_DT = (160.4 + 415.6 * _POROSITY) * _METRES_PER_FOOT
_NOTES = (
    "Stated: Rt = 11 ohm.m. Inferred: Rt = 10, at which Archie gives his 0.90.",
    "His Kamel-Mabrouk 0.18 is not reproducible: his own equation gives nothing near it. It does come out at "
    "Rt = 10 if porosity^m is miswritten as 1-(dt_matrix/DT)^(m/x), which is probably what happened.",
)


def reproduce() -> Reproduction:
    well = well_of({"DEPT": [1000, 1001], "RT": [11, 10], "DT": [_DT, _DT]})
    parameters = {"a": 0.81, "rw": 0.1, "vsh": 0, "phie": _POROSITY, "phit_shale": 0, "dt_matrix": _DT_MATRIX}
    curves = interpret(well, load_config({"models": ["archie", "kamel_mabrouk"], "parameters": parameters})).curves
    archie, kamel = curves["SW_ARCH"].tolist(), curves["SW_KM"].tolist()
    comparisons = (
        ColumnCheck("Sw Archie", "stated", (Value("Rt 11", 0.90, archie[0]),), None, "archie"),
        ColumnCheck("Sw Archie", "inferred", (Value("Rt 10", 0.90, archie[1]),), 0.005, "archie"),
        ColumnCheck("Sw Kamel-Mabrouk", "stated", (Value("Rt 11", 0.18, kamel[0]),), None, "kamel_mabrouk"),
        ColumnCheck("Sw Kamel-Mabrouk", "inferred", (Value("Rt 10", 0.18, kamel[1]),), None, "kamel_mabrouk"),
    )
    return Reproduction("Widarsono (2012)", "worked example", comparisons, _NOTES)
