"""What became of each well of a run, kept on disk so that memory does not grow with the batch."""

import io
import pickle
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.interpretation import Overview
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import SummaryRow

NOT_RUN = "not run: the batch was stopped first. Add --resume to go on."
_MOST_BYTES_IN_MEMORY = 1 << 18


@dataclass(frozen=True)
class Outcome:
    """``outputs`` are relative to the output folder. ``overview`` is there only if it was asked for."""

    file: str
    well: str | None
    status: Literal["ok", "failed", "skipped"]
    error: str | None = None
    exit_status: int = 0
    notices: Sequence[Notice] = ()
    outputs: Sequence[str] = ()
    summary: Sequence[SummaryRow] = ()
    pay: Sequence[PayInterval] = ()
    advice: Sequence[Sequence[object]] = ()  # rows of advice.csv
    field: Sequence[Sequence[object]] = ()  # rows of field.csv, less the file
    overview: Overview | None = None
    files: Sequence[str] = ()  # of a well that has several


class Outcomes:
    """Filled in any order, and read any number of times in the order of the input.

    ``counts`` goes by status, but keeps the wells that were "not run" apart from those that failed.
    """

    def __init__(self, size: int, folder: Path | None, notices: Sequence[Notice] = ()) -> None:
        self.notices = notices  # of the run as a whole
        self.counts: Counter[str] = Counter()
        self.exit_status = 0
        self.moved_outputs: list[Notice] = []
        self._folder = folder
        self._bytes = 0
        self._in_memory: dict[int, bytes] = {}
        self._starts = array("q", [-1]) * size  # in the spill file
        self._spill: IO[bytes] | None = None

    def add(self, index: int, outcome: Outcome) -> None:
        record = pickle.dumps(outcome)
        self._bytes += len(record)
        if self._bytes <= _MOST_BYTES_IN_MEMORY or not self._put_on_disk(index, record):
            self._in_memory[index] = record
        self.counts["not run" if outcome.error == NOT_RUN else outcome.status] += 1
        self.moved_outputs += [notice for notice in outcome.notices if notice.kind is Kind.REPLACED]
        self.exit_status = max(self.exit_status, outcome.exit_status)

    def missing(self) -> list[int]:
        return [index for index, start in enumerate(self._starts) if start < 0 and index not in self._in_memory]

    def __del__(self) -> None:
        if self._spill:
            self._spill.close()

    def __len__(self) -> int:
        return len(self._starts)

    def __iter__(self) -> Iterator[Outcome]:
        for index, start in enumerate(self._starts):
            if index in self._in_memory:
                yield pickle.loads(self._in_memory[index])
            elif self._spill and start >= 0:
                self._spill.seek(start)
                yield pickle.load(self._spill)

    def _put_on_disk(self, index: int, record: bytes) -> bool:
        """False if the disk is full: the run must still be able to say what became of each well."""
        import tempfile

        with suppress(OSError):
            # Unbuffered, so that a write that fails does not fail again at each seek.
            self._spill = self._spill or tempfile.TemporaryFile(buffering=0, dir=self._folder)  # noqa: SIM115
            start = self._spill.seek(0, io.SEEK_END)
            if self._spill.write(record) == len(record):
                self._starts[index] = start
                return True
        return False
