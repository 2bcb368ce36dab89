"""Shedid and Saad (2017), Tables 1 to 4: two wells, five models.

The files in ``tables`` hold their numbers as printed (doi 10.5897/JPGE2017.0270, CC BY 4.0): the logs in
capitals, and what they derived from them in lower case. Only the logs are input, as the rest is rounded too coarsely.
"""

import csv
from collections.abc import Collection, Mapping
from importlib.resources import files

import numpy as np

from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.studies.papers.comparison import ColumnCheck, Constants, Reproduction, Value
from shalysat_cli.studies.papers.printed_logs import well_of

Columns = dict[str, Values]

_PAPER = "Shedid and Saad (2017)"
_SW_TOLERANCE = 0.004
_ROUNDING = 0.0051
_LAST_DIGIT = 0.01

_BOTH_WELLS = {
    **{"n": 2, "rw": 0.04, "dt_matrix": 55.5, "dt_fluid": 189, "dt_shale": 60, "nphi_shale": 0, "phit_shale": 0},
    **{"porosity_method": "neutron_density", "dispersed_porosity": "shale_corrected"},
}
_SOUTH_TEXAS = _BOTH_WELLS | {"a": 1.55, "m": 1.68, "rsh": 1.8, "gr_clean": 35, "gr_shale": 150, "dphi_shale": 0}
_NORTH_SEA = _BOTH_WELLS | {"a": 1.65, "m": 1.33, "rsh": 18, "gr_clean": 15, "gr_shale": 110, "rho_shale": 2.60}

_SW_COLUMNS = {  # their column: what it is called here, and its model
    "laminated": ("Sw laminated", "poupon"),
    "dispersed": ("Sw dispersed", "de_witte"),
    "indonesian": ("Sw Indonesia, misprint", "indonesia_simple"),
    "total_shale": ("Sw total shale", "total_shale"),
    "simandoux": ("Sw Simandoux", "simandoux"),
}
_MODELS = ["indonesia", *(model for _, model in _SW_COLUMNS.values())]
_DERIVED_COLUMNS = {
    "vsh_gr": ("Vsh from GR", _ROUNDING),
    "vsh_sp": ("Vsh from SP", _ROUNDING),
    "phid": ("density porosity", _ROUNDING),
    # A few of these are a little past rounding, as if their sonic constants were not quite those stated.
    "phis": ("sonic porosity", _LAST_DIGIT),
    "q": ("q", _LAST_DIGIT),
    "porosity": ("porosity", _ROUNDING),
}
_INDONESIA_NOTE = (
    "Their Indonesian column follows their eq. 6, which has Rt where sqrt(Rt) belongs. "
    "The true equation, which `run` uses, is shown beside it and is not expected to match."
)


def reproduce() -> list[Reproduction]:
    return [_south_texas(), _north_sea()]


def printed_table(well: str) -> Columns:
    header, *rows = csv.reader((files(__package__) / "tables" / f"{well}.csv").read_text("ascii").splitlines())
    return dict(zip(header, np.array(rows, dtype=float).T, strict=True))


def _south_texas() -> Reproduction:
    table = printed_table("south_texas")
    stated = _compute(table, _SOUTH_TEXAS)
    stated["vsh_sp"] = _compute(table, _SOUTH_TEXAS | {"vsh_method": "sp", "sp_clean": 6, "sp_shale": 16})["vsh_gr"]
    inferred = _compute(table, _SOUTH_TEXAS | {"a": 1.50})
    note = (
        "Stated: a = 1.55. Inferred: a = 1.50, which four of the five Sw columns fit; the authors do not say so. "
        "Each Sw column is checked with the value that it fits."
    )
    comparisons = _compare(table, stated, inferred, fit_stated={"laminated"})
    return Reproduction(_PAPER, "Tables 1 and 2, South Texas", comparisons, (note, _INDONESIA_NOTE))


def _north_sea() -> Reproduction:
    table = printed_table("north_sea")
    mended = table | {"NPHI": np.where(table["DEPT"] == 11879, 0.085, table["NPHI"])}
    note = (
        "Stated: neutron porosity 0.09 at 11879 ft. Inferred: 0.085, rounded in print; the authors do not say so. "
        "Sw is checked with the inferred value."
    )
    comparisons = _compare(table, _compute(table, _NORTH_SEA), _compute(mended, _NORTH_SEA), fit_stated=())
    return Reproduction(_PAPER, "Tables 3 and 4, North Sea", comparisons, (note, _INDONESIA_NOTE))


def _compute(table: Columns, parameters: Mapping[str, object]) -> Columns:
    """Our value of each of their columns, and of the true Indonesia equation."""
    result = interpret(well_of(table), load_config({"models": _MODELS, "parameters": dict(parameters)}))
    curves, vsh = result.curves, result.curves["VSH"]
    # They print density and sonic porosity after the shale correction: steps that are not written out as curves.
    phid, phis = (result.evaluation.values(step, result.selection.segments) for step in ("d", "s"))
    return {
        **{"vsh_gr": vsh, "phid": phid, "phis": phis, "q": (phis - phid) / phis, "porosity": curves["PHIE"]},
        "laminated": curves["SW_POUP"],
        "dispersed": curves["SW_DEWIT"],
        "indonesian": curves["SW_INDS"] / np.sqrt(table["RT"]),  # what the misprint comes to at n = 2
        "true_indonesia": curves["SW_INDO"],
        "total_shale": curves["SW_TSH"],
        "simandoux": curves["SW_SIM"],
    }


def _compare(
    table: Columns, stated: Columns, inferred: Columns, fit_stated: Collection[str]
) -> tuple[ColumnCheck, ...]:
    def values(published: Values, computed: Values) -> tuple[Value, ...]:
        rows = zip(table["DEPT"], published.tolist(), computed.tolist(), strict=True)
        return tuple(Value(f"{depth:.0f} ft", theirs, ours) for depth, theirs, ours in rows)

    comparisons = [
        ColumnCheck(quantity, "stated", values(table[column], stated[column]), tolerance)
        for column, (quantity, tolerance) in _DERIVED_COLUMNS.items()
        if column in table
    ]
    runs: dict[Constants, Columns] = {"stated": stated, "inferred": inferred}
    for column, (quantity, model) in _SW_COLUMNS.items():
        checked = "stated" if column in fit_stated else "inferred"
        for constants, computed in runs.items():
            tolerance = _SW_TOLERANCE if constants == checked else None
            pairs = values(table[column], computed[column])
            comparisons.append(ColumnCheck(quantity, constants, pairs, tolerance, model))
        if column == "indonesian":
            pairs = values(table[column], stated["true_indonesia"])
            comparisons.append(ColumnCheck("Sw Indonesia, true", "stated", pairs, None, "indonesia"))
    return tuple(comparisons)
