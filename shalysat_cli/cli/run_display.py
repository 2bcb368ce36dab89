"""What ``run`` prints when its wells are done: each of a few wells in full, or a digest of many."""

from pathlib import Path

from shalysat_cli.batch.digest import Group, fold
from shalysat_cli.batch.minor_notices import named_sw_models
from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.cli.terminal import placed, say, show_error, show_notices, tell, tell_prose
from shalysat_cli.cli.well_display import show_overview
from shalysat_cli.config.model import Config
from shalysat_cli.notices import counted, first_few

MOST_WELLS_IN_FULL = 3
_MOST_CAUSES = 20


def show_wells(outcomes: Outcomes, config: Config, quiet: bool) -> None:
    chosen_models = named_sw_models(config)
    if len(outcomes) > MOST_WELLS_IN_FULL:
        _show_digest(outcomes, chosen_models, quiet)
        return
    for outcome in outcomes:
        if not quiet:
            if outcome.overview:
                show_overview(outcome.overview)
            # Those that bear on the answer come last, where the eye is.
            notices = sorted(outcome.notices, key=lambda notice: notice.bears_on(chosen_models))
            show_notices(notices, outcome.file if len(outcomes) > 1 else "")
        if outcome.error is not None:
            show_error(placed(outcome.error, outcome.file))


def show_totals(outcomes: Outcomes, folder: Path, run_files: list[str]) -> None:
    counts = outcomes.counts
    parts = [f"{counts['ok']:,} ok", f"{counts['failed']:,} failed"]
    if counts["skipped"]:
        parts.append(f"{counts['skipped']:,} skipped as unchanged")
    if counts["not run"]:
        parts.append(f"{counts['not run']:,} not run")
    if len(outcomes) > 1 or counts["skipped"]:
        say(f"{counted(len(outcomes), 'well')}: {', '.join(parts)}.")
    if len(outcomes) <= MOST_WELLS_IN_FULL:
        written = [name for outcome in outcomes if outcome.status == "ok" for name in outcome.outputs]
    else:
        written = [f"the outputs of {counted(counts['ok'], 'well')}"] if counts["ok"] else []
    if counts["ok"] or counts["skipped"]:
        say(f"Wrote to {folder}: {', '.join([*written, *run_files])}")


def _show_digest(outcomes: Outcomes, chosen_models: set[str], quiet: bool) -> None:
    failures, notices = fold(outcomes, chosen_models)
    if not quiet:
        if minor := [f"{group.title}, in {counted(group.wells, 'well')}" for group in notices if group.minor]:
            tell_prose(f"notice: Of other models than the chosen one, or of a file's text: {'; '.join(minor)}.")
        for group in (group for group in notices if not group.minor):
            tell_prose(
                f"notice: {group.title}, in {counted(group.wells, 'well')}. {placed(group.example, group.files[0])}"
            )
        if notices:
            tell("run.json has every notice of every well.")
    for group in failures[:_MOST_CAUSES]:
        show_error(placed(group.example, group.files[0]) + _others(group))
    if len(failures) > _MOST_CAUSES:
        others = sum(group.wells for group in failures[_MOST_CAUSES:])
        show_error(f"{counted(others, 'well')} failed otherwise: see run.json.")


def _others(group: Group) -> str:
    if group.wells == 1:
        return ""
    return f"\n  {counted(group.wells, 'well')} failed in this way: {first_few(group.files, group.wells)}"
