"""``shalysat calibrate``."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import core_options, options
from shalysat_cli.cli.terminal import number, print_message, print_result, show_json, show_notices, show_table

if TYPE_CHECKING:
    from shalysat_cli.studies.calibration.result import Calibration


@click.command("calibrate")
@options.wells
@options.settings
@options.zone
@click.option(
    "--fit",
    metavar="A,B",
    help="What is free: any of rw, a, m, mf, mc and membrane_efficiency; or permeability; or fwl. "
    "[default: rw,m; with --rw-from-sp, rw]",
)
@click.option("--shale-corrected", is_flag=True, help="Fit shaly sand too, less the shale term of `sw_model`.")
@click.option("--rw-from-sp", is_flag=True, help="Take Rw from the static SP and Rmf rather than from resistivity.")
@click.option(
    "--vsh-limit",
    type=click.FloatRange(0, 1),
    metavar="VSH",
    help="Leave shalier samples off the Pickett plot. [default: 0.2; with --shale-corrected, 0.5]",
)
@core_options.core_table(required=False)
@options.as_json
@options.plot
@options.force
def command(as_json: bool, plot: Path | None, **flags: Any) -> None:
    """Fit Rw, a, m, permeability or a free water level.

    Name the interval with --top and --base, or --zone: wet rock for Rw and the exponents, one hydrocarbon
    column for fwl. Permeability is fitted to --core.

    \b
    Examples:
      shalysat calibrate well.las -c well.yaml --top 2275 --base 2335
      shalysat calibrate well.las -c well.yaml --zone "Water Sand" --fit a,m --shale-corrected
      shalysat calibrate well.las -c well.yaml --fit permeability --core plugs.csv
      shalysat calibrate well.las -c well.yaml --zone "Oil Sand" --fit fwl
    """
    from shalysat_cli.library.fitting import calibrate

    result = calibrate(plot=plot, **flags)
    if as_json:
        show_json(_document(result))
    else:
        _show(result)
        show_notices(result.notices)
    if plot:
        print_message(f"Wrote {plot}")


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
        "error_decades": result.permeability.error if result.permeability else None,
    }


def _figure(name: str, value: float) -> str:
    return format(value, ".1f" if name == "fwl" else ".4g")


def _show(result: "Calibration") -> None:
    print_result(f"{result.well}, {result.top:.8g} to {result.base:.8g} {result.depth_unit}\n")
    estimates = result.estimates | ({"(rw from SP)": result.rw_from_sp} if result.rw_from_sp else {})
    rows = [
        (
            name,
            _figure(name, each.value),
            " to ".join(_figure(name, end) for end in each.interval) if each.interval else "-",
            each.how,
            f"{each.samples:,}",
            number(each.r2),
        )
        for name, each in estimates.items()
    ]
    show_table(("parameter", "value", "95 % interval", "from", "samples", "r2"), rows, text_columns=4)
    if result.pickett:
        print_result(f"\nOutliers, given no weight: {(~result.pickett.on_line).sum():,}")
    if fit := result.permeability:
        print_result(f"\nRMS error on plugs left out of the fit: {fit.error:.2f} decades")
        intercept = result.estimates["perm_intercept"].value + math.log10(fit.kh_ratio)
        print_result(
            f"The fit is a geometric mean: the plugs' kh is {fit.kh_ratio:.1f} times its kh. "
            f"To match their kh instead, use perm_intercept {intercept:.4g}"
        )
    if result.height:
        print_result(f"\n`fwl` is TVDSS in {result.depth_unit}. Its range allows for scatter, not for changing rock.")
    if result.median_sw:
        listing = ", ".join(f"{model} {sw:.2f}" for model, sw in result.median_sw.items())
        print_result(f"Median Sw of these samples with these values: {listing}")
    made_for = f"; fitted for {result.pickett.model}" if result.pickett else ""
    print_result(f"\n# Paste into the config, in place of the values there{made_for}\nparameters:")
    for name, value in result.parameters.items():
        print_result(f"  {name}: {value}")
    print_result()
