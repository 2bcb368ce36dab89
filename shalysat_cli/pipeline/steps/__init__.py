"""What each curve and parameter needs, and the equation that gives it. Importing this defines every step."""

from shalysat_cli.pipeline.steps import (  # noqa: F401
    clay,
    flags,
    flushed_zone,
    formulas,
    log_porosities,
    logs,
    non_reservoir,
    parameters,
    porosity,
    saturation,
    shale,
    sp_model,
    volumes,
    water,
)
