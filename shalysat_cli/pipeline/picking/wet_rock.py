"""What the water's resistivity would be if a sample were wet, and the lowest plateau of that in each window."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from shalysat_cli.equations.cation_exchange import counterion_conductance
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.pipeline.picking.samples import FEWEST, Array, Samples, SampleWindow, median
from shalysat_cli.pipeline.screening import running_least
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, model_step

POROUS = 0.1
# More than this is coal, casing or a washout.
MOST_POROSITY = 0.45
PLATEAU_WIDTH = 0.4  # in ln Rw: a factor of 1.5
_SAND_VSH = 0.4
FRESH_WATER_DEPTH = 700  # m
_REACH, _SHALLOW_REACH, _THINNEST_ZONE = 100, 30, 10  # m
_A_SAND, _A_WATER_LEG = 4, 1.5  # m
# Where shale carries most of the current, a small error in Vsh is a large one in Rw.
_MOST_SHALE_CORRECTION = 6
_HALVINGS = 13
_BED_EDGE, _ALIKE_POROSITY = 0.75, 0.85


class Plateau(NamedTuple):
    """The ``window`` is of the samples that read near ``level``, which is ln Rw; ``sand`` is all that was searched."""

    window: SampleWindow
    level: float
    sand: Array


def porous_sand(samples: Samples) -> Array:
    """Tight rock is left out: its porosity, on a sandstone's matrix, is too uncertain to square."""
    phie = samples["PHIE"]
    return (samples["VSH"] <= _SAND_VSH) & (phie >= POROUS) & (phie <= MOST_POROSITY) & ~(samples.density < 0.08)


def inside_beds(samples: Samples, sand: Array) -> Array:
    """Resistivity reads a thicker slice than porosity does, so beside better sand it is too low for its porosity."""
    phie, reach = samples["PHIE"], round(_BED_EDGE / samples.step)
    best = -running_least(np.pad(-phie, reach, "edge"), 2 * reach + 1)
    inside = sand & (phie > _ALIKE_POROSITY * best)
    return inside if inside.sum() >= 2 * samples.count_in(_A_SAND) else sand


def water_if_wet(samples: Samples, log: str, among: Array) -> tuple[Array, str]:
    """The water that makes the chosen model read Sw = 1 with the resistivity ``log``, and that model's name."""
    segment = samples.segments[-1]
    stated, wanted = samples.settings.get("sw_model"), segment.config.models or (DEFAULT_MODEL,)
    chosen = stated.value if stated and stated.value else DEFAULT_MODEL if DEFAULT_MODEL in wanted else wanted[0]
    # A model that is recommended rests on Rw, and those that run only when named have no plain inverse.
    plain = isinstance(chosen, str) and chosen in MODELS and not MODELS[chosen].only_when_named and chosen != "thin_bed"
    water = np.full(len(among), np.nan)
    for name in (str(chosen), DEFAULT_MODEL, "archie")[not plain :]:
        needs = dict(zip(MODELS[name].needs, model_step(segment, MODELS[name], rt=log).needs, strict=True))
        follows_water = "b" in needs and not segment.given("b")
        steps = {
            need: "T_FM" if need == "b" and follows_water else step for need, step in needs.items() if need != "rw"
        }
        if all(map(samples.can, steps.values())):
            break
    inputs = {need: samples[step][among] for need, step in steps.items()}
    # Uniform exponents as numbers keep the closed forms open to the model.
    inputs = {
        need: values[0] if len(values) and (values == values[0]).all() else values for need, values in inputs.items()
    }
    archie = (samples[log] * samples["PHIE"] ** samples["m"] / samples["a"])[among]

    def reads_wet(factor: Array) -> Array:
        rw = archie * np.exp(factor)
        conductance = {"b": counterion_conductance(inputs["b"], rw)} if follows_water else {}
        return MODELS[name].function(**inputs | conductance, rw=rw) >= 1

    low, high = (
        np.full(len(archie), -np.log(_MOST_SHALE_CORRECTION)),
        np.full(len(archie), np.log(_MOST_SHALE_CORRECTION)),
    )
    bracketed = reads_wet(high) & ~reads_wet(low)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        wet = reads_wet(middle)
        low, high = np.where(wet, low, middle), np.where(wet, middle, high)
    water[among] = np.where(bracketed, archie * np.exp((low + high) / 2), np.nan)
    return water, name


def plateaus(samples: Samples, levels: Array) -> list[Plateau]:
    """From the top down. ``levels`` are ln Rw at the samples to search, and null elsewhere."""
    # Near the surface, fresh and salty aquifers lie close together.
    reach = _SHALLOW_REACH if samples.depth[-1] < FRESH_WATER_DEPTH * samples.metre else _REACH
    for least in (samples.count_in(_A_SAND), FEWEST):
        if windows := list(samples.windows(~np.isnan(levels), reach, least, _THINNEST_ZONE)):
            return sorted(
                (_lowest_plateau(samples, each, levels) for each in windows), key=lambda each: each.window.depth
            )
    return []


def _lowest_plateau(samples: Samples, window: SampleWindow, levels: Array) -> Plateau:
    """It starts low, on a running median that lone spikes do not move, and climbs to the scatter's middle."""
    values = levels[window.rows]
    smooth = np.sort(np.sort(sliding_window_view(values, FEWEST), axis=1)[:, FEWEST // 2])
    level = float(smooth[min(max(len(smooth) // 50, samples.count_in(_A_WATER_LEG)), len(smooth) // 3)])
    for _ in range(3):
        near = abs(values - level) <= PLATEAU_WIDTH
        level = median(values[near])
    rows = window.rows[near]
    return Plateau(window._replace(depth=float(samples.depth[rows[len(rows) // 2]]), rows=rows), level, window.rows)
