"""``interpret``: from a well and a config to curves, summary and notices."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.notices import Notice
from shalysat_cli.pipeline.checks import breaks_down, review
from shalysat_cli.pipeline.evaluation import Evaluation, select
from shalysat_cli.pipeline.provenance import (
    UsedParameter,
    enriched_well,
    sxo_is_estimate,
    used_parameters,
    with_zone_column,
)
from shalysat_cli.pipeline.summary import SummaryRow, summarise, summary_zones
from shalysat_cli.wells.well import Well

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Overview:
    """``roles`` maps each role to its curve and unit, and ``chosen_models`` each zone to the model behind SW.

    ``broken_down`` holds each zone and model whose row is misleading, for want of a solution in much of the net.
    """

    name: str
    rows: int
    depth_unit: str
    roles: dict[str, tuple[str, str]]
    parameters: list[UsedParameter]
    chosen_models: dict[str, str]
    sxo_is_estimate: bool
    thickness_is_vertical: bool
    summary: list[SummaryRow]
    broken_down: frozenset[tuple[str, str]]


class Interpretation:
    """One interpreted well. Its public parts are ``name``, ``curves``, ``summary``, ``notices`` and ``to_dataframe``.

    ``curves`` maps each computed curve's name to an array in the file's row order, with NaN for null.
    """

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.selection = selection = select(evaluation)
        self.name: str = evaluation.inputs.well.name
        self.summary: list[SummaryRow] = summarise(evaluation, selection.models)  # first: it frees memory
        self.curves: dict[str, NDArray[Any]] = {
            name: evaluation.values(step, selection.segments) for name, step in selection.steps.items()
        }
        reviewed = list(review(selection))
        self.notices: list[Notice] = list(dict.fromkeys([*evaluation.notices, *selection.notices, *reviewed]))

    def to_dataframe(self) -> "pd.DataFrame":
        """The columns of the CSV output, unrounded and indexed by depth. ``attrs["units"]`` gives their units."""
        import pandas as pd

        well = self.to_well(zone_column=True)
        index = pd.Index(well.depth.values, name=well.depth.mnemonic)
        frame = pd.DataFrame({curve.mnemonic: curve.values for curve in well.curves}, index=index)
        frame.attrs["units"] = {curve.mnemonic: curve.unit for curve in (well.depth, *well.curves)}
        return frame

    def to_well(self, zone_column: bool = False) -> Well:
        return with_zone_column(self._well, self.zones) if zone_column else self._well

    @cached_property
    def zones(self) -> NDArray[Any]:
        """Each sample's zone name; empty outside all zones, and outside --top and --base."""
        names = np.full(self.evaluation.inputs.well.rows, "", dtype=object)
        for segment in self.evaluation.segments:
            names[segment.rows[segment.own]] = segment.name
        return names

    @cached_property
    def overview(self) -> Overview:
        inputs = self.evaluation.inputs
        roles = {role: (log.mnemonic, log.unit) for role, log in inputs.logs.by_role.items()}
        chosen = {segment.name: segment.graph["sw_model"] for segment in self.selection.segments}
        everywhere = chosen.pop("", next(iter(chosen.values()), ""))
        return Overview(
            self.name,
            inputs.well.rows,
            inputs.depth_unit,
            roles | {role: (f"={formula.text}", "") for role, formula in inputs.role_formulas.items()},
            used_parameters(self.evaluation, self.selection),
            chosen | {WHOLE_WELL: everywhere},
            sxo_is_estimate(self.selection),
            inputs.wellbore.has_tvd,
            self.summary,
            frozenset(
                (zone, model)
                for zone, segments in summary_zones(self.evaluation).items()
                for model in self.selection.models
                if breaks_down(segments, model)
            ),
        )

    @cached_property
    def _well(self) -> Well:
        return enriched_well(self.evaluation, self.selection, self.curves)


def interpret(well: Well, config: Config) -> Interpretation:
    """Run shale volume, porosity, every saturation model and movable hydrocarbon on each sample of ``well``.

    Raises WellError if the well lacks what the config asks for, and ConfigError if the config is wrong for it.
    """
    if not isinstance(well, Well):
        raise WellError(f"interpret: the well is a {type(well).__name__}. Pass it through `read_well` first.")
    if not isinstance(config, Config):
        raise ConfigError(f"interpret: the config is a {type(config).__name__}. Pass it through `load_config` first.")
    return Interpretation(Evaluation(well, config))
