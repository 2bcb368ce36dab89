"""``shalysat inspect``."""

from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import number, print_result, print_result_prose, show_json, show_notices, show_table

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest
    from shalysat_cli.pipeline.inspection import Inspection
    from shalysat_cli.wells.well import SourceLog


@click.command("inspect")
@options.wells
@options.settings
@options.as_json
def command(wells: "WellRequest", as_json: bool, **settings: Any) -> None:
    """Show what a file holds, and which models it allows.

    Lists each curve with its unit, role and coverage, every repair made in reading, and what each model lacks.

    \b
    Example:
      shalysat inspect well.las
      shalysat inspect well.las -c well.yaml --json
      shalysat inspect delivery/ --merge
    """
    from shalysat_cli.cli.display.sources import show_sources
    from shalysat_cli.pipeline.inspection import inspect_well

    config = options.config_from(**settings, needs_water=False)
    found = inspect_well(options.one_well(wells, config).read(config), config)
    if as_json:
        show_json(
            {
                "well": found.well,
                "rows": found.rows,
                "depth": found.depth._asdict(),
                "curves": [curve._asdict() for curve in found.curves],
                "models": {name: list(lacks) for name, lacks in found.models.items()},
                "notices": list(map(str, found.notices)),
            }
            | ({"sources": list(map(_source_document, found.sources))} if found.sources else {})
        )
    else:
        _show_curves(found)
        print_result()
        show_sources(found.sources)
        _show_models(found)
        show_notices(found.notices)


def _source_document(source: "SourceLog") -> dict[str, Any]:
    intervals = [interval._asdict() for interval in source.intervals]
    return {"file": source.name, "sha256": source.sha256, "shift": source.shift, "intervals": intervals}


def _show_curves(found: "Inspection") -> None:
    unit, first, last, step = found.depth
    spacing = f"step {step:.6g}" if step else "irregular steps"
    print_result(
        f"{found.well}: {found.rows:,} samples, {first:.8g} to {last:.8g} {unit or '(unit unknown)'}, {spacing}\n"
    )
    rows = [
        (
            curve.mnemonic,
            curve.unit,
            curve.role or "",
            f"{curve.count / found.rows:.0%}",
            *(number(value, ".5g") for value in (curve.min, curve.max)),
            *(number(value, ".1f") for value in (curve.top, curve.base)),
        )
        for curve in found.curves
    ]
    show_table(("curve", "unit", "role", "coverage", "min", "max", "from", "to"), rows, text_columns=3, split_at=4)


def _show_models(found: "Inspection") -> None:
    groups: dict[tuple[str, ...], list[str]] = {}
    for name, lacks in found.models.items():
        groups.setdefault(tuple(lacks), []).append(name)
    print_result_prose(f"Can run: {', '.join(groups.pop((), ['no model']))}")
    for lacking, names in groups.items():
        print_result_prose(f"Lacking {', '.join(lacking)}: {', '.join(names)}")
    for name, advice in {name: advice for lacks in found.models.values() for name, advice in lacks.items()}.items():
        print_result_prose(f"  {name}: {advice}")
