"""The logs that go into a composite, each with its roles, its depths in one unit, and the config's word on it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from shalysat_cli.errors import WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice, first_few
from shalysat_cli.units import to_standard
from shalysat_cli.wells.depth_scale import DepthScale
from shalysat_cli.wells.header import header_parameters
from shalysat_cli.wells.mnemonics import is_time
from shalysat_cli.wells.resampling import Floats, usual_step
from shalysat_cli.wells.roles import Logs, assign_roles
from shalysat_cli.wells.well import Well, file_stem

Choices = Mapping[str, Mapping[str, tuple[float, str]]]  # by file: its top, base and shift, each with its unit or ""

_SAME_DATUM = 1.0  # m; the kelly bushing stands about 0.3 m above the floor
_MATRIX_PARAMETERS = {"nphi": "neutron_scale", "dphi": "dphi_matrix"}
# What a file lacks, or has second best, another file may supply; the composite is judged for itself.
_OF_UNITS = (Kind.UNIT_ASSUMED, Kind.UNIT_CONTRADICTED, Kind.UNIT_UNKNOWN, Kind.DEPTH_UNITS_DISAGREE)


@dataclass(eq=False)
class LoggingRun:
    """``depth`` is shifted, and like ``top`` and ``base`` is in the composite's unit, which is ``metres`` long."""

    name: str
    well: Well
    logs: Logs
    depth: Floats = field(init=False)
    metres: float = 1.0
    shift: float = 0.0
    top: float | None = None
    base: float | None = None

    @cached_property
    def step(self) -> float:
        return usual_step(self.depth)

    @cached_property
    def header(self) -> dict[str, float | str]:
        return {name: stated.value for name, stated in header_parameters(self.well, self.logs)[0].items()}

    def matrix(self, role: str) -> float | str | None:
        """The rock that a porosity log is scaled for, if the file says."""
        return self.header.get(_MATRIX_PARAMETERS[role]) if role in _MATRIX_PARAMETERS else None

    @property
    def notices(self) -> list[Notice]:
        notices = [*self.well.notices, *(notice for notice in self.logs.notices if notice.kind in _OF_UNITS)]
        notices += [Notice(Kind.UNIT_UNSETTLED, problem) for problem in self.logs.unsettled.values()]
        return [replace(notice, message=f"{self.name}: {notice}") for notice in notices]


def logging_runs(
    parts: Sequence[Well], curves: Mapping[str, str], units: Mapping[str, str], depth_unit: str
) -> tuple[list[LoggingRun], list[Notice]]:
    """In order of name, so that the order of the files changes nothing."""
    runs, notices = [], []
    for name, part in sorted(zip(_names(parts), parts, strict=True), key=lambda pair: pair[0]):
        own_units = {each: unit for each, unit in units.items() if _has(part, each)}
        if is_time(part.depth) and part.depth.mnemonic.casefold() not in map(str.casefold, own_units):
            notices.append(Notice(Kind.NOT_MERGED, f"{name} is against time, not depth, and was left out."))
            continue
        if _is_vertical(part) and not all(map(_is_vertical, parts)):
            notices.append(Notice(Kind.NOT_MERGED, f"{name} is against vertical depth, and was left out."))
            continue
        own_curves = {role: each for role, each in curves.items() if each.casefold() == "none" or _has(part, each)}
        try:
            runs.append(LoggingRun(name, part, assign_roles(part, own_curves, own_units, depth_unit)))
        except WellError as error:
            raise WellError(f"{name}: {error}") from None
    return runs, [*notices, *_other_datums(runs)]


def to_one_depth_unit(runs: Sequence[LoggingRun]) -> str:
    """That of the run with the most logs, in metres or feet; "" if no run says."""
    known = [run for run in runs if run.logs.depth_unit]
    main = max(known, key=lambda run: len(run.logs.by_role), default=None)
    unit = DepthScale(main.well, main.logs.depth_unit).unit if main else ""
    for run in runs:
        if main and not run.logs.depth_unit:
            raise WellError(f"{run.name} cannot be merged with {main.name}: {run.logs.unsettled['depth']}")
        run.depth = DepthScale(run.well, run.logs.depth_unit, unit).values
        run.metres = to_standard(1.0, unit or "m", "length")
    return unit


def apply_choices(runs: Sequence[LoggingRun], choices: Choices) -> list[Notice]:
    """A key of ``choices`` is a file's name, with or without its suffix or folder, or a run's full name."""
    unused = []
    for key, choice in choices.items():
        matching = [run for run in runs if key.replace("\\", "/").casefold() in _spellings(run)]
        for run in matching:
            given = {
                name: to_standard(value, unit, "length") / run.metres if unit else value
                for name, (value, unit) in choice.items()
            }
            run.top, run.base, run.shift = given.get("top"), given.get("base"), round(given.get("shift", 0.0), 6)
        unused += [] if matching else [key]
    for run in runs:
        run.depth = run.depth + run.shift
        low, high = np.clip([run.depth.min(), run.depth.max()], run.top or -np.inf, run.base or np.inf)
        if low >= high and (run.top, run.base) != (None, None):
            raise WellError(
                f"`splice` leaves nothing of {run.name}, which runs from {run.depth.min():g} to {run.depth.max():g}. "
                "Correct its top or base."
            )
    if not unused:
        return []
    hint = did_you_mean(unused[0], [run.name for run in runs])
    return [Notice(Kind.SPLICE_UNUSED, f"`splice` names {first_few(unused)}, which is no file of this well.{hint}")]


def _is_vertical(well: Well) -> bool:
    """Logs taken while drilling are often delivered twice, against MD and against TVD."""
    title = f"{well.depth.mnemonic} {well.depth.description[:100]}"
    return bool(re.search(r"(?i)tvd|vertical depth", title)) and not re.search(r"(?i)\bmd\b|measured", title)


def _other_datums(runs: Sequence[LoggingRun]) -> list[Notice]:
    heights = sorted((float(run.header["elevation"]), run.name) for run in runs if "elevation" in run.header)
    if not heights or heights[-1][0] - heights[0][0] < _SAME_DATUM:
        return []
    (low, first), (high, last) = heights[0], heights[-1]
    message = (
        f"The depth datum is at {low:.1f} m in {first} and at {high:.1f} m in {last}. If they were logged from "
        "different rigs, give one a `shift` under `splice`."
    )
    return [Notice(Kind.RUNS_SHIFTED, message)]


def _has(well: Well, mnemonic: str) -> bool:
    return bool(well.curve(mnemonic)) or mnemonic.casefold() == well.depth.mnemonic.casefold()


def _spellings(run: LoggingRun) -> set[str]:
    path = run.well.path or Path()
    endings = ("/".join(path.parts[-count:]) for count in range(1, len(path.parts) + 1))
    return {name.casefold() for name in (run.name, file_stem(path), *endings)}


def _names(parts: Sequence[Well]) -> list[str]:
    """Each file's name, with as many folders as tell it apart, and its frame or section if it has several."""
    paths = {part.path or Path() for part in parts}
    depth = next((count for count in range(1, 100) if len({path.parts[-count:] for path in paths}) == len(paths)), 1)
    names = []
    for part in parts:
        name = "/".join((part.path or Path()).parts[-depth:])
        siblings = [other for other in parts if other.path == part.path]
        label = part.part
        if len(siblings) > 1:
            name += f" ({label})" if label and f"{name} ({label})" not in names else f" ({siblings.index(part) + 1})"
        names.append(name)
    return names
