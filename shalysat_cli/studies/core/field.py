"""Many wells against one core table: which files have plugs, and the pairs of each."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial

from shalysat_cli.batch.source import Failure, WellSource, config_for
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind, Notice, counted, first_few
from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.studies.core.depth_match import Core, rows_for
from shalysat_cli.studies.core.pairing import WellPairs, pair_well
from shalysat_cli.wells.names import matching_names


@dataclass
class CoredWells:
    """Both mappings are by file, in the order of the input."""

    pairs: dict[WellSource, WellPairs] = field(default_factory=dict)
    failures: dict[WellSource, Failure] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)


def pair_wells(
    files: Sequence[WellSource],
    config: Config,
    core: Core,
    zone: str | None = None,
    jobs: int | None = None,
    advance: Callable[[bool], None] = lambda failed: None,
) -> CoredWells:
    """Of several files, only those that the table names are interpreted. ``advance`` hears of each file."""
    several = len(files) > 1
    if several and core.well is not None:
        raise ConfigError(f"--core-well is for one log file, and there are {len(files)}. Name one, or leave it out.")
    if several and not (core.table.well_names or core.table.titled_well):
        raise ConfigError(
            f"{core.table.place} does not say which of the {len(files)} wells its plugs are from. "
            "Name one log file, or give the table a column called Well (or name it with --core-column well=TITLE)."
        )
    results = {}
    with closing(
        map_wells(partial(_pair, config_for(files, config), core, zone, several), files, jobs=jobs)
    ) as finished:
        for index, result in finished:
            results[index] = result
            advance(isinstance(result, Failure))
    found, uncored = CoredWells(), []
    for index, file in enumerate(files):
        result = results[index]
        if isinstance(result, Failure):
            found.failures[file] = result
        elif result is None:
            uncored.append(file.shown)
        else:
            found.pairs[file] = result
    _count_plugs_once(found)
    if uncored:
        message = f"The table has no plugs for {counted(len(uncored), 'file')}: {first_few(uncored)}."
        found.notices.append(Notice(Kind.WELL_NOT_CORED, message))
    found.notices += _unused(found, core) if found.pairs else []
    return found


def _pair(config: Config, core: Core, zone: str | None, several: bool, file: WellSource) -> WellPairs | None:
    well, table = file.read(config), core.table
    if several and not (rows_for(well, core).any() if table.well_names else matching_names(well, [table.titled_well])):
        return None
    result = interpret(well, file.config(config))
    pairs = pair_well(result, core, zone)
    pairs.notices[:0] = file.notices_as_shown(result.notices)
    return pairs


def _count_plugs_once(found: CoredWells) -> None:
    """Two files of one well, such as a LAS and a CSV, would double its weight."""
    owners: dict[int, WellSource] = {}
    for file, pairs in sorted(found.pairs.items(), key=lambda item: -item[1].matched.sum()):
        lines = pairs.plugs.lines[pairs.matched].tolist()
        if owner := next((owners[line] for line in lines if line in owners), None):
            del found.pairs[file]
            found.notices.append(
                Notice(Kind.WELL_TWICE, f"{file.shown} is left out: {owner.shown} has the same plugs.")
            )
        else:
            owners |= dict.fromkeys(lines, file)


def _unused(found: CoredWells, core: Core) -> list[Notice]:
    used = {line for pairs in found.pairs.values() for line in pairs.plugs.lines.tolist()}
    labels = zip(core.table.labels, core.table.plugs.lines.tolist(), strict=True)
    compared = {name for name, line in labels if line in used}
    names = [name for name in core.table.well_names if name not in compared]
    return [Notice(Kind.CORE_NOT_USED, f"No log is compared with the plugs of {first_few(names)}.")] if names else []
