"""One function over many wells: here, on local processes, or on a Dask cluster."""

import gc
from collections.abc import Callable, Generator, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from shalysat_cli.batch.source import Failure, WellSource
from shalysat_cli.errors import ShalysatError

Result = TypeVar("Result")


def map_wells(
    function: Callable[[WellSource], Result],
    files: Sequence[WellSource],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_wait: Callable[[str], None] = lambda message: None,
) -> Generator[tuple[int, Result | Failure], None, None]:
    """Each file's index with its result, in the order in which they finish.

    An error, or the death of a worker, gives a ``Failure`` for that well alone. ``function`` and its results
    must pickle. ``on_wait`` hears of a long wait. Closing the generator stops the workers.
    """
    guarded = partial(_guarded, function)
    np.empty(30 << 20, np.uint8)  # NumPy asks Linux for huge pages here, and the wells' arrays then reuse them
    gc.freeze()  # so that the collection before each well looks at the last well's objects only
    try:
        if scheduler is not None:
            from shalysat_cli.batch.workers.cluster import map_on_cluster

            yield from map_on_cluster(guarded, files, scheduler, on_wait)
        elif (processes := _processes(files, jobs)) > 1:
            from shalysat_cli.batch.workers.processes import map_on_processes

            yield from map_on_processes(guarded, files, processes)
        else:
            yield from enumerate(map(guarded, files))
    finally:
        gc.unfreeze()


def _processes(files: Sequence[WellSource], jobs: int | None) -> int:
    if jobs or len(files) < 2:
        return min(jobs or 1, len(files))
    from shalysat_cli.batch.workers.processes import useful_jobs

    return min(useful_jobs(files), len(files))


def _guarded(function: Callable[[WellSource], Result], file: WellSource) -> Result | Failure:
    # A well's steps refer to each other, so its arrays would outlive it until the collector happened to run.
    gc.collect()
    try:
        return function(file)
    except ShalysatError as error:
        return Failure(file.as_shown(str(error)), error.exit_status)
    except MemoryError:
        return Failure("not enough memory for this well. Close other programs, or try fewer --jobs.")
    except Exception as error:
        return Failure(file.as_shown(_bug_report(error)))


def _bug_report(error: Exception) -> str:
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    last = [frame for frame in frames if "shalysat_cli" in frame.filename][-1]
    place = f"{Path(last.filename).name}, line {last.lineno}"
    return f"a fault in shalysat itself ({type(error).__name__}: {error}; {place}). Please report it, with this file."
