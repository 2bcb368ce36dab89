"""One command at a time in an output folder. The lock is the system's, so it ends with its process."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from shalysat_cli.text.writing import prepare_folder

RECORDS = ".shalysat"  # in an output folder


@contextmanager
def locked(folder: Path | None, on_wait: Callable[[str], None] = lambda message: None) -> Iterator[None]:
    """Makes the folder, if there is one, and waits until no other command is writing to it."""
    if folder is None:
        yield
        return
    is_new = not folder.exists()
    prepare_folder(folder)
    path = folder / RECORDS / "lock"
    with ExitStack() as stack:
        # A disk that cannot lock is still written to.
        with suppress(OSError, NotImplementedError):
            path.parent.mkdir(exist_ok=True)
            if not _take_if_free(path, stack):
                _wait_for(path, stack, lambda: on_wait(f"Waiting for another shalysat to finish with {folder}."))
        stack.callback(_remove_if_unused, path, is_new)
        yield


def _remove_if_unused(lock: Path, with_folder: bool) -> None:
    """A command that wrote nothing leaves nothing."""
    with suppress(OSError):
        if list(lock.parent.iterdir()) == [lock]:
            lock.unlink()
            lock.parent.rmdir()
            if with_folder:
                lock.parent.parent.rmdir()


def _take_if_free(path: Path, stack: ExitStack) -> bool:
    """The lock that filelock takes on POSIX, without its import, which would add a tenth to one well's run."""
    try:
        import fcntl
    except ImportError:
        return False
    file = stack.enter_context(path.open("ab"))
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    stack.callback(fcntl.flock, file, fcntl.LOCK_UN)  # closing would leave it held by any forked worker
    return path.exists()  # some releases of filelock delete the file as they let go


def _wait_for(path: Path, stack: ExitStack, tell: Callable[[], None]) -> None:
    from filelock import FileLock, Timeout

    lock = FileLock(path)
    try:
        stack.enter_context(lock.acquire(timeout=0))
    except Timeout:
        tell()
        stack.enter_context(lock.acquire())
