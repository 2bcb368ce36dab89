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
    elsewhere = _without_flushed_zone(runs)
    information: dict[str, HeaderLine] = {}
    for line in (line for run in runs for line in run.well.information):
        name = line.mnemonic.upper()
        if name not in _OF_THE_FILE and (name not in information or is_placeholder(information[name].value)):
            information[name] = line
    return replace(
        composite,
        information=tuple(information.values()),
        parameters=tuple(_parameters(runs, elsewhere)),
        other=tuple(line for remarks in dict.fromkeys(run.well.other for run in runs) for line in remarks),
        notices=(*composite.notices, *_names_that_differ(runs), *_of_other_mud(elsewhere)),
    )


def _parameters(runs: Sequence[LoggingRun], without_rmf: Sequence[LoggingRun]) -> Iterator[HeaderLine]:
    """A run's lines go together, so that its Rmf stays with its own temperature."""
    seen: set[tuple[str, str]] = set()
    for number, run in enumerate(runs, 1):
        lines = [line for line in run.well.parameters if not (run in without_rmf and _is_rmf(line))]
        stated = [(line.mnemonic, line.value) for line in lines if line.value]
        if number == 1:
            yield from lines
        elif not seen.issuperset(stated):
            yield from (replace(line, mnemonic=f"{line.mnemonic}_{number}") for line in lines if line.value)
        seen.update(stated)


def _is_rmf(line: HeaderLine) -> bool:
    return line.mnemonic.upper().startswith("RMF")


def _without_flushed_zone(runs: Sequence[LoggingRun]) -> list[LoggingRun]:
    """The runs with an Rmf that lie wholly above or below every Rxo log: theirs was another mud."""
    flushed = [run.depth for run in runs if "rxo" in run.logs.by_role]
    return [
        run
        for run in runs
        if flushed
        and "rmf" in run.header
        and all(run.depth.max() < depth.min() or run.depth.min() > depth.max() for depth in flushed)
    ]


def _of_other_mud(runs: Sequence[LoggingRun]) -> list[Notice]:
    message = (
        f"The Rmf of {first_few([run.name for run in runs])} is left out, as no Rxo was logged at those depths. "
        "To use the SP there, set `rmf` for that zone."
    )
    return [Notice(Kind.HEADER_VALUE_SKIPPED, message)] if runs else []


def _names_that_differ(runs: Sequence[LoggingRun]) -> list[Notice]:
    names = {loose_key(name): name for run in runs for name in run.well.identifiers("WELL")[:1]}
    if len(names) < 2:
        return []
    message = f"The files share a UWI but name the well {first_few(list(names.values()))}. Check that it is one hole."
    return [Notice(Kind.NAMES_DIFFER, message)]
