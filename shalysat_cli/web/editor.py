"""Answers the page: makes the edit that it asks for, and says what to show."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache, partial, reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shalysat_cli.batch.discovery import find_wells
from shalysat_cli.batch.source import WellRequest
from shalysat_cli.config.model import Source
from shalysat_cli.errors import ConfigError, ShalysatError
from shalysat_cli.notices import Notice
from shalysat_cli.pipeline.interpretation import Interpretation, interpret
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.report.summary import answer_of
from shalysat_cli.studies.calibration.result import Request
from shalysat_cli.web import edits, view
from shalysat_cli.web.draft import ChangedOnDisk, Draft, Edit, Version
from shalysat_cli.web.focus import Focus
from shalysat_cli.web.wells import Wells
from shalysat_cli.wells.wellbore import Interval

if TYPE_CHECKING:
    from shalysat_cli.studies.core.depth_match import Core

_RESULTS_KEPT = 5  # two to compare with, the current one and the last of a drag, with one to spare


class Editor:
    """The draft lives here and not in the page, so a reload loses nothing."""

    def __init__(self, wells: Wells, first_draft: Callable[[], Draft], core: "Core | None" = None) -> None:
        self.wells, self._first_draft, self.core = wells, first_draft, core
        self._outcome = lru_cache(_RESULTS_KEPT)(self._interpreted)
        self._focus = lru_cache(_RESULTS_KEPT)(self._focused)
        self._plugs = lru_cache(1)(self._paired)

    @cached_property
    def draft(self) -> Draft:
        """The quick look of a field reads every well, and the address need not wait for that."""
        return self._first_draft()

    def answer(self, asked: dict[str, Any], arrays: view.UnsentArrays) -> dict[str, Any]:
        """An action that is only a ``preview``, as in mid-drag, is shown and not kept."""
        number, action, tab = asked["well"], asked.get("action"), asked.get("tab")
        answer: dict[str, Any] = {"well": number, "wells": [each.shown for each in self.wells.sources]}
        if number not in range(len(self.wells.sources)):
            number = answer["well"] = 0
        version = self.draft.current
        try:
            if action:
                version, answer["remarks"] = self._act(number, asked, action)
        except ShalysatError as error:
            mistakes = error.mistakes if isinstance(error, ConfigError) else [str(error)]
            places = (f"{self.draft.path.name}: ", f"{answer['wells'][number]}: ")
            refusal = " ".join(reduce(str.removeprefix, places, each) for each in mistakes)
            answer |= {"refused": refusal, "conflict": isinstance(error, ChangedOnDisk)}
            if asked.get("preview"):
                return answer
        answer["draft"] = view.draft_state(
            self.draft, with_differences=tab == "differences" and not asked.get("preview")
        )
        try:
            zone = self._opening_zone(number) if asked["zone"] is None else asked["zone"]
            focus = self._focus(number, version, zone)
        except ShalysatError as error:
            return answer | {"failure": str(error)}
        scope = _scope(focus, asked)
        answer |= view.parameters(focus, scope, self.draft.saved.config)
        if isinstance(focus.outcome, str):
            return answer | {"failure": focus.outcome}
        plugs = self._plugs(number, self.draft.current) if self.core else None
        answer |= view.totals(focus, partial(self._baseline, number, focus.zone), every_zone=tab == "zones")
        answer |= view.pictures(focus, plugs, arrays)
        if tab == "explanation" and asked.get("depth") is not None:
            answer["explanation"] = view.explanation(focus, asked["depth"])
        return answer

    def _act(self, number: int, asked: dict[str, Any], action: dict[str, Any]) -> tuple[Version, list[str]]:
        draft, kind = self.draft, action["kind"]
        if kind in ("undo", "redo"):
            undone = draft.current
            draft.step(1 if kind == "redo" else -1)
            said = f"Redone: {draft.current.edit.label}" if kind == "redo" else f"Undone: {undone.edit.label}"
            return draft.current, [said] * (undone is not draft.current)
        if kind == "save":
            draft.save()
            return draft.current, [f"Saved {draft.path}"]
        if kind == "read_again":
            self.draft = draft.read_again()
            self.wells = Wells(self.wells.sources, self.draft.saved.config)
            return self.draft.current, [f"Read {draft.path} again, and made your edits to it. Check them, and save."]
        focus = self._focus(number, draft.current, asked["zone"])
        edit, remarks = _edit(focus, _scope(focus, asked), action)
        version = draft.after(edit)
        if asked.get("preview") and version.config.models is None:
            # The other models would double the time of each frame, and can wait for the drag to end.
            chosen = tuple(focus.result.total().model.split(", "))
            version = replace(version, config=replace(version.config, models=chosen))
        after = self._focus(number, version, asked["zone"])
        # A well that lacks several values must be able to get them one by one.
        if isinstance(after.outcome, str) and not isinstance(focus.outcome, str):
            raise ConfigError(after.outcome)
        if not asked.get("preview"):
            draft.keep(version)
        return version, [edit.label, *remarks, *_overridden(after, edit)]

    def _opening_zone(self, number: int) -> str:
        """That on which the report opens, if it is one zone."""
        outcome = self._outcome(number, self.draft.current)
        return "" if isinstance(outcome, str) else answer_of(outcome).lead.title

    def _baseline(self, number: int, shown: str, zone: str) -> Interpretation | str:
        """The result at the last save; for a zone in view that was added since, the one when it was added."""
        saved = self._outcome(number, self.draft.saved)
        if zone and zone == shown and not isinstance(saved, str) and zone not in saved.zone_intervals:
            for version in self.draft.versions:
                if any(each.name == zone for scope in version.config.scopes for each in scope.zones):
                    return self._outcome(number, version)
        return saved

    def _interpreted(self, number: int, version: Version) -> Interpretation | str:
        well, config = self.wells.read(number), version.config
        try:
            return interpret(well, config.for_several_wells() if len(self.wells.sources) > 1 else config)
        except ShalysatError as error:
            return str(error)

    def _focused(self, number: int, version: Version, zone: str) -> Focus:
        outcome = self._outcome(number, version)
        if isinstance(outcome, str) or zone not in outcome.zone_intervals or not len(outcome.rows(zone or None)):
            zone = ""
        wells = self.wells
        return Focus(wells.read(number), version.config, outcome, zone, wells.is_field, partial(wells.key, number))

    def _paired(self, number: int, version: Version) -> view.WellCore:
        assert self.core
        return view.plugs_of(self._focus(number, version, "").result, self.core)


def open_editor(request: WellRequest, path: Path, is_new: bool, core: "Core | None") -> tuple[Editor, list[Notice]]:
    """On the config at ``path``, or on the quick look if that ``is_new``. The notices are of the search for wells."""
    draft = None if is_new else Draft(path)
    config = draft.saved.config if draft else load_config()
    sources, notices = find_wells(request, config=config)
    wells = Wells(sources, config)
    if len(sources) == 1:
        wells.read(0)  # with no other well to show, a file that cannot be read is an error
    return Editor(wells, lambda: draft or Draft(path, wells.quick_look()), core), list(notices)


def _scope(focus: Focus, asked: dict[str, Any]) -> str:
    return asked["scope"] if asked.get("scope") in focus.scopes else next(iter(focus.scopes))


def _edit(focus: Focus, scope: str, action: dict[str, Any]) -> tuple[Edit, list[str]]:
    match action:
        case {"kind": "set", "name": str(name), "text": str(text)}:
            return edits.assign(focus, scope, {name: " ".join(text.split()) or None}), []
        case {"kind": "line", "name": str(name), "to": to}:
            return edits.move_line(focus, scope, name, float(to), action.get("depth")), []
        case {"kind": "shale", "x": x, "y": y}:
            return edits.move_shale_point(focus, scope, float(x), float(y)), []
        case {"kind": "water", "pivot": [x, y], "other": [other_x, other_y]}:
            return edits.move_water_line(focus, scope, (x, y), (other_x, other_y)), []
        case {"kind": "edge", "zone": str(zone), "piece": int(piece), "end": "top" | "base" as end, "to": to}:
            return edits.move_zone_edge(focus, zone, piece, end, float(to)), []
        case {"kind": "exclude", "interval": [top, base]}:
            return edits.exclude(focus, Interval(top, base)), []
        case {"kind": "zone", "name": str(name), "interval": [top, base]}:
            return edits.add_zone(focus, name, Interval(top, base)), []
        case {"kind": "delete", "zone": str(zone)}:
            return edits.delete_zone(focus, zone), []
        case {"kind": "calibrate", "fit": list(fit), "interval": [top, base]}:
            request = Request(tuple(fit), shale_corrected=bool(action.get("shaleCorrected")))
            return edits.fit_water_line(focus, scope, Interval(top, base), request)
    raise ValueError("no such action")


def _overridden(focus: Focus, edit: Edit) -> list[str]:
    """An edit that has no effect in view would look like a fault."""
    written = {str(keys[-1]): text for keys, text in edit.changes if text and keys[-2] == "parameters"}
    in_zone = any("zones" in keys for keys, _ in edit.changes)
    return [
        f"`{name}` stays {setting.text} here: the value of {setting.origin} comes first."
        for name, text in written.items()
        if (setting := focus.settings.get(name)) and setting.source is Source.GIVEN and setting.text != text
        if focus.zone or not in_zone
    ]
