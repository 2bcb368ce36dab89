"""``shalysat uncertainty``."""

from typing import Any

import click

from shalysat_cli.cli import options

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
def command(**flags: Any) -> None:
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
    from shalysat_cli.cli.display.uncertainty import show_uncertainty
    from shalysat_cli.cli.study_runner import run_study
    from shalysat_cli.library.varying import uncertainty

    run_study(uncertainty, lambda result, config: show_uncertainty(result), **flags)
