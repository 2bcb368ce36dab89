"""The wells' digests as the JSON that the index's scripts draw."""

import json
from collections.abc import Sequence
from typing import Any

from shalysat_cli.config.layers import zone_key
from shalysat_cli.figures import palette
from shalysat_cli.figures.field.digest import Digest, log_scale, usual_unit, zone_names
from shalysat_cli.report.html import printable


def field_data(digests: Sequence[Digest | None]) -> dict[str, Any]:
    """``digests`` are in the order of the table's rows, with None for a well that failed."""
    known = [digest for digest in digests if digest]
    unit = usual_unit(known)
    logs = {
        name: {"scale": log_scale(known, name)._asdict(), "colour": palette.LOG_PENS[name].colour}
        for name in ("gr", "rt")
    }
    return logs | {
        "unit": printable(unit),
        "wells": [digest and _well(digest, unit) for digest in digests],
        "zones": [{"key": key, "name": printable(name)} for key, name in zone_names(known).items()],
        "colours": {"ink": palette.INK, "faint": palette.FAINT_INK},
        "wellColours": palette.WELL_COLOURS,
        "zoneFills": palette.SECTION_FILLS,
        "payColour": palette.FILLS["pay"],
        "hydrocarbonColour": palette.FILLS["hydrocarbon"],
    }


def _well(digest: Digest, unit: str) -> Any:
    zones = {zone_key(zone.name): zone._asdict() for zone in digest.zones}
    names = {"well": printable(digest.well), "depth_unit": printable(digest.depth_unit)}
    well = digest.as_plain_data() | names | {"zones": zones, "factor": digest.in_unit(unit)}
    return json.loads(json.dumps(well), parse_constant=lambda _: None)  # JSON has no NaN
