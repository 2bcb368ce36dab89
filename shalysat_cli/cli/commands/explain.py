"""``shalysat explain``."""

from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import print_result, print_result_prose, show_notices, show_table

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest
    from shalysat_cli.pipeline.explanation import Calculation

_WIDTH = 100


@click.command("explain")
@options.wells
@click.option("--depth", required=True, metavar="DEPTH", help="In the file's depth unit unless one is typed.")
@options.settings
@click.option("-v", "--verbose", is_flag=True, help="Also show the curves that no result rests on.")
def command(wells: "WellRequest", depth: str, verbose: bool, **settings: Any) -> None:
    """Show the arithmetic at one depth.

    Gives the nearest sample's inputs, each parameter with its origin, each equation with its numbers, and the
    flags in words. It shows every model unless --models names some.

    \b
    Example:
      shalysat explain well.las -c well.yaml --depth 2105.5 --models indonesia
    """
    from shalysat_cli.cli.display.notices import major_notices
    from shalysat_cli.config.parameters import PARAMETERS
    from shalysat_cli.config.values import BadValue, parse_depth
    from shalysat_cli.library.inputs import typed_depth
    from shalysat_cli.pipeline.explanation import explain
    from shalysat_cli.pipeline.interpretation import interpret

    try:
        wanted = parse_depth(str(typed_depth(depth, settings["depth_unit"])))
    except BadValue as error:
        raise click.UsageError(f"--depth {error}") from None
    config = options.config_from(**settings)
    result = interpret(options.one_well(wells, config).read(config), config)
    found = explain(result.evaluation, result.selection, wanted, every_curve=verbose)
    print_result(
        f"{found.well} at {found.depth:.10g} {found.depth_unit}" + (f", zone {found.zone}" if found.zone else "")
    )
    methods = [each for each in found.parameters if each.origin == "default" and not PARAMETERS[each.name].is_number]
    parameters = [each for each in found.parameters if each not in methods]
    for title, readings in (("input", found.inputs), ("parameter", parameters)):
        print_result()
        show_table((title, "value", "unit", "from"), readings, text_columns=4)
    if methods:
        print_result_prose("By default: " + ", ".join(f"{each.name} {each.value}" for each in methods))
    print_result()
    for calculation in found.calculations:
        _show(calculation)
    print_result(f"\nFLAG = {found.flag}: {', '.join(found.flag_words) or 'nothing is flagged'}")
    show_notices(major_notices(result.notices, config))


def _show(calculation: "Calculation") -> None:
    name, symbols, numbers, result = calculation
    if "=" in symbols.replace("<=", "").replace(">=", "").replace("==", "").replace("!=", ""):
        print_result(f"{name} = {result}, from\n    {symbols}\n    {numbers}")
    elif numbers.strip("()") == result or numbers == symbols:
        print_result(f"{name} = {symbols} = {result}")
    elif len(line := f"{name} = {symbols} = {numbers} = {result}") <= _WIDTH:
        print_result(line)
    else:
        print_result(f"{name} = {symbols}\n{' ' * len(name)} = {numbers} = {result}")
