"""``shalysat sweep``."""

from pathlib import Path
from typing import Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import print_message, print_result, show_notices

_TABLE = "sweep.csv"


@click.command("sweep")
@click.option("--rt", metavar="VALUES", help="True resistivity, ohm.m. [default: 1 to 100, or 10 if another runs]")
@click.option("--vsh", metavar="VALUES", help="Shale volume. [default: 0.2]")
@click.option("--porosity", metavar="VALUES", help="Effective porosity. [default: 0.2]")
@options.settings_without_depths
@options.zone
@options.output_folder
@options.plot
@options.force
@options.quiet
def command(
    rt: str | None,
    vsh: str | None,
    porosity: str | None,
    zone: str | None,
    output: Path,
    plot: Path | None,
    force: bool,
    quiet: bool,
    **settings: Any,
) -> None:
    """Every model's Sw against Rt, Vsh or porosity; no well needed.

    VALUES is one number, a list such as 0.1,0.2,0.3, or FROM:TO[:POINTS]. The one with the most values runs down
    each table. Other parameters come from -c, --zone and --set, or are typical values. Writes sweep.csv.

    \b
    Examples:
      shalysat sweep --rt 1:70 --vsh 0.3 --porosity 0.1 --set rw=0.1 --set rsh=1
      shalysat sweep --vsh 0:0.5 --rt 8 -c well.yaml
    """
    from shalysat_cli.batch.locking import locked
    from shalysat_cli.batch.protection import Protection, replacing_tables
    from shalysat_cli.cli.display.sweep import show_sweep
    from shalysat_cli.studies.sweep.models import sweep
    from shalysat_cli.text.writing import write_table

    config = options.config_from(**settings)
    Protection((), config, force).check(output / _TABLE, plot)
    result = sweep(config, {"rt": rt, "vsh": vsh, "porosity": porosity}, zone)
    with locked(output, print_message), replacing_tables(output, [_TABLE]) as moved:
        write_table(output / _TABLE, result.columns, result.rows())
    if not quiet:
        show_sweep(result)
        show_notices([*config.notices, *result.notices, *moved])
        print_result(f"\nWrote to {output}: {_TABLE}")
    if plot:
        from shalysat_cli.cli.study_runner import write_picture
        from shalysat_cli.studies.sweep.figure import sweep_figure

        write_picture(sweep_figure(result), plot, quiet)
