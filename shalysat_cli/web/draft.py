"""The config being edited: its changes, their history, and saving them."""

import difflib
import os
import re
import shutil
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from shalysat_cli.config.fields import Fields
from shalysat_cli.config.layers import zone_key
from shalysat_cli.config.model import Config, Scope
from shalysat_cli.config.sections import read_config
from shalysat_cli.config.tree import tree_from_objects
from shalysat_cli.errors import ConfigError, OutputError
from shalysat_cli.pipeline.loading import checked_config, load_config
from shalysat_cli.text.decoding import decode
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.web.yaml_text import plain_data, rewritten

_PREAMBLE = "# Begun by `shalysat edit` from the quick look. A value of `auto` is picked from the logs at each run.\n"
_ENCODINGS = (("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be"), ("", "utf-8"), ("", "cp1252"))


class ZoneEntry(NamedTuple):
    """An entry of a list of zones. A zone in several pieces has several, counted by ``repeat``."""

    name: str
    repeat: int = 0


Keys: TypeAlias = tuple[str | ZoneEntry, ...]


class KeyChange(NamedTuple):
    """``text`` is None to remove what the keys lead to."""

    keys: Keys
    text: str | None


class Edit(NamedTuple):
    """One step of undo."""

    label: str
    changes: tuple[KeyChange, ...] = ()


def changed(data: Any, change: KeyChange) -> Any:
    """A config's plain data with one change. ``data`` is left as it is, and a section left empty is dropped."""
    if not change.keys:
        return change.text
    key, inner = change.keys[0], KeyChange(change.keys[1:], change.text)
    if isinstance(key, ZoneEntry):
        entries = list(data or ())
        places = [place for place, entry in enumerate(entries) if _zone_of(entry) == zone_key(key.name)]
        place = places[key.repeat] if key.repeat < len(places) else len(entries)
        if place == len(entries) and change.text is None:
            return data
        old = entries[place] if place < len(entries) else key.name
        new = changed({"name": old} if isinstance(old, str) else old, inner)
        return [*entries[:place], *[new] * bool(new), *entries[place + 1 :]]
    data = data or {}
    # The config's own keys may be typed in any letter case.
    key = key if key in data else next((typed for typed in data if typed.lower() == key), key)
    new = changed(data.get(key), inner)
    return data | {key: new} if new else {name: item for name, item in data.items() if name != key or item == new}


def _zone_of(entry: Any) -> str:
    name = entry if isinstance(entry, str) else next(item for key, item in entry.items() if key.lower() == "name")
    return zone_key(" ".join(name.split()))


def _editable(scope: dict[str, Any]) -> dict[str, Any]:
    return {key: item for key, item in scope.items() if key.lower() in ("parameters", "zones")}


class ChangedOnDisk(OutputError):
    """Another program has written the config since it was read."""


@dataclass(frozen=True, eq=False)
class Version:
    """The config after an edit, as plain data and as `run` would read that."""

    data: dict[str, Any]
    config: Config
    edit: Edit


class Draft:
    """``versions`` is the history, in which undo and redo move ``place``. ``saved`` is the one last saved or read.

    A draft with a ``start`` has no file yet, and begins as that data.
    """

    def __init__(self, path: Path, start: dict[str, Any] | None = None) -> None:
        self.path = path
        self._read = load_config(path if start is None else start, needs_water=False)
        if self._read.recorded_sha256:
            raise ConfigError(f"{path} is an output. `shalysat init FILE -c {path}` writes its config as YAML to edit.")
        self._content = self._on_disk() if start is None else None
        self.saved = self._version(plain_data(self._text) if start is None else start, Edit(""))
        self.versions, self.place = [self.saved], 0
        self._saved_edits: list[Edit] = []

    @property
    def current(self) -> Version:
        return self.versions[self.place]

    @property
    def is_new(self) -> bool:
        return self._content is None

    @property
    def is_saved(self) -> bool:
        return self.current.data == self.saved.data

    def after(self, edit: Edit) -> Version:
        """Raises ConfigError if the edit makes a mistake."""
        return self._version(reduce(changed, edit.changes, self.current.data), edit)

    def keep(self, version: Version) -> None:
        if version.data != self.current.data:
            self.place += 1
            self.versions[self.place :] = [version]

    def step(self, steps: int) -> None:
        """Undo with -1, and redo with 1."""
        self.place = min(max(self.place + steps, 0), len(self.versions) - 1)

    def differences(self) -> list[str]:
        """What Save would change, as the lines of a unified diff."""
        before = [] if self.is_new else self._text.splitlines()
        after = rewritten(self._text, self.current.data).splitlines()
        return list(difflib.unified_diff(before, after, lineterm="", n=2))[2:]

    def save(self) -> None:
        content, target = self._encoded(rewritten(self._text, self.current.data)), self.path.resolve()
        if target.exists() and not os.access(target, os.W_OK):
            raise OutputError(f"{self.path} is read-only. Make it writable, and save again.")
        with atomic_output(target) as stream:
            stream.write(content)
            if self._on_disk() not in (self._content, None):
                raise ChangedOnDisk(f"{self.path} has changed on disk since it was read, so it was not overwritten.")
            if target.exists():
                shutil.copymode(target, stream.name)
        self._content, self.saved, self._saved_edits = content, self.current, self._edits

    def read_again(self) -> "Draft":
        """A draft of the file as it now is, with the unsaved edits made again."""
        draft = Draft(self.path)
        for edit in self._edits:
            if not any(edit is saved for saved in self._saved_edits):
                draft.keep(draft.after(edit))
        return draft

    @property
    def _edits(self) -> list[Edit]:
        return [version.edit for version in self.versions[1 : self.place + 1]]

    def _version(self, data: dict[str, Any], edit: Edit) -> Version:
        """Edits are to parameters and zones only, so the tops and surveys are not read again."""
        fields, read = Fields(), self._read
        wells = next((item for key, item in data.items() if key.lower() == "wells"), None) or {}
        edited = _editable(data) | {"wells": {name: _editable(scope or {}) for name, scope in wells.items()}}
        new = read_config(fields, tree_from_objects(edited, self.path.name), self.path.parent)

        def updated(old: Scope, scope: Scope) -> Scope:
            return replace(old, parameters=scope.parameters, zones=scope.zones)

        scopes = {name: updated(read.wells.get(name, Scope()), scope) for name, scope in new.wells.items()}
        config = replace(read, common=updated(read.common, new.common), wells=scopes)
        return Version(data, checked_config(fields, config, self.path.name, needs_water=False), edit)

    @property
    def _typed(self) -> str:
        return decode(self._content, str(self.path))[0] if self._content else _PREAMBLE * self.is_new

    @property
    def _text(self) -> str:
        return re.sub(r"\r\n?", "\n", self._typed)

    def _encoded(self, text: str) -> bytes:
        """With the file's own line ends, and its encoding if that can hold the text."""
        text = text.replace("\n", "\r\n") if "\r\n" in self._typed else text
        for mark, encoding in _ENCODINGS:
            if (mark + self._typed).encode(encoding, "replace") == self._content:
                content = (mark + text).encode(encoding, "replace")
                if content.decode(encoding) == mark + text:
                    return content
        return text.encode()

    def _on_disk(self) -> bytes | None:
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return None
        except OSError as error:
            raise OutputError(f"{self.path} cannot be read: {error.strerror}.") from None
