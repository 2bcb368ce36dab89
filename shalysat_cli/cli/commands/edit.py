"""``shalysat edit``."""

import contextlib
import itertools
import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from shalysat_cli.cli import core_options, options
from shalysat_cli.cli.terminal import print_message, print_result, show_notices
from shalysat_cli.errors import ConfigError, ShalysatError

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest
    from shalysat_cli.studies.core.depth_match import Core
    from shalysat_cli.web.draft import Draft

_EXTRA = ("starlette", "uvicorn", "ruamel")


@click.command("edit")
@options.wells
@click.option(
    "-c",
    "--config",
    type=click.Path(path_type=Path),
    metavar="CONFIG",
    help="The YAML config to edit. Without one it starts from the quick look.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="CONFIG",
    help="The new config that a quick look is saved as. [default: shalysat.yaml, or the next free name]",
)
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="[default: 0, any free one]")
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
@core_options.core_table(required=False)
def command(
    wells: "WellRequest", config: Path | None, output: Path | None, port: int, no_browser: bool, core: "Core | None"
) -> None:
    """Pick parameters by eye in a browser, and save the config.

    Serves a page on this machine only, and prints its address. Ctrl-C stops it.

    \b
    Examples:
      shalysat edit well.las -o well.yaml
      shalysat edit field/ -c field.yaml --core plugs.csv
    """
    from shalysat_cli.cli.progress import terminate_as_interrupt

    try:
        from shalysat_cli.web.editor import open_editor
        from shalysat_cli.web.server import Server
    except ModuleNotFoundError as error:
        if str(error.name).partition(".")[0] not in _EXTRA:
            raise
        raise ShalysatError(f"`edit` needs {error.name}. Install it with: pip install 'shalysat[edit]'") from None

    if config and output:
        raise click.UsageError("Save writes to the config that -c names. Leave out -o, or copy the config first.")
    editor, left_out = open_editor(wells, config or _new_config(output), not config, core)
    server = Server(editor, port)
    with contextlib.suppress(KeyboardInterrupt), terminate_as_interrupt():
        print_result(server.address)
        show_notices(left_out)
        if not config and editor.wells.is_field:
            print_message(f"Reading {len(editor.wells.sources):,} wells for the quick look.")
        print_message(f"Save writes {editor.draft.path}. Press Ctrl-C to stop.")
        if not no_browser:
            _open(server.address)
        try:
            server.run()
        finally:
            _show_unsaved(editor.draft)


def _new_config(output: Path | None) -> Path:
    if output is None:
        names = (Path("shalysat" + f"_{count}" * (count > 1) + ".yaml") for count in itertools.count(1))
        return next(name for name in names if not os.path.lexists(name))
    if output.suffix.lower() not in (".yaml", ".yml"):
        raise ConfigError(f"-o {output}: that is not the name of a config. Give a file name that ends in .yaml.")
    if os.path.lexists(output):
        raise ConfigError(f"{output} already exists. Edit it with -c, or name a new config with -o.")
    return output


def _open(address: str) -> None:
    import threading
    import webbrowser

    # Some browsers return only when they are closed.
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def _show_unsaved(draft: "Draft") -> None:
    if not draft.is_saved:
        print_message("\n".join([f"Stopped. These changes to {draft.path} were not saved:", *draft.differences()]))
