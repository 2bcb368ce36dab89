"""``shalysat sensitivity``."""

from typing import Any

import click

from shalysat_cli.cli import options


@click.command("sensitivity")
@options.wells
@options.settings
@options.field
@options.zone
@click.option(
    "--vary",
    multiple=True,
    metavar="NAME[=HOW]",
    help="What to move; repeatable. a,m,n moves each by --step; m=+-0.1 and rw=+-20% by their own step; "
    "n=1.8,2.2 to those values. [default: a, m, n, rw, rsh and the GR and SP endpoints]",
)
@click.option(
    "--step",
    default="10%",
    show_default=True,
    metavar="PERCENT",
    help="How far down and up to move, as a share of each value. SP endpoints move by 5 mV.",
)
@options.output_folder
@options.plot
@options.jobs
@options.force
@options.quiet
def command(**flags: Any) -> None:
    """Move one parameter at a time, and see what changes.

    Shows the change in Sw, pay and hydrocarbon pore thickness for the chosen model, or for those that are named,
    largest first. Writes it for every model and zone to sensitivity.csv.

    \b
    Examples:
      shalysat sensitivity well.las -c well.yaml
      shalysat sensitivity well.las -c well.yaml --zone Hugin --vary a,m,n --step 5%
      shalysat sensitivity well.las -c well.yaml --vary n=1.8,2.2 --vary cutoff_sw=+-0.1
    """
    from shalysat_cli.cli.display.sensitivity import show_sensitivity
    from shalysat_cli.cli.study_runner import run_study
    from shalysat_cli.library.varying import sensitivity

    run_study(sensitivity, lambda result, config: show_sensitivity(result, config.models is not None), **flags)
