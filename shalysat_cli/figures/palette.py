"""Colours and line styles, shared by the Matplotlib figures and the HTML report."""

from typing import NamedTuple

from shalysat_cli.equations.registry import MODELS


class Pen(NamedTuple):
    """``width`` is in points. ``dash`` and ``marker`` are named as Plotly names them."""

    colour: str
    dash: str = "solid"
    width: float = 0.8
    marker: str = "circle"


# Six after Okabe and Ito; the rest were searched for, to keep every pair apart in all three dichromacies.
_MODEL_COLOURS = (
    *("#000000", "#99cc66", "#996699", "#d55e00", "#e69f00", "#bbaabb", "#0b4f9e", "#56b4e9"),
    *("#770011", "#8899ff", "#443366", "#009e73", "#7755dd", "#ee2255", "#aa1100", "#772244"),
)
# The three lengths share no factor, so that no two of the first 336 models look alike.
_DASHES = ("solid", "dash", "dashdot")
_MARKERS = ("square", "triangle-up", "cross", "diamond", "triangle-down", "x", "circle")

INK = "#1c2430"
FAINT_INK = "#66707d"
GRID = "#dde1e6"
VEIL = "#ffffffb4"  # makes pale what lies under it
ACCENT = "#0b4f9e"
WARNING = "#d55e00"
LOWERED, RAISED = "#4b8fc7", "#e8963a"
BOLD_WIDTH = 1.6
CORE = Pen("#c2185b")
CONTACT = Pen("#0072b2", "dash", 1.0)
POINT_COLOUR_MAP = "viridis"

LOG_PENS = {
    "gr": Pen("#1b7837"),
    "gr_clean": Pen("#d9a400", width=0.9),
    "gr_shale": Pen("#7a5230", width=0.9),
    "sp": Pen("#2166ac"),
    "caliper": Pen("#333333", "dash", 0.7),
    "rt": Pen("#b2182b", width=1.0),
    "rxo": Pen("#333333", "dash", 0.7),
    "rv": Pen("#762a83", width=0.7),
    "RT_SAND": Pen("#e69f00", width=0.7),
    "Ro (Archie)": Pen("#2f95d6", width=0.7),
    "rhob": Pen("#b2182b"),
    "dphi": Pen("#b2182b"),
    "nphi": Pen("#2166ac", "dash"),
    "dt": Pen("#762a83"),
    "PHIE": Pen("#000000", width=0.7),
    "PHIT": Pen("#66707d", "dash", 0.6),
    "PHIE_SAND": Pen("#762a83", width=0.7),
    "PERM": Pen("#443366"),
    "SWH": Pen("#c2185b", width=1.0),
    "VLAM_TB": Pen("#762a83", width=0.7),
    "VSH": Pen("#3d3d3d", width=0.6),
}
FILLS = {
    "crossover": "#ffe14d",
    "models": "#bcc6d2",
    "laminae": "#e8cfd8",
    "water": "#a8d4f2",
    "movable": "#f5a623",
    "residual": "#14532d",
    "hydrocarbon": "#3f9b5b",
    "shale": "#a3a497",
    "matrix": "#fbeea0",
    "net": "#f0cf3a",
    "pay": "#b2182b",
    "gas": "#f08cb4",
    "bad hole": "#3d3d3d",
}
SCREENED = {
    "coal": "#111111",
    "evaporite": "#c77dd8",
    "casing": "#3f5f8a",
    "washout": "#e07b39",
    "stuck_log": "#5fc2c0",
    "resistivity_spike": "#d62f5f",
    "excluded": "#6b5b4b",
}
ZONE_FILLS = ("#dce7f3", "#f3e9d7", "#e0eddd", "#ebe1f0")
SECTION_FILLS = (*ZONE_FILLS, "#f7f3c9", "#d8eeee", "#f6dede", "#e6e6e6", "#cfd9f5", "#e9dcc0", "#d3e6c4")
WELL_COLOURS = tuple(_MODEL_COLOURS[place] for place in (6, 3, 11, 4, 7, 2, 0, 1, 13, 9, 8, 5))


def model_pen(name: str) -> Pen:
    """The look of a model in every figure, by its place in the registry."""
    place = list(MODELS).index(name)
    colour, dash, marker = (each[place % len(each)] for each in (_MODEL_COLOURS, _DASHES, _MARKERS))
    return Pen(colour, dash, 0.7, marker)
