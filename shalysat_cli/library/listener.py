"""How a caller hears of the work as it goes. The command line listens; from Python nobody does."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from shalysat_cli.batch.source import WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.notices import Notice


class Listener:
    """One that ``shows_errors`` is handed them in the results; otherwise they are raised."""

    shows_errors = False

    def found(self, sources: Sequence[WellSource], config: Config, notices: Sequence[Notice]) -> None:
        """Before the work: the wells, and the notices of the config and of the search."""

    def waiting(self, message: str) -> None:
        """For a folder's lock, or for a cluster."""

    def wants_details(self, wells: int) -> bool:
        """Whether to keep more of each well than its rows in the tables."""
        return True

    @contextmanager
    def counting(self, wells: int, is_first_pass: bool = False) -> Iterator[Callable[[bool], None]]:
        """Around a pass over the wells. What it gives is told of each, and whether that one failed."""
        yield lambda failed: None

    @contextmanager
    def within_well(self, wells: int) -> Iterator[Callable[[float], None] | None]:
        """What it gives is told of each further share of a lone well's study."""
        yield None


NOBODY = Listener()
