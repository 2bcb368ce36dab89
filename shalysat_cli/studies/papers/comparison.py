"""Published numbers beside computed ones, as plain data."""

import math
from dataclasses import dataclass
from typing import Any, Literal

NOT_RECOMPUTED = {
    "Hamada, Table 1": "It sets his results beside core, and gives none of the log readings, Rsh or endpoints behind "
    "them. Its measured Sw is itself Archie's, on the plugs' resistivity.",
    "Bashiri, Kamari and Zargar": "They tabulate no logs.",
}

Constants = Literal["stated", "inferred"]


@dataclass(frozen=True)
class Value:
    """One printed number. ``at`` says which: a depth, or the row's name. A computed null is NaN."""

    at: str
    published: float
    computed: float

    @property
    def difference(self) -> float:
        return self.computed - self.published


@dataclass(frozen=True)
class ColumnCheck:
    """One printed column, computed with the paper's stated constants or with those that its results imply.

    Without a ``tolerance`` it is shown but not checked, and the notes of its ``Reproduction`` say why.
    ``model`` names the saturation model, where the column is one's Sw.
    """

    quantity: str
    constants: Constants
    values: tuple[Value, ...]
    tolerance: float | None
    model: str | None = None

    @property
    def worst(self) -> Value:
        return max(self.values, key=lambda value: math.inf if math.isnan(value.computed) else abs(value.difference))

    @property
    def status(self) -> str:
        if self.tolerance is None:
            return "not checked"
        return "ok" if abs(self.worst.difference) <= self.tolerance else "failed"


@dataclass(frozen=True)
class Reproduction:
    """One well or worked example of one paper."""

    paper: str
    subject: str
    comparisons: tuple[ColumnCheck, ...]
    notes: tuple[str, ...]
    decimals: int = 4

    @property
    def ok(self) -> bool:
        return all(comparison.status != "failed" for comparison in self.comparisons)


def as_document(reproductions: list[Reproduction]) -> dict[str, Any]:
    """What ``reproduce --json`` prints."""
    return {
        "format_version": 1,
        "ok": all(reproduction.ok for reproduction in reproductions),
        "not_recomputed": NOT_RECOMPUTED,
        "reproductions": [
            {
                "paper": reproduction.paper,
                "subject": reproduction.subject,
                "notes": list(reproduction.notes),
                "comparisons": [_comparison_document(comparison) for comparison in reproduction.comparisons],
            }
            for reproduction in reproductions
        ],
    }


def _comparison_document(comparison: ColumnCheck) -> dict[str, Any]:
    return {
        "quantity": comparison.quantity,
        "model": comparison.model,
        "constants": comparison.constants,
        "tolerance": comparison.tolerance,
        "status": comparison.status,
        "values": [
            {
                "at": value.at,
                "published": value.published,
                "computed": _or_null(value.computed),
                "difference": _or_null(value.difference),
            }
            for value in comparison.values
        ],
    }


def _or_null(number: float) -> float | None:
    return number if math.isfinite(number) else None
