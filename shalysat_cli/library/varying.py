"""``sensitivity`` and ``uncertainty``: one study of each of several wells."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, Unpack

from shalysat_cli.batch.discovery import find_wells
from shalysat_cli.batch.source import Failure, WellRequest, WellSource
from shalysat_cli.batch.study_run import Study, StudyRun, StudyTable, WellStudy
from shalysat_cli.config.checks import has_water
from shalysat_cli.config.layers import WATER
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError
from shalysat_cli.figures.destination import check_destination
from shalysat_cli.library.inputs import (
    ConfigLike,
    Flags,
    PathLike,
    Wells,
    config_with,
    in_field,
    optional_path,
    resolve,
)
from shalysat_cli.library.listener import NOBODY, Listener
from shalysat_cli.library.results import WellResults, chosen_table, dataframe, raise_first
from shalysat_cli.notices import Notice
from shalysat_cli.studies.sensitivity import one_at_a_time
from shalysat_cli.studies.sensitivity.moves import parse_moves
from shalysat_cli.studies.sensitivity.results import COLUMNS, Sensitivity
from shalysat_cli.studies.uncertainty.monte_carlo import monte_carlo
from shalysat_cli.studies.uncertainty.plan import plan_from
from shalysat_cli.studies.uncertainty.results import SHARE_COLUMNS, SPREAD_COLUMNS, Uncertainty

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

Each = TypeVar("Each")


class StudyResults(WellResults[Each]):
    def __init__(
        self,
        study: Study,
        config: Config,
        done: Mapping[WellSource, WellStudy],
        failed: Mapping[WellSource, Failure],
        notices: Sequence[Notice],
        moved: Sequence[Notice],
    ) -> None:
        self.study, self.config, self.done, self.moved = study, config, done, moved
        super().__init__({source: each.well for source, each in done.items()}, failed, [*notices, *moved])

    def to_dataframe(self, table: str | None = None) -> "pd.DataFrame":
        """One of the command's tables, by its name without .csv; by default the first."""
        tables = self.study.tables
        columns, rows = tables[chosen_table(table, tables) if table else next(iter(tables))]
        return dataframe(
            columns, (row for source, each in self.done.items() for row in rows(each.result, source.shown))
        )

    def _result(self, source: WellSource) -> Each:
        return self.done[source].result


def sensitivity(
    wells: Wells,
    config: ConfigLike = None,
    *,
    zone: str | None = None,
    vary: str | Iterable[str] = (),
    step: str | float = "10%",
    output: PathLike | None = None,
    plot: PathLike | None = None,
    field: bool = False,
    force: bool = False,
    jobs: int | None = 1,
    listener: Listener = NOBODY,
    **flags: Unpack[Flags],
) -> StudyResults[Sensitivity]:
    """Move one parameter at a time and see what changes, as `shalysat sensitivity` does.

    Parameters
    ----------
    wells, config, output, field, force, jobs, listener, **flags
        As in `run`.
    zone : str, optional
    vary : str or list of str
        Such as ``"a,m,n"``, ``"rw=+-20%"`` or ``"n=1.8,2.2"``. By default a, m, n, rw, rsh and the endpoints.
    step : str or float
        How far to move down and up, in percent of each value.
    plot : path, optional
        A .png, .pdf or .svg file for the tornado chart.

    Returns
    -------
    results
        ``.to_dataframe()`` is sensitivity.csv. Each well's result has ``.zones[zone][model]`` and ``.notices``.
    """
    moves = parse_moves([vary] if isinstance(vary, str) else list(vary), step if isinstance(step, str) else f"{step}%")
    request, config = resolve(wells, config, flags, field=field)
    tables = {"sensitivity.csv": StudyTable(COLUMNS, Sensitivity.rows)}
    study = Study(partial(one_at_a_time.sensitivity, moves=moves, zone=zone), tables)
    return _carry_out(study, request, config, [], output, plot, _tornado, field, force, jobs, listener)


