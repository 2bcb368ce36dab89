"""A config once it has been read and checked."""

import enum
import hashlib
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias

from shalysat_cli.config.formula import Formula
from shalysat_cli.config.parameters import Auto
from shalysat_cli.notices import Notice
from shalysat_cli.wells.names import matching_names
from shalysat_cli.wells.well import Well

if TYPE_CHECKING:
    from shalysat_cli.formats.tops import Tops
    from shalysat_cli.formats.wellheads import Wellheads
    from shalysat_cli.wells.survey import Surveys


class Depth(NamedTuple):
    """``unit`` is empty for the depth unit of whichever file is read."""

    value: float
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.value!r} {self.unit}".strip()


Value: TypeAlias = float | str | bool | tuple[str, ...] | Depth | Formula | Auto | None


class Source(enum.StrEnum):
    DEFAULT = "default"
    HEADER = "header"
    GIVEN = "given"
    PICKED = "auto"
    DERIVED = "derived"


@dataclass(frozen=True)
class Setting:
    """A parameter's value in its standard unit, the ``text`` that reads back as it, and where it came from.

    ``origin`` goes into outputs. ``place``, a file and line, is for messages only.
    """

    value: Value
    text: str
    source: Source
    origin: str
    place: str = field(default="", repr=False, compare=False)


Settings: TypeAlias = dict[str, Setting]


@dataclass(frozen=True)
class Zone:
    """Without depths it takes them from the tops; without a base it runs to the next top."""

    name: str
    top: Depth | None = None
    base: Depth | None = None
    parameters: Settings = field(default_factory=dict)
    place: str = field(default="", repr=False)


@dataclass(frozen=True)
class Scope:
    """What may be set for all wells, and again for one. A curve is a mnemonic, "none", or "=" and a formula."""

    parameters: Settings = field(default_factory=dict)
    curves: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    zones: tuple[Zone, ...] = ()
    splice: dict[str, dict[str, Depth]] = field(default_factory=dict)  # by file: its top, base and shift
    survey: "Surveys | None" = field(default=None, repr=False)


@dataclass(frozen=True)
class Distribution:
    """``arguments`` are in the parameter's standard unit, or are factors on its value if ``relative``.

    ``area_unit`` is the unit in which an area was typed, which decides that of the volumes.
    """

    kind: str
    arguments: tuple[float, ...]
    relative: bool = False
    area_unit: str = ""
    place: str = field(default="", repr=False)


class Neighbours(Protocol):
    """What the field offers one well under `--field`. Its repr changes whenever an offer does."""

    def pick(self, name: str, samples: Any) -> Any:
        """In place of the well's own pick of an `auto`."""

    def lent_to(self, config: "Config") -> "Config": ...

    def rows(self, result: Any) -> list[list[Any]]:
        """The interpreted well's rows of field.csv."""


@dataclass(frozen=True)
class Config:
    """Everything that decides a result, apart from the well. Make one with ``load_config``."""

    common: Scope = field(default_factory=Scope)
    wells: dict[str, Scope] = field(default_factory=dict, repr=False)
    overrides: Settings = field(default_factory=dict)
    models: tuple[str, ...] | None = None
    formulas: Settings = field(default_factory=dict)
    top: Depth | None = None
    base: Depth | None = None
    uncertainty: dict[str, Distribution] = field(default_factory=dict)
    uncertain_models: tuple[str, ...] = ()
    depth_unit: str = ""
    quick_look: bool = False
    recorded_sha256: str = ""
    neighbours: Neighbours | None = None
    tops: "Tops | None" = field(default=None, repr=False)
    wellheads: "Wellheads | None" = field(default=None, repr=False)
    tops_path: Path | None = field(default=None, repr=False)
    files: tuple[Path, ...] = field(default=(), repr=False)  # all that it was read from, which no output may replace
    notices: tuple[Notice, ...] = field(default=(), repr=False)

    @property
    def scopes(self) -> tuple[Scope, ...]:
        """The common one and each well's, as they were written."""
        return (self.common, *self.wells.values())

    @property
    def layers(self) -> list[Settings]:
        """Every set of parameters, wherever it was written."""
        zones = [zone.parameters for scope in self.scopes for zone in scope.zones]
        return [self.overrides, *(scope.parameters for scope in self.scopes), *zones]

    def for_several_wells(self) -> "Config":
        """In a batch, one well's survey must not be lent to the others."""
        survey = self.common.survey
        return replace(self, common=replace(self.common, survey=replace(survey, shared=True))) if survey else self

    def fingerprint(self, well: Well) -> str:
        """Of the settings that hold for this well. Comments, layout and other wells' entries and tops do not count."""
        own = [self.wells[name] for name in matching_names(well, self.wells)] if self.wells else None
        tops = self.tops.for_well(well) if self.tops else None
        surveys = next((scope.survey for scope in (*(own or ()), self.common) if scope.survey), None)
        tables = [table.for_well(well) for table in (surveys, self.wellheads) if table]
        return hashlib.sha256(ascii((self, own, tops, *tables)).encode()).hexdigest()
