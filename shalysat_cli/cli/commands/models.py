"""``shalysat models``."""

import shutil
import textwrap

import click

from shalysat_cli.cli.options import complete_models
from shalysat_cli.cli.terminal import print_result


@click.command("models")
@click.argument("name", required=False, shell_complete=complete_models)
def command(name: str | None) -> None:
    """Describe the saturation models.

    Gives each one's equation, needs and reference, when to use it and when it misleads.

    \b
    Example:
      shalysat models indonesia
    """
    from shalysat_cli.config.values import BadValue, parse_choices
    from shalysat_cli.pipeline.inspection import model_guides

    guides = model_guides()
    try:
        names = parse_choices(name, tuple(guides)) if name else tuple(guides)
    except BadValue as error:
        raise click.UsageError(f"NAME {error}") from None
    width = min(shutil.get_terminal_size((120, 24)).columns, 120)
    for each in names:
        print_result(each)
        for label, text in list(guides[each]._asdict().items())[1:]:
            print_result(textwrap.fill(text, width, initial_indent=f"  {label:<11}", subsequent_indent=" " * 13))
        print_result()
    print_result("SW_DEWIT and SW_KM are fractions of their own porosity, other SW_ curves of PHIE, and SWT_ of PHIT.")