def uncertainty(
    wells: Wells,
    config: ConfigLike = None,
    *,
    zone: str | None = None,
    trials: int = 1000,
    seed: int = 0,
    output: PathLike | None = None,
    plot: PathLike | None = None,
    field: bool = False,
    force: bool = False,
    jobs: int | None = 1,
    listener: Listener = NOBODY,
    **flags: Unpack[Flags],
) -> StudyResults[Uncertainty]:
    """Monte Carlo over the config's `uncertainty` block, as `shalysat uncertainty` does.

    Parameters
    ----------
    wells, config, output, field, force, jobs, listener, **flags
        As in `run`.
    zone : str, optional
    trials : int
        At least 1.
    seed : int
        At least 0. The same seed gives the same trials.
    plot : path, optional
        A .png, .pdf or .svg file for the distributions.

    Returns
    -------
    results
        ``.to_dataframe()`` is uncertainty.csv, and ``.to_dataframe("uncertainty_shares")`` each input's share of
        the spread. Each well's result has ``.zones[zone][quantity]``, with ``q10``, ``q50`` and ``q90``.
    """
    if trials < 1 or seed < 0:
        raise ConfigError(f"`trials` must be at least 1 and `seed` at least 0, not {trials} and {seed}.")
    request, loaded = resolve(wells, config, flags, needs_water=False, field=field)
    plan = plan_from(loaded)
    if not has_water(loaded) and plan.absolute.keys().isdisjoint(WATER):
        config_with(config, flags)  # raises the mistake that `run` would
    study = Study(
        partial(monte_carlo, trials=trials, seed=seed, zone=zone),
        {
            "uncertainty.csv": StudyTable(SPREAD_COLUMNS, Uncertainty.spread_rows),
            "uncertainty_shares.csv": StudyTable(SHARE_COLUMNS, Uncertainty.share_rows),
        },
        {"_uncertainty.csv": Uncertainty.write_curves},
    )
    return _carry_out(study, request, loaded, plan.notices, output, plot, _distributions, field, force, jobs, listener)


def _carry_out(
    study: Study,
    request: WellRequest,
    config: Config,
    notices: Sequence[Notice],
    output: PathLike | None,
    plot: PathLike | None,
    draw: "Callable[[Any, Config], Figure]",
    field: bool,
    force: bool,
    jobs: int | None,
    listener: Listener,
) -> StudyResults[Any]:
    folder = optional_path(output)
    sources, found = find_wells(request, folder, config)
    sources = in_field(sources, config, jobs, listener) if field else sources
    pictures = _picture_paths(Path(plot), sources) if plot else {}
    batch = StudyRun(study, sources, config, folder, force)
    batch.protection.check(*pictures.values())
    notices = [*notices, *config.notices, *found]
    listener.found(sources, config, notices)
    keep = listener.wants_details(len(sources))
    done: dict[WellSource, WellStudy] = {}
    failed: dict[WellSource, Failure] = {}
    with (
        listener.counting(len(sources)) as advance,
        listener.within_well(len(sources)) as within_well,
        closing(batch.wells(jobs, keep or bool(plot), within_well, listener.waiting)) as outcomes,
    ):
        for source, outcome in outcomes:
            if isinstance(outcome, Failure):
                failed[source] = outcome
            else:
                if plot:
                    from shalysat_cli.figures.page import save

                    save(draw(outcome.result, config), pictures[source])
                done[source] = outcome._replace(lines={}, result=outcome.result if keep else None)
            advance(source in failed)
    raise_first(() if done or listener.shows_errors else failed.values())
    in_order = {source: done[source] for source in sources if source in done}
    return StudyResults(study, config, in_order, failed, notices, batch.notices)


def _picture_paths(path: Path, sources: Sequence[WellSource]) -> dict[WellSource, Path]:
    """Of several wells, each has its own picture: out/mc.png gives out/<name>_mc.png."""
    paths = {each: path if len(sources) == 1 else path.parent / each.output(f"_{path.name}") for each in sources}
    for each in paths.values():
        check_destination(each)
    return paths


def _tornado(result: Sensitivity, config: Config) -> "Figure":
    from shalysat_cli.studies.sensitivity.figure import tornado_figure

    return tornado_figure(result, config)


def _distributions(result: Uncertainty, config: Config) -> "Figure":
    from shalysat_cli.studies.uncertainty.figure import distribution_figure

    return distribution_figure(result, config)
