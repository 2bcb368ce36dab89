"""The curve graph: named steps that declare what they need, computed on demand and remembered."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Notice

Rows: TypeAlias = slice | NDArray[Any]

ALL_ROWS = slice(None)
PLACEHOLDER = re.compile(r"\{([^{}]+)\}")
_IN_WORDS = {
    "d": "PHID_corrected",
    "e": "PHIN_corrected",
    "s": "PHIS_corrected",
    "limited": "Sw",
    "root": "Sw_unlimited",
    "effective": "Swe_unlimited",
    "flushed_root": "Sxo_unlimited",
    "flushed_effective": "Sxoe_unlimited",
}


class Unavailable(Exception):
    """A step cannot be computed. ``lacks`` maps each missing log or parameter to advice on supplying it."""

    def __init__(self, lacks: Mapping[str, str]) -> None:
        super().__init__(lacks)
        self.lacks = dict(lacks)


class ByZone(Exception):
    """A step differs from zone to zone, or rests on one that does, so a graph that zones share cannot give it."""


@dataclass(eq=False, repr=False)
class Step:
    """``compute`` takes the values of ``needs`` in order, as numbers or arrays that broadcast together.

    In ``equation`` a need stands in braces, where `explain` puts its value. ``chosen_by`` names the
    parameters that selected this step. A step that ``screens`` passes its first need on, with null for
    what is impossible. ``place`` is the config line behind a step that the user wrote.
    """

    needs: tuple[str, ...]
    compute: Callable[..., Any]
    equation: str = ""
    chosen_by: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()
    screens: bool = False
    place: str = ""


def constant(value: Any, equation: str = "", notices: tuple[Notice, ...] = ()) -> Step:
    return Step((), lambda: value, equation, notices=notices)


def alias(name: str, *chosen_by: str, notices: tuple[Notice, ...] = ()) -> Step:
    return Step((name,), lambda value: value, f"{{{name}}}", chosen_by, notices)


def symbol(name: str) -> str:
    """How a step is named to the user. The part before a dot tells steps of one symbol apart."""
    kind, dot, rest = name.partition(".")
    if kind in ("log", "raw") and dot:
        return rest.upper()
    if kind in ("input", "formula", "given") and dot:
        return rest
    return _IN_WORDS.get(kind, kind) + (f"({rest})" if dot else "")


def in_symbols(equation: str) -> str:
    return PLACEHOLDER.sub(lambda found: symbol(found[1]), equation)


class Graph:
    def __init__(self, define: Callable[[str], Step]) -> None:
        self._define = define
        self._steps: dict[str, Step] = {}
        self._values: dict[str, Any] = {}
        self._lacks: dict[str, dict[str, str]] = {}
        self._by_zone: set[str] = set()
        self._begun: list[str] = []

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            step = self.step(name)
            self._values[name] = _computed(step, [self[need] for need in step.needs])
        return self._values[name]

    def at(self, rows: Rows, name: str) -> Any:
        """A step at some samples. What no curve has needed yet is computed for them alone, and is not kept."""
        if self._holds(name) or not (step := self.step(name)).needs:
            return _cut(self[name], rows)
        return _computed(step, [self.at(rows, need) for need in step.needs])

    def lacks(self, name: str) -> dict[str, str]:
        """All that ``name`` lacks; empty if it can be computed."""
        if name in self._lacks:
            return self._lacks[name]
        if name in self._by_zone:
            raise ByZone
        if name in self._begun:
            raise ConfigError(self._cycle(self._begun[self._begun.index(name) :]))
        self._begun.append(name)
        lacks: dict[str, str] = {}
        try:
            step = self._steps[name] = self._define(name)
            for need in (*step.chosen_by, *step.needs):
                lacks |= self.lacks(need)
        except Unavailable as error:
            lacks = error.lacks
        except ByZone:
            self._by_zone.add(name)
            raise
        finally:
            self._begun.pop()
        self._lacks[name] = lacks
        return lacks

    def shares(self, name: str) -> bool:
        """Whether a step is the same for all of the graph's zones."""
        if name not in self._lacks and name not in self._by_zone:
            with suppress(ByZone):
                self.lacks(name)
        return name in self._lacks

    def forget(self, *names: str) -> None:
        """Free these values. They are computed again if they are asked for."""
        for name in names:
            self._values.pop(name, None)

    def upstream(self, *names: str) -> dict[str, Step]:
        """The steps of ``names`` and of all that they rest on, each after its needs."""
        found: dict[str, Step] = {}

        def visit(name: str) -> None:
            step = self.step(name)
            for need in (*step.chosen_by, *step.needs):
                if need not in found:
                    visit(need)
            found[name] = step

        for name in names:
            visit(name)
        return found

    def step(self, name: str) -> Step:
        if lacks := self.lacks(name):
            raise Unavailable(lacks)
        return self._defined(name)

    def with_values(self, values: Mapping[str, Any], rows: slice = ALL_ROWS) -> "Variant":
        return Variant(self, values, rows)

    def _defined(self, name: str) -> Step:
        return self._steps[name]

    def _holds(self, name: str) -> bool:
        return name in self._values

    def _cycle(self, names: list[str]) -> str:
        places = {name: self._steps[name].place for name in names if name in self._steps and self._steps[name].place}
        start = names.index(min(places or names))
        symbols = list(dict.fromkeys(map(symbol, names[start:] + names[:start])))
        return (
            f"{places.get(names[start], 'config')}: formula cycle: {' -> '.join([*symbols, symbols[0]])}. Break it; "
            "the file's own curve of a computed curve's name is NAME_ORIG."
        )


