"""The first pass, for wells in memory and for a batch."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from functools import partial

from shalysat_cli.batch.source import Failure, WellSource, config_for
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ShalysatError
from shalysat_cli.studies.field_picks.borrowing import Offers
from shalysat_cli.studies.field_picks.evidence import WellEvidence, gather
from shalysat_cli.studies.field_picks.pooling import pool
from shalysat_cli.wells.well import Well


def field_configs(wells: Iterable[Well], config: Config) -> list[Config]:
    """For each well, ``config`` with what the others offer it, as under `--field`; pass the two to ``interpret``.

    No well is kept, so ``wells`` may be a generator. One that cannot be examined gets ``config`` as it is.
    """
    config = config.for_several_wells()
    found: list[WellEvidence | None] = []
    for well in wells:
        try:
            found.append(gather(well, config))
        except ShalysatError:
            found.append(None)
    return [offers.lent_to(config) if offers else config for offers in _pooled(found)]


def with_neighbours(
    sources: Sequence[WellSource],
    config: Config,
    jobs: int | None = None,
    scheduler: str | None = None,
    advance: Callable[[], None] = lambda: None,
    on_wait: Callable[[str], None] = lambda message: None,
) -> list[WellSource]:
    """A well that fails here lends nothing. The second pass meets its fault again, and reports it."""
    found: list[WellEvidence | None] = [None] * len(sources)
    work = partial(_gather, config_for(sources, config))
    with closing(map_wells(work, sources, jobs=jobs, scheduler=scheduler, on_wait=on_wait)) as results:
        for index, result in results:
            found[index] = None if isinstance(result, Failure) else result
            advance()
    return [source._replace(neighbours=offers) for source, offers in zip(sources, _pooled(found), strict=True)]


def _gather(config: Config, source: WellSource) -> WellEvidence:
    return gather(source.read(config), config)


def _pooled(found: list[WellEvidence | None]) -> list[Offers | None]:
    offers = iter(pool([each for each in found if each]))
    return [next(offers) if each else None for each in found]
