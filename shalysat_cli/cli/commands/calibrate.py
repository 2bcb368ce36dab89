"""``shalysat calibrate``."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import number, print_result, show_json, show_notices, show_table

if TYPE_CHECKING:
    from shalysat_cli.studies.calibration.result import Calibration


@click.command("calibrate")
@options.well_file
@options.settings
@options.zone
@click.option(
    "--fit",
    metavar="A,B",
    help="What is free: any of rw, a, m, mf, mc and membrane_efficiency. [default: rw,m; with --rw-from-sp, rw]",
)
@click.option("--shale-corrected", is_flag=True, help="Fit shaly sand too, less the shale term of `sw_model`.")
@click.option("--rw-from-sp", is_flag=True, help="Take Rw from the static SP and Rmf rather than from resistivity.")
@click.option(
    "--vsh-limit",
    type=click.FloatRange(0, 1),
    metavar="VSH",
    help="Leave shalier samples off the Pickett plot. [default: 0.2; with --shale-corrected, 0.5]",
)
@options.as_json
@options.plot
def command(
    file: Path,
    zone: str | None,
    fit: str | None,
    shale_corrected: bool,
    rw_from_sp: bool,
    vsh_limit: float | None,
    as_json: bool,
    plot: Path | None,
    **settings: Any,
) -> None:
    """Fit Rw, a, m and more on a water-bearing interval.

    Name the interval with --top and --base, or --zone. `auto` values are still picked over the whole well.

    \b
    Examples:
      shalysat calibrate well.las -c well.yaml --top 2275 --base 2335
      shalysat calibrate well.las -c well.yaml --zone "Water Sand" --fit a,m --shale-corrected
    """
    from shalysat_cli.formats.reading import read_well
    from shalysat_cli.studies.calibration.calibrate import calibrate
    from shalysat_cli.studies.calibration.result import Request

    names = (("rw" if rw_from_sp else "rw,m") if fit is None else fit).lower().replace(",", " ").split()
    request = Request(tuple(names), zone, shale_corrected, rw_from_sp, vsh_limit, to_be_drawn=bool(plot))
    config = options.config_from(**settings, needs_water=False)
    result = calibrate(read_well(file), config, request)
    if as_json:
        show_json(_document(result))
    else:
        _show(result)
        show_notices(result.notices)
    if plot:
        from shalysat_cli.cli.study_runner import write_picture
        from shalysat_cli.studies.calibration.figure import calibration_figure

        write_picture(calibration_figure(result), plot)


def _document(result: "Calibration") -> dict[str, Any]:
    pickett, first = result.pickett, next(iter(result.estimates.values()))
    return {
        "parameters": result.parameters,
        "samples": len(pickett.depth) if pickett else first.samples,
        "r2": pickett.r2 if pickett else first.r2,
        "notices": [str(notice) for notice in result.notices],
        "confidence": {name: each.interval for name, each in result.estimates.items() if each.interval},
        "rw_from_sp": result.rw_from_sp.value if result.rw_from_sp else None,
        "median_sw": result.median_sw,
    }


def _show(result: "Calibration") -> None:
    print_result(f"{result.well}, {result.top:.8g} to {result.base:.8g} {result.depth_unit}\n")
    estimates = result.estimates | ({"(rw from SP)": result.rw_from_sp} if result.rw_from_sp else {})
    rows = [
        (
            name,
            f"{each.value:.4g}",
            " to ".join(f"{end:.4g}" for end in each.interval) if each.interval else "-",
            each.how,
            f"{each.samples:,}",
            number(each.r2),
        )
        for name, each in estimates.items()
    ]
    show_table(("parameter", "value", "95 % interval", "from", "samples", "r2"), rows, text_columns=4)
    if result.pickett:
        print_result(f"\nOutliers, given no weight: {(~result.pickett.on_line).sum():,}")
    if result.median_sw:
        listing = ", ".join(f"{model} {sw:.2f}" for model, sw in result.median_sw.items())
        print_result(f"Median Sw of these samples with these values: {listing}")
    made_for = f"; fitted for {result.pickett.model}" if result.pickett else ""
    print_result(f"\n# Paste into the config, in place of the values there{made_for}\nparameters:")
    for name, value in result.parameters.items():
        print_result(f"  {name}: {value}")
    print_result()
