"""The results of several wells."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from shalysat_cli.batch.source import Failure, WellSource
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.notices import Notice, counted, first_few

if TYPE_CHECKING:
    import pandas as pd

Each = TypeVar("Each")


class WellResults(Sequence[Each]):
    """The wells that succeeded, by position, name or file.

    Attributes
    ----------
    names : list of str
    failures : dict
        The error of each well that failed, by its file.
    notices : list
        Those of the config, the search and the output folder. Each well's result has its own.
    """

    def __init__(
        self, names: Mapping[WellSource, str], failed: Mapping[WellSource, Failure], notices: Sequence[Notice]
    ) -> None:
        self.sources, self.names, self.failed = list(names), list(names.values()), failed
        self.failures = {source.shown: failure.message for source, failure in failed.items()}
        self.notices = list(notices)

    def __len__(self) -> int:
        return len(self.sources)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, slice):
            return [self._result(source) for source in self.sources[key]]
        if not isinstance(key, str):
            return self._result(self.sources[key])
        found = [source for source, name in zip(self.sources, self.names, strict=True) if key in (name, source.shown)]
        if len(found) > 1:
            raise KeyError(f"{key} is in {first_few([source.shown for source in found])}. Ask by file.")
        if not found:
            raise KeyError(self.failures.get(key) or f"there is no well {key}.{did_you_mean(key, self.names)}")
        return self._result(found[0])

    def __repr__(self) -> str:
        failed = f"; {len(self.failed):,} failed, see .failures" if self.failed else ""
        return f"<Results of {counted(len(self), 'well')}: {first_few(self.names)}{failed}>"

    def _repr_html_(self) -> str:
        from html import escape

        return f"<p>{escape(repr(self)[1:-1])}</p>{self.to_dataframe().to_html(max_rows=20, na_rep='', index=False)}"

    @abstractmethod
    def to_dataframe(self) -> "pd.DataFrame": ...

    @abstractmethod
    def _result(self, source: WellSource) -> Each: ...


def raise_first(failures: Iterable[Failure]) -> None:
    for failure in failures:
        raise (ConfigError if failure.exit_status == ConfigError.exit_status else WellError)(failure.message)


def dataframe(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(list(rows), columns=list(columns))


def chosen_table(name: str, known: Iterable[str]) -> str:
    if f"{name}.csv" not in (files := list(known)):
        raise ConfigError(f"there is no table `{name}`. Choose from {', '.join(each[:-4] for each in files)}.")
    return f"{name}.csv"
