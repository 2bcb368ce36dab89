"""``interpret``: from a well and a config to curves, summary and notices."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.las.labels import with_standard_index
from shalysat_cli.notices import Notice
from shalysat_cli.pipeline.advice import Advice, advise
from shalysat_cli.pipeline.checks import review
from shalysat_cli.pipeline.engine.zoning import overlap
from shalysat_cli.pipeline.evaluation import Evaluation, select
from shalysat_cli.pipeline.pay import PayInterval, pay_intervals, screened_thickness
from shalysat_cli.pipeline.provenance import (
    UsedParameter,
    enriched_well,
    sxo_is_estimate,
    used_parameters,
    with_zone_column,
)
from shalysat_cli.pipeline.summary import Summary, SummaryRow
from shalysat_cli.wells.well import Well
from shalysat_cli.wells.wellbore import Interval

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Overview:
    """``roles`` maps each role to its curve and unit, and ``chosen_models`` each zone to the model behind SW."""

    name: str
    rows: int
    depth_unit: str
    roles: dict[str, tuple[str, str]]
    parameters: list[UsedParameter]
    chosen_models: dict[str, str]
    sxo_is_estimate: bool
    thickness_is_vertical: bool
    summary: list[SummaryRow]
    total: SummaryRow
    pay: list[PayInterval]
    advice: list[Advice]
    screened: dict[str, float]


def model_range(chosen: SummaryRow, by_model: Iterable[SummaryRow], quantity: str) -> tuple[float, float]:
    """The least and the greatest over the models that do not mislead; null unless at least two have a value."""
    values = [value for row in by_model if not row.misleading and not np.isnan(value := getattr(row, quantity))]
    if len(values) < 2:
        return np.nan, np.nan
    # Zones that choose different models can add up to more, or less, than any one model gives.
    values.append(getattr(chosen, quantity))
    return min(values), max(values)


class Interpretation:
    """One interpreted well. Its public parts are ``name``, ``curves``, ``summary``, ``notices`` and ``to_dataframe``.

    ``curves`` maps each computed curve's name to an array in the file's row order, with NaN for null.
    """

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.selection = selection = select(evaluation)
        self.name: str = evaluation.inputs.well.name
        self.config, self.models = evaluation.config, selection.models
        inputs = evaluation.inputs
        self.well, self.place, self.logs, self.wellbore = inputs.well, inputs.place, inputs.logs, inputs.wellbore
        self.depth, self.depth_unit = inputs.depth, inputs.depth_unit
        summary = self._sums = Summary(evaluation, selection.models)  # first: it frees memory
        self.summary: list[SummaryRow] = summary.rows()
        self.total = summary.row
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

    def values(self, name: str) -> NDArray[Any]:
        """A curve, a numeric parameter or a log in its standard unit (``log.rt``), in the file's row order."""
        if name in self.curves:
            return self.curves[name]
        return self.evaluation.values(name, None if name.startswith("log.") else self.selection.segments)

    def choices(self, name: str) -> NDArray[Any]:
        """A parameter of named choices, such as ``sw_model``, at each sample; empty where it has no value."""
        names = np.full(self.well.rows, "", dtype=object)
        for segment in self.selection.segments:
            if segment.can(name):
                names[segment.own_rows] = segment.graph[name]
        return names

    def zone(self, name: str) -> str:
        """The zone's name as the well spells it. Raises ConfigError if there is no such zone."""
        return self.evaluation.zone(name).name

    def rows(self, zone: str | None = None) -> NDArray[Any]:
        """The samples of a zone, or all that lie between --top and --base."""
        segments = self.evaluation.segments if zone is None else [self.evaluation.zone(zone)]
        return np.concatenate([segment.rows[segment.own] for segment in segments])

    @cached_property
    def zone_intervals(self) -> dict[str, list[Interval]]:
        """The logged pieces of each zone, from the top down; last, under no name, those outside all zones."""
        logged = Interval(float(self.depth.min()), float(self.depth.max()))
        return {segment.name: overlap(segment.intervals, logged) for segment in self.evaluation.segments}

    @cached_property
    def tops(self) -> dict[str, float]:
        """The measured depth of each zone's top, whether or not the logs reach it."""
        return {zone.name: zone.pieces[0].top for zone in self.evaluation.zones}

    @cached_property
    def pay(self) -> list[PayInterval]:
        """The pay intervals of the chosen model, from the top down."""
        return pay_intervals(self.evaluation, self.selection)

    @cached_property
    def screened(self) -> dict[str, float]:
        """The thickness that screening left out, by cause."""
        return screened_thickness(self.selection)

    @cached_property
    def advice(self) -> list[Advice]:
        """For each zone, how its shale is distributed and which model suits it."""
        return advise(self.selection, self._sums)

    @cached_property
    def parameters(self) -> list[UsedParameter]:
        return used_parameters(self.evaluation, self.selection)

    def to_well(self, zone_column: bool = False) -> Well:
        """As the CSV has it, with a column of zones; or as the LAS has it, with an index that any software knows."""
        if zone_column:
            return with_zone_column(self._well, self.zones)
        return with_standard_index(self._well, self.evaluation.inputs.scale)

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
        chosen = {segment.name: segment.graph["sw_model"] for segment in self.selection.segments if self.models}
        everywhere = chosen.pop("", next(iter(chosen.values()), ""))
        return Overview(
            self.name,
            inputs.well.rows,
            inputs.depth_unit,
            roles | {role: (f"={formula.text}", "") for role, formula in inputs.role_formulas.items()},
            self.parameters,
            chosen | {WHOLE_WELL: everywhere},
            sxo_is_estimate(self.selection),
            inputs.wellbore.has_tvd,
            self.summary,
            self.total(),
            self.pay,
            self.advice,
            self.screened,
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
