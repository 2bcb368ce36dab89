"""Wells on local processes, and how many a batch can put to use.

The standard pools either break or hang when a worker dies, and cannot say which well it held. Here each worker
has one well at a time, so a death costs only that well, which gets one more try.
"""

import gc
import math
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any

from shalysat_cli.batch.source import Failure, WellSource, Work
from shalysat_cli.errors import ShalysatError

# A forked worker starts with everything imported. Forking is not safe on macOS, and Windows cannot.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"

# Rough costs; only their ratios matter.
_SECONDS_TO_START = 0.05 if START_METHOD == "fork" else 0.5
_SECONDS_PER_WELL = 0.02
_SECONDS_PER_BYTE = 4e-8
_MEMORY_PER_PROCESS = 100e6
_MEMORY_PER_BYTE = 10
_CONTROL_GROUP = Path("/sys/fs/cgroup")


def useful_jobs(files: Sequence[WellSource]) -> int:
    """One for each core, unless the work would not repay their start or the largest well would not fit as often."""
    sizes = [_size(file) for file in files]
    seconds = _SECONDS_PER_WELL * len(sizes) + _SECONDS_PER_BYTE * sum(sizes)
    memory_each = _MEMORY_PER_PROCESS + _MEMORY_PER_BYTE * max(sizes, default=0)
    return max(1, int(min(_cores(), seconds / _SECONDS_TO_START, _memory() / memory_each)))


def _size(source: WellSource) -> int:
    try:
        return sum(file.path.stat().st_size for file in source.files)
    except OSError:
        return 0


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):  # a container's share
        quota, period = map(int, (_CONTROL_GROUP / "cpu.max").read_text().split())
        cores = min(cores, math.ceil(quota / period))
    return cores


def _memory() -> float:
    memory = math.inf
    with suppress(AttributeError, OSError, ValueError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with suppress(OSError, ValueError):
        memory = min(memory, int((_CONTROL_GROUP / "memory.max").read_text()))
    return memory


def map_on_processes(function: Work, files: Sequence[WellSource], jobs: int) -> Iterator[tuple[int, Any]]:
    if sys.platform == "win32":
        jobs = min(jobs, 60)  # Windows waits on only so many pipes at once
    waiting = deque(range(len(files)))
    tried_once: set[int] = set()
    workers: dict[Any, _Worker] = {}
    try:
        while waiting or workers:
            while waiting and len(workers) < jobs:
                worker = _Worker(function)
                workers[worker.connection] = worker
                worker.give(waiting.popleft(), files)
            for connection in wait(list(workers)):
                worker = workers[connection]
                index = worker.index
                try:
                    result = worker.connection.recv()
                except (EOFError, OSError):
                    exit_code = workers.pop(connection).stop()
                    if index in tried_once:
                        yield index, _death(exit_code)
                    else:
                        tried_once.add(index)
                        waiting.append(index)
                    continue
                if waiting:
                    worker.give(waiting.popleft(), files)
                else:
                    workers.pop(connection).stop()
                yield index, result
    finally:
        for worker in workers.values():
            worker.stop()


class _Worker:
    def __init__(self, function: Work) -> None:
        context: Any = multiprocessing.get_context(START_METHOD)
        self.index = -1
        try:
            self.connection, theirs = context.Pipe()
            self._process = context.Process(target=_serve, args=(function, theirs), daemon=True)
            with _interrupts_held():
                self._process.start()
        except OSError as error:
            raise ShalysatError(f"cannot start another process: {error.strerror}. Try fewer --jobs.") from error
        theirs.close()

    def give(self, index: int, files: Sequence[WellSource]) -> None:
        self.index = index
        with suppress(OSError):  # a dead worker is noticed when its answer is awaited
            self.connection.send(files[index])

    def stop(self) -> int:
        self._process.kill()
        self._process.join()
        self.connection.close()
        return self._process.exitcode


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process inherits this, so that Ctrl-C cannot catch it starting up and print a traceback."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(function: Work, connection: Connection) -> None:
    # Ctrl-C reaches every process of the terminal; the parent alone acts on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    gc.freeze()
    with suppress(EOFError, OSError):
        while True:
            connection.send(function(connection.recv()))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _death(exit_code: int) -> Failure:
    how = f"signal {-exit_code}" if exit_code < 0 else f"exit status {exit_code}"
    return Failure(f"its process died twice ({how}), perhaps for lack of memory. Try it alone, with --jobs 1.")
