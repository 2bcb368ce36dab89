"""The first pass, for wells in memory and for a batch."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial

from shalysat_cli.batch.source import Failure, WellSource, config_for
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ShalysatError
from shalysat_cli.studies.field_picks.borrowing import Offers
from shalysat_cli.studies.field_picks.evidence import ROCK, WellEvidence, gather
from shalysat_cli.studies.field_picks.pooling import pool
from shalysat_cli.wells.well import Well

# Examines the wells at these places, each with what it is offered so far; None for a well that fails.
_Examine = Callable[[dict[int, Offers | None]], Iterable[tuple[int, WellEvidence | None]]]


def field_configs(wells: Sequence[Well], config: Config) -> list[Config]:
    """For each well, ``config`` with what the others offer it, as under `--field`; pass the two to ``interpret``.

    A well that cannot be examined gets ``config`` as it is.
    """
    config = config_for(wells, config)

    def examine(offered: dict[int, Offers | None]) -> Iterator[tuple[int, WellEvidence | None]]:
        for index, offers in offered.items():
            try:
                yield index, gather(wells[index], replace(config, neighbours=offers))
            except ShalysatError:
                yield index, None

    return [offers.lent_to(config) if offers else config for offers in _offers(len(wells), examine)]


def with_neighbours(
    sources: Sequence[WellSource],
    config: Config,
    jobs: int | None = None,
    scheduler: str | None = None,
    advance: Callable[[], None] = lambda: None,
    on_wait: Callable[[str], None] = lambda message: None,
) -> list[WellSource]:
    """A well that fails here lends nothing. The second pass meets its fault again, and reports it."""
    work = partial(_gather, config_for(sources, config))

    def examine(offered: dict[int, Offers | None]) -> Iterator[tuple[int, WellEvidence | None]]:
        places, chosen = list(offered), [sources[index]._replace(neighbours=each) for index, each in offered.items()]
        with closing(map_wells(work, chosen, jobs=jobs, scheduler=scheduler, on_wait=on_wait)) as results:
            for index, result in results:
                if not chosen[index].neighbours:
                    advance()
                yield places[index], None if isinstance(result, Failure) else result

    offers = _offers(len(sources), examine)
    return [source._replace(neighbours=each) for source, each in zip(sources, offers, strict=True)]


def _gather(config: Config, source: WellSource) -> WellEvidence:
    return gather(source.read(config), replace(config, neighbours=source.neighbours))


def _offers(count: int, examine: _Examine) -> list[Offers | None]:
    """The rock is settled first, since a well's water is read through its porosity and shale volume."""
    found = {index: each for index, each in examine(dict.fromkeys(range(count))) if each}
    offers = dict(pool(found, ROCK))
    again: dict[int, Offers | None] = {
        index: replace(each, own=each.own._replace(picks=b"")) for index, each in offers.items() if each.borrows_rock
    }
    for index, each in examine(again) if again else ():
        found[index] = found[index].after_borrowing(each) if each else found[index]
    for index, water in pool(found, ("rw",)):
        offers[index] = offers[index].with_water_of(water)
    return [offers.get(index) for index in range(count)]
