"""``shalysat plot``."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import core_options, options
from shalysat_cli.cli.terminal import show_notices

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest
    from shalysat_cli.studies.core.depth_match import Core

_WELL_KINDS = ("log", "pickett", "neutron-density", "thomas-stieber")
_FIELD_KINDS = ("section", "map", "histogram", "pickett")


def _scale(context: click.Context, parameter: click.Parameter, text: str | None) -> int | None:
    found = re.fullmatch(r"\s*(?:1\s*[:/]\s*)?([1-9][0-9]{0,8})\s*", text or "")
    if text is not None and not found:
        raise click.BadParameter("give a whole number, such as 200 or 1:200.")
    return int(found[1]) if found else None


@click.command("plot")
@options.wells
@options.settings
@options.field
@options.zone
@click.option(
    "--kind",
    type=click.Choice([*dict.fromkeys((*_WELL_KINDS, *_FIELD_KINDS)), "all"], case_sensitive=False),
    default="log",
    show_default=True,
    help="The interpreted log, a crossplot, a picture of many wells, or all that there is data for.",
)
@click.option("--scale", metavar="1:N", callback=_scale, help="The log's depth scale. [default: fit one page]")
@click.option(
    "--axis",
    type=click.Choice(["md", "tvd", "tvdss"], case_sensitive=False),
    help="The log's depth axis. [default: md]",
)
@click.option("--datum", metavar="TOP", help="Hang the section on a zone's top, or on tvdss or md.")
@click.option(
    "-o",
    "--output",
    type=click.Path(),
    default="shalysat_out",
    metavar="FILE",
    help="A .png, .pdf or .svg file, or a folder. [default: shalysat_out/<name>_<kind>.png]",
)
@core_options.core_table(required=False)
@options.jobs
@options.force
@options.quiet
def command(
    wells: "WellRequest",
    zone: str | None,
    kind: str,
    scale: int | None,
    axis: str | None,
    datum: str | None,
    output: str,
    core: "Core | None",
    jobs: int | None,
    force: bool,
    quiet: bool,
    field: bool,
    **settings: Any,
) -> None:
    """Draw the interpreted log, a crossplot, or many wells together.

    The picture shows the numbers that `run` gives with the same flags. --zone only chooses what is in view.
    A section, a map, a histogram and a Pickett plot hold all the wells given; the other kinds are of each well.

    \b
    Examples:
      shalysat plot well.las -c well.yaml
      shalysat plot well.las -c well.yaml --zone Hugin --scale 1:500 --axis tvdss -o hugin.pdf
      shalysat plot well.las -c well.yaml --zone Hugin --core plugs.csv
      shalysat plot well.las -c well.yaml --kind pickett --top 2300 --base 2360
      shalysat plot a.las b.las c.las -c field.yaml --kind section --zone Hugin
      shalysat plot field/ -c field.yaml --kind map
    """
    from shalysat_cli.batch.discovery import find_wells
    from shalysat_cli.batch.protection import Protection
    from shalysat_cli.cli import pictures
    from shalysat_cli.cli.listening import Terminal
    from shalysat_cli.figures.destination import check_destination
    from shalysat_cli.library.inputs import in_field

    config = options.config_from(**settings, field=field)
    sources, found = find_wells(wells, Path(output), config)
    config = config.for_several_wells() if len(sources) > 1 else config
    of_field = kind not in _WELL_KINDS and kind != "all" if len(sources) == 1 else kind in (*_FIELD_KINDS, "all")
    kinds = (kind,) if kind != "all" else _FIELD_KINDS if of_field else _WELL_KINDS
    if (scale or core or axis) and "log" not in kinds:
        raise click.UsageError(
            "--scale, --axis and --core are for the log. For log against core, use `compare --plot`."
        )
    if datum and "section" not in kinds:
        raise click.UsageError("--datum is for --kind section. For the log, use --axis.")
    stems = ["field"] if of_field else [source.stem for source in sources]
    paths = [_paths(output, stem, zone, kinds, is_one_of_many=len(stems) > 1) for stem in stems]
    protection = Protection(sources, config, force, [core.path] if core else [])
    for path in (path for each in paths for path in each.values()):
        check_destination(path)
        protection.check(path)
    if not quiet:
        show_notices([*config.notices, *found])
    if field:
        lent = {source.stem: source for source in in_field(sources, config, jobs, Terminal(quiet))}
        sources = [lent[source.stem] for source in sources]  # a section keeps the order that was typed
    drawing = pictures.Drawing(config, protection, zone, skips_missing=kind == "all", quiet=quiet)
    if of_field:
        status = drawing.field(sources, paths[0], datum, jobs)
    else:
        status = drawing.wells(sources, paths, pictures.LogOptions(scale, axis, core))
    click.get_current_context().exit(status)


def _paths(output: str, stem: str, zone: str | None, kinds: tuple[str, ...], is_one_of_many: bool) -> dict[str, Path]:
    given = Path(output)
    if os.path.isdir(given) or output.endswith(("/", os.sep)) or not given.suffix:  # noqa: PTH112
        stem = "_".join([stem, *re.findall(r"\w+", (zone or "")[:40].lower())])
        return {kind: given / f"{stem}_{kind}.png" for kind in kinds}
    given = given.parent / f"{stem}_{given.name}" if is_one_of_many else given
    return {kind: given if len(kinds) == 1 else given.with_stem(f"{given.stem}_{kind}") for kind in kinds}