class ZoneGraph(Graph):
    """Some ``rows`` of a graph that several zones share. It computes only the steps that are by zone."""

    def __init__(self, define: Callable[[str], Step], shared: Graph, rows: Rows) -> None:
        super().__init__(define)
        self._shared, self._rows = shared, rows

    def __getitem__(self, name: str) -> Any:
        return _cut(self._shared[name], self._rows) if self._shared.shares(name) else super().__getitem__(name)

    def lacks(self, name: str) -> dict[str, str]:
        return self._shared.lacks(name) if self._shared.shares(name) else super().lacks(name)

    def forget(self, *names: str) -> None:
        self._shared.forget(*names)
        super().forget(*names)

    def _defined(self, name: str) -> Step:
        return self._steps.get(name) or self._shared._defined(name)

    def _holds(self, name: str) -> bool:
        return name in self._values or self._shared._holds(name)


class Variant:
    """A graph with some values changed. Only what rests on them is computed again; `auto` picks stay as they were.

    A value of shape (trials, 1) gives every curve that it touches the shape (trials, samples). A function in
    place of a value adjusts what the step would otherwise be. Curves hold only the samples in ``rows``.
    """

    def __init__(self, graph: Graph, values: Mapping[str, Any], rows: slice = ALL_ROWS) -> None:
        self._graph, self._rows = graph, rows
        self._adjustments = {name: value for name, value in values.items() if callable(value)}
        self._values = {name: value for name, value in values.items() if not callable(value)}
        self._changed = set(values)

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            step = self._graph.step(name)
            needs = [self[need] for need in step.needs]
            with np.errstate(all="ignore"):
                if self._changed.isdisjoint(step.needs):
                    value = _cut(self._graph[name], self._rows)
                else:
                    value = step.compute(*needs)
                    self._changed.add(name)
                self._values[name] = self._adjustments[name](value) if name in self._adjustments else value
        return self._values[name]

    def lacks(self, name: str) -> dict[str, str]:
        return self._graph.lacks(name)


def _computed(step: Step, needs: list[Any]) -> Any:
    if not needs:
        return step.compute()
    with np.errstate(all="ignore"):
        return step.compute(*needs)


def _cut(value: Any, rows: Rows) -> Any:
    if isinstance(value, np.ndarray):
        return value[rows] if value.ndim else value
    if isinstance(value, tuple | list):  # of curves, and perhaps named
        return getattr(value, "_make", type(value))(_cut(part, rows) for part in value)
    return value


def as_slice(rows: NDArray[Any]) -> Rows:
    """Rising positions, as a slice if they lie together: that takes them from an array with no copy."""
    return slice(rows[0], rows[-1] + 1) if len(rows) and rows[-1] - rows[0] == len(rows) - 1 else rows
