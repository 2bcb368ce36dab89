"""``shalysat sensitivity``."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest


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
def command(
    wells: "WellRequest",
    zone: str | None,
    vary: tuple[str, ...],
    step: str,
    output: Path,
    plot: Path | None,
    jobs: int | None,
    force: bool,
    quiet: bool,
    field: bool,
    **settings: Any,
) -> None:
    """Move one parameter at a time, and see what changes.

    Shows the change in Sw, pay and hydrocarbon pore thickness for the chosen model, or for those that are named,
    largest first. Writes it for every model and zone to sensitivity.csv.

    \b
    Examples:
      shalysat sensitivity well.las -c well.yaml
      shalysat sensitivity well.las -c well.yaml --zone Hugin --vary a,m,n --step 5%
      shalysat sensitivity well.las -c well.yaml --vary n=1.8,2.2 --vary cutoff_sw=+-0.1
    """
    from shalysat_cli.batch.study_run import Study, StudyTable
    from shalysat_cli.cli.display.sensitivity import show_sensitivity
    from shalysat_cli.cli.study_runner import run_study
    from shalysat_cli.studies.sensitivity.moves import parse_moves
    from shalysat_cli.studies.sensitivity.one_at_a_time import sensitivity
    from shalysat_cli.studies.sensitivity.results import COLUMNS, Sensitivity

    moves = parse_moves(vary, step)
    config = options.config_from(**settings, field=field)
    study = Study(
        partial(sensitivity, moves=moves, zone=zone), {"sensitivity.csv": StudyTable(COLUMNS, Sensitivity.rows)}
    )
    show = partial(show_sensitivity, every_model=config.models is not None)
    run_study(
        study, wells, config, output, jobs=jobs, force=force, quiet=quiet, show=show, plot=plot, draw=_draw, field=field
    )


def _draw(result: Any, config: Any) -> Any:
    from shalysat_cli.studies.sensitivity.figure import tornado_figure

    return tornado_figure(result, config)
