"""``shalysat uncertainty``."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest

_MOST_TRIALS = 200_000


@click.command("uncertainty")
@options.wells
@options.settings
@options.field
@options.zone
@click.option(
    "--trials",
    type=click.IntRange(1, _MOST_TRIALS),
    default=1000,
    show_default=True,
    metavar="N",
    help="Trials to run.",
)
@click.option(
    "--seed", type=click.IntRange(min=0), default=0, show_default=True, metavar="S", help="The same seed repeats a run."
)
@options.output_folder
@options.plot
@options.jobs
@options.force
@options.quiet
def command(
    wells: "WellRequest",
    zone: str | None,
    trials: int,
    seed: int,
    output: Path,
    plot: Path | None,
    jobs: int | None,
    force: bool,
    quiet: bool,
    field: bool,
    **settings: Any,
) -> None:
    """Monte Carlo over parameters and the choice of model.

    Draws from the config's `uncertainty` block, or from modest defaults. Writes the quantiles of the summary to
    uncertainty.csv, each input's share of the spread to uncertainty_shares.csv, and the quantiles of Sw by depth to
    <name>_uncertainty.csv.

    \b
    Example, with this in well.yaml:
      uncertainty:
        m: {normal: [1.9, 0.05]}
        rw: {uniform: [0.9, 1.1], relative: true}
        sw_model: [simandoux, indonesia]

    \b
      shalysat uncertainty well.las -c well.yaml --trials 2000
    """
    from shalysat_cli.batch.study_run import Study, StudyTable
    from shalysat_cli.cli.display.uncertainty import show_uncertainty
    from shalysat_cli.cli.study_runner import run_study
    from shalysat_cli.cli.terminal import show_notices
    from shalysat_cli.config.checks import has_water
    from shalysat_cli.config.layers import WATER
    from shalysat_cli.studies.uncertainty.monte_carlo import monte_carlo
    from shalysat_cli.studies.uncertainty.plan import plan_from
    from shalysat_cli.studies.uncertainty.results import SHARE_COLUMNS, SPREAD_COLUMNS, Uncertainty

    config = options.config_from(**settings, needs_water=False, field=field)
    plan = plan_from(config)
    if not has_water(config) and plan.absolute.keys().isdisjoint(WATER):
        options.config_from(**settings)  # raises the mistake that `run` would
    if not quiet:
        show_notices(plan.notices)
    study = Study(
        partial(monte_carlo, trials=trials, seed=seed, zone=zone),
        {
            "uncertainty.csv": StudyTable(SPREAD_COLUMNS, Uncertainty.spread_rows),
            "uncertainty_shares.csv": StudyTable(SHARE_COLUMNS, Uncertainty.share_rows),
        },
        {"_uncertainty.csv": Uncertainty.write_curves},
    )
    run_study(
        study,
        wells,
        config,
        output,
        jobs=jobs,
        force=force,
        quiet=quiet,
        show=show_uncertainty,
        plot=plot,
        draw=_draw,
        field=field,
    )


def _draw(result: Any, config: Any) -> Any:
    from shalysat_cli.studies.uncertainty.figure import distribution_figure

    return distribution_figure(result, config)
