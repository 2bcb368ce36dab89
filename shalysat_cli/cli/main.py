"""The ``shalysat`` command. Each subcommand is the function ``command`` in the module of its name."""

import atexit
import errno
import gc
import importlib
import io
import os
import pkgutil
import sys
from typing import Any

import click

from shalysat_cli.cli import commands, usage
from shalysat_cli.cli.terminal import INTERRUPTED, show_error
from shalysat_cli.errors import ShalysatError
from shalysat_cli.version import __version__


class _Commands(click.Group):
    """Imports a subcommand only when it is asked for, and shows a user's mistake as a message."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        # A glob that reaches us whole is a search, which leaves out tops, core tables and our own outputs.
        options["windows_expand_args"] = False
        return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name for module in pkgutil.iter_modules(commands.__path__)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return importlib.import_module(f"{commands.__name__}.{cmd_name}").command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        known = self.list_commands(ctx)
        if args[0] not in known and not args[0].startswith("-") and not ctx.resilient_parsing:
            ctx.fail(usage.no_such_command(args[0], known))
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.NoSuchOption as error:
            if advice := usage.instead_of_flag(error.option_name):
                raise click.UsageError(f"No such option {error.option_name!r}. {advice}", error.ctx) from None
            raise
        except ShalysatError as error:
            show_error(error)
            ctx.exit(error.exit_status)
        except MemoryError:
            show_error("not enough memory for this well. Close other programs, or use a machine with more.")
            ctx.exit(1)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
            sys.stdout = io.StringIO()  # or Python would try the same text again at exit
            show_error("the disk is full, so the results could not be printed. Free some space.")
            ctx.exit(1)


@click.group("shalysat", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="shalysat")
def main() -> None:
    """Water saturation and movable hydrocarbon in shaly sands, from well logs.

    \b
    Example:
      shalysat inspect well.las
      shalysat init well.las -o well.yaml
      shalysat run well.las -c well.yaml
    """
    # A well's name may have letters that a Windows pipe or an ASCII locale cannot show.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    _tune_process()


def _tune_process() -> None:
    # NumPy's linear algebra would start a thread for each core, and our matrices are too small to use one.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing makes many objects and no garbage, and at exit none is worth collecting.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # Having freed one large block, glibc keeps freed memory for the next array rather than fault it in again.
    bytes(31 << 20)
