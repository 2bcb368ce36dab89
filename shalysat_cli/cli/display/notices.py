"""Which notices bear on the answer, and a batch's failures and notices folded by cause."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import PurePath

from shalysat_cli.batch.outcome import NOT_RUN, Outcome
from shalysat_cli.config.model import Config
from shalysat_cli.notices import Notice

_MOST_FILES = 3
# What differs between two wells that fail for one reason: quoted text, paths and numbers.
_PARTICULARS = re.compile(r"""`[^`]*`|"[^"]*"|\S*[/\\]\S*|[-+]?\d[\d.,]*""")


@dataclass
class Group:
    """Wells with one thing in common. ``example`` is the message of the first of ``files``."""

    title: str
    example: str
    minor: bool = False
    wells: int = 0
    files: list[str] = field(default_factory=list)

    def add(self, file: str) -> None:
        self.wells += 1
        if len(self.files) < _MOST_FILES:
            self.files.append(file)


def fold(outcomes: Iterable[Outcome], chosen_models: Collection[str]) -> tuple[list[Group], list[Group]]:
    """The failures and the notices, the commonest first."""
    failures: dict[str, Group] = {}
    notices: dict[tuple[str, bool], Group] = {}
    for outcome in outcomes:
        if outcome.error and outcome.error != NOT_RUN:
            failures.setdefault(_cause(outcome), Group("", outcome.error)).add(outcome.file)
        first_of_kind = {
            (notice.kind, not notice.bears_on(chosen_models)): notice for notice in reversed(outcome.notices)
        }
        for (kind, minor), notice in reversed(first_of_kind.items()):
            notices.setdefault((kind, minor), Group(kind, notice.message, minor)).add(outcome.file)
    return _commonest_first(failures.values()), _commonest_first(notices.values())


def _cause(outcome: Outcome) -> str:
    message, path = outcome.error or "", PurePath(outcome.file)
    for name in filter(None, (outcome.file, path.name, outcome.well, f"{path.stem}_cpi")):
        message = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "/", message)
    return _PARTICULARS.sub("", message)


def _commonest_first(groups: Iterable[Group]) -> list[Group]:
    return sorted(groups, key=lambda group: -group.wells)


def named_sw_models(config: Config) -> set[str]:
    """The models that the config may put behind SW. One that it chooses unasked always has a solution."""
    named = {str(layer["sw_model"].value) for layer in config.layers if "sw_model" in layer}
    return named | set(config.models or ())


def major_notices(notices: Iterable[Notice], config: Config) -> list[Notice]:
    chosen_models = named_sw_models(config)
    return [notice for notice in notices if notice.bears_on(chosen_models)]
