"""What each curve and parameter needs, and the equation that gives it. Importing this defines every step."""

from shalysat_cli.pipeline.steps import (  # noqa: F401
    advice,
    clay,
    depth,
    flags,
    flushed_zone,
    formulas,
    log_porosities,
    logs,
    non_reservoir,
    parameters,
    permeability,
    porosity,
    rock_volume,
    saturation,
    saturation_height,
    shale,
    sp_model,
    thin_beds,
    volumes,
    water,
)
