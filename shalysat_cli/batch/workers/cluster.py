"""Wells on a Dask cluster whose workers see the same files as we do."""

import logging
import queue
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from shalysat_cli.batch.source import Failure, WellSource, Work
from shalysat_cli.errors import ConfigError, ShalysatError
from shalysat_cli.version import __version__

_CONNECT_SECONDS = 10
_PATIENCE_SECONDS = 2
# Enough to keep thousands of cores busy, without the scheduler holding a whole basin's tasks.
_MOST_SUBMITTED = 5000
_KILLED = Failure("each Dask worker that took it died, perhaps for lack of memory. Try it without --scheduler.")


def map_on_cluster(
    function: Work, files: Sequence[WellSource], address: str, on_wait: Callable[[str], None]
) -> Iterator[tuple[int, Any]]:
    with _connect(address) as client:
        cluster = _Cluster(client, function, files, address, on_wait)
        # A well that kills its worker takes that worker's other wells with it, so each is tried again alone.
        suspects = []
        for index, result in cluster.map(range(len(files)), _MOST_SUBMITTED):
            if result is _KILLED:
                suspects.append(index)
            else:
                yield index, result
        yield from cluster.map(suspects, 1)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.versions import VersionMismatchWarning
    except ImportError:
        raise ConfigError('--scheduler needs Dask. Install it with: pip install "shalysat[dask]"') from None
    # What Dask would log as a traceback is reported here as a message.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    warnings.simplefilter("ignore", VersionMismatchWarning)
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # a scheduler of another version can raise anything
        if not isinstance(error, OSError) and (mismatch := _version_mismatch(partial(_versions_at, address))):
            raise ShalysatError(f"cannot use the Dask scheduler at {address}. {mismatch}") from error
        raise ConfigError(
            f"no Dask scheduler answers at `{address}` ({error}). Give the address that `dask scheduler` prints."
        ) from error


def _versions_at(address: str) -> dict[str, Any]:
    """As ``Client.get_versions`` gives them, from a scheduler that no client can join."""
    import asyncio

    from distributed.core import rpc
    from distributed.versions import get_versions

    async def ask() -> Any:
        async with rpc(address, timeout=_CONNECT_SECONDS) as scheduler:
            return await asyncio.wait_for(scheduler.versions(), _CONNECT_SECONDS)

    return {"client": get_versions(), "scheduler": asyncio.run(ask()), "workers": {}}


def _version_mismatch(get_versions: Callable[[], dict[str, Any]]) -> str:
    """A sentence on a package that differs from ours, or "". Ask first: a lost cluster cannot say."""
    machines = {}
    with suppress(Exception):  # it may not understand the question
        found = get_versions()
        machines = {"here": found["client"], "on the scheduler": found["scheduler"]}
        machines |= {f"on the worker {address}": each for address, each in found["workers"].items()}
    for package, parts in (("distributed", 3), ("dask", 3), ("python", 2)):
        versions = {
            place: ".".join(str(each["packages"].get(package)).split(".")[:parts]) for place, each in machines.items()
        }
        for place, version in versions.items():
            if version != versions["here"]:
                return (
                    f"The versions do not match: {package} is {versions['here']} here and {version} {place}. "
                    "Install the same version on every machine."
                )
    return ""


class _Cluster:
    def __init__(
        self, client: Any, function: Work, files: Sequence[WellSource], address: str, on_wait: Callable[[str], None]
    ) -> None:
        self._client, self._files, self._address, self._on_wait = client, files, address, on_wait
        self._mismatch = _version_mismatch(client.get_versions)
        if self._mismatch:
            on_wait(self._mismatch)
        # The function holds the config. As a task it is sent once, and unlike scattered data it survives a death.
        self._function = client.submit(_with_version, function, __version__, pure=False)

    def map(self, indices: Sequence[int], at_once: int) -> Iterator[tuple[int, Any]]:
        waiting = deque(indices)
        running: dict[Any, int] = {}
        finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        while waiting or running:
            while waiting and len(running) < at_once and finished.empty():
                self._check_connection()
                index = waiting.popleft()
                future = self._client.submit(_call, self._function, self._files[index], pure=False)
                running[future] = index
                future.add_done_callback(finished.put)
            future = self._next(finished)
            yield running.pop(future), self._result(future)

    def _next(self, finished: "queue.SimpleQueue[Any]") -> Any:
        told = False
        while True:
            try:
                return finished.get(timeout=_PATIENCE_SECONDS)
            except queue.Empty:
                self._check_connection()
                if not told and not self._client.nthreads():
                    self._on_wait(f"Waiting for a worker. Start one with: dask worker {self._address}")
                    told = True

    def _result(self, future: Any) -> Any:
        from distributed import KilledWorker

        try:
            return future.result()
        except KilledWorker:
            return _KILLED
        except Exception as error:  # a well's own errors come back as results, so this is the cluster's
            if future.cancelled():
                raise self._lost() from error
            fix = self._mismatch or f"Install shalysat {__version__} on the scheduler and on every worker."
            raise ShalysatError(f"the cluster cannot run shalysat ({type(error).__name__}: {error}). {fix}") from error

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise self._lost()

    def _lost(self) -> ShalysatError:
        what = f"stopped answering. {self._mismatch}" if self._mismatch else "went away."
        return ShalysatError(f"the Dask scheduler at {self._address} {what}")


def _with_version(function: Work, version: str) -> tuple[Work, str]:
    return function, version


def _call(work: tuple[Work, str], file: WellSource) -> Any:
    function, version = work
    if version != __version__:
        raise RuntimeError(f"a worker has version {__version__}")
    return function(file)
