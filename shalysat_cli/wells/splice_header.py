"""The header of a composite."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from shalysat_cli.notices import Kind, Notice, first_few
from shalysat_cli.wells.names import loose_key
from shalysat_cli.wells.splice_runs import LoggingRun
from shalysat_cli.wells.well import HeaderLine, Well, is_placeholder

_OF_THE_FILE = ("STRT", "STOP", "STEP", "NULL")


def with_header(composite: Well, runs: Sequence[LoggingRun]) -> Well:
    """The deepest run's, and what the others add. Their ~P lines are numbered, as those of a well's runs are."""
    runs = sorted(runs, key=lambda run: (-run.depth.max(), run.name))
    information: dict[str, HeaderLine] = {}
    for line in (line for run in runs for line in run.well.information):
        name = line.mnemonic.upper()
        if name not in _OF_THE_FILE and (name not in information or is_placeholder(information[name].value)):
            information[name] = line
    return replace(
        composite,
        information=tuple(information.values()),
        parameters=tuple(_parameters(runs)),
        other=tuple(line for remarks in dict.fromkeys(run.well.other for run in runs) for line in remarks),
        notices=(*composite.notices, *_names_that_differ(runs)),
    )


def _parameters(runs: Sequence[LoggingRun]) -> Iterator[HeaderLine]:
    """A run's lines go together, so that its Rmf stays with its own temperature."""
    yield from runs[0].well.parameters
    seen = {(line.mnemonic, line.value) for line in runs[0].well.parameters}
    for number, run in enumerate(runs[1:], 2):
        lines = [line for line in run.well.parameters if line.value]
        if not seen.issuperset(stated := [(line.mnemonic, line.value) for line in lines]):
            seen.update(stated)
            yield from (replace(line, mnemonic=f"{line.mnemonic}_{number}") for line in lines)


def _names_that_differ(runs: Sequence[LoggingRun]) -> list[Notice]:
    names = {loose_key(name): name for run in runs for name in run.well.identifiers("WELL")[:1]}
    if len(names) < 2:
        return []
    message = f"The files share a UWI but name the well {first_few(list(names.values()))}. Check that it is one hole."
    return [Notice(Kind.NAMES_DIFFER, message)]
