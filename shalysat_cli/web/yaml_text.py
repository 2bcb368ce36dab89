"""A config's YAML as plain data, and the same text again with only the edited keys changed."""

import copy
import difflib
import io
import re
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML, YAMLError
from ruamel.yaml.resolver import VersionedResolver

from shalysat_cli.config.tree import Node, tree_from_yaml
from shalysat_cli.errors import ConfigError, OutputError

_BY_INIT, _EDITED = "# Written by `shalysat init`", " (value since edited)"


def plain_data(text: str) -> dict[str, Any]:
    """Dicts, lists, text and None, as the config's reader sees them: aliases and merges are spelled out."""

    def plain(node: Node) -> Any:
        if isinstance(node.value, dict):
            return {key: plain(item) for key, item in node.value.items()}
        return [plain(item) for item in node.value] if isinstance(node.value, list) else node.value

    return plain(tree_from_yaml(text, "config", [])) or {}


def rewritten(text: str, data: dict[str, Any]) -> str:
    """``text``, which has LF line ends, changed to read as ``data``. That it does so is checked."""
    if data == plain_data(text):
        return text
    try:
        for attempt in _attempts(text, data):
            for candidate in (_with_stale_comments_marked(text, attempt), attempt):
                if _reads_as(candidate, data):
                    return candidate
    except YAMLError:
        pass
    raise OutputError("the edits cannot be written without changing other values. Write the config in plainer YAML.")


def _with_stale_comments_marked(text: str, new: str) -> str:
    """`init` says beside a value how it was picked, which is no longer true of an edited one."""
    if not text.startswith(_BY_INIT):
        return new
    kept = {"".join(line.split()) for line in text.splitlines()}

    def marked(line: str) -> str:
        is_stale = " # " in line and "".join(line.split()) not in kept and not line.endswith(_EDITED)
        return line + _EDITED * is_stale

    return "\n".join(map(marked, new.split("\n")))


def _reads_as(text: str, data: dict[str, Any]) -> bool:
    try:
        return plain_data(text) == data
    except ConfigError:
        return False


class _TextResolver(VersionedResolver):
    """Scalars stay text, so that 010, 1e-3 and the zone NO are written as they were typed."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        tag = super().resolve(kind, value, implicit)
        return self.DEFAULT_SCALAR_TAG if str(tag).endswith((":int", ":float", ":bool", ":timestamp")) else tag


def _attempts(text: str, data: dict[str, Any]) -> Iterator[str]:
    """First with the unedited lines exactly as they were typed, then as ruamel.yaml lays them out."""
    typed = re.sub(r"(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text)
    yaml = YAML()
    yaml.Resolver, yaml.preserve_quotes, yaml.width = _TextResolver, True, 10**6
    keys = re.search(r"(?m)^\w+: *(?:#.*)?\n(?: *(?:#.*)?\n)*( +)[^\s#-]", typed)
    dashes = re.search(r"(?m)^( *)\w+:.*\n(?: *(?:#.*)?\n)*\1( *)-( +)", typed)
    offset, gap = (len(dashes[2]), len(dashes[3])) if dashes else (2, 1)
    yaml.indent(mapping=len(keys[1]) if keys else 2, sequence=offset + 1 + gap, offset=offset)

    def dumped(document: Any) -> str:
        stream = io.StringIO()
        yaml.dump(document, stream)
        return stream.getvalue()

    document = yaml.load(re.sub("[\t\u00a0\u202f]", " ", typed))
    if document is None:
        yield text + "\n" * (text[-1:] not in "\n") + dumped(data)
        return
    before = dumped(document)
    after = dumped(_updated(document, plain_data(text), data))
    yield "\n".join(_as_typed(typed.splitlines(), before.splitlines(), after.splitlines())) + "\n"
    yield after


def _updated(node: Any, old: Any, new: Any, shared: bool = False) -> Any:
    if old == new:
        return node
    if isinstance(new, str) or type(old) is not type(new) or not old:
        return copy.deepcopy(new)
    if shared or node.anchor.value:
        # What an alias or a merge repeats elsewhere must stay as it is there.
        node, shared = node.copy() if isinstance(new, dict) else type(node)(node), True
        node.yaml_set_anchor(None)
    if isinstance(new, list):
        # An entry comes or goes whole, so that those after it keep their own comments.
        old = list(old)
        for place in reversed(range(len(old))):
            if len(old) > len(new) and old[place] not in new:
                del node[place], old[place]
        for place, entry in enumerate(new):
            if len(old) < len(new) and entry not in old:
                node.insert(place, copy.deepcopy(entry))
                old.insert(place, entry)
        for place, (was, now) in enumerate(zip(old, new, strict=False)):
            node[place] = _updated(node[place], was, now, shared)
        del node[len(new) :]
        node.extend(copy.deepcopy(new[len(old) :]))
        return node
    own = dict(node.non_merged_items())
    if node.merge and old.keys() - new.keys():
        return copy.deepcopy(new)
    for key in old.keys() - new.keys():
        del node[key]
    for key in (key for key in new if key not in old or old[key] != new[key]):
        node[key] = _updated(node.get(key), old.get(key), new[key], shared or key not in own)
    return node


def _as_typed(typed: list[str], before: list[str], after: list[str]) -> list[str]:
    """``before`` is ``typed`` in ruamel.yaml's layout, and ``after`` is that with the edits."""
    originals: list[list[str]] = [[] for _ in before]
    for kind, start, end, place, _ in _differences(
        *(["".join(line.split()) for line in each] for each in (typed, before))
    ):
        for count, line in enumerate(typed[start:end]):
            originals[min(place + count * (kind == "equal"), len(before) - 1)].append(line)
    lines: list[str] = []
    for kind, start, end, first, last in _differences(before, after):
        own = [line for each in originals[start:end] for line in each]
        if kind == "equal":
            lines += own
            continue
        # A new key goes above the comments that head the next section, and a removed one leaves its comments.
        at, new = len(lines), [line for line in after[first:last] if not _is_remark(line)]
        while (
            kind == "insert" and new and at and _is_remark(lines[at - 1]) and _indent(lines[at - 1]) < _indent(new[0])
        ):
            at -= 1
        lines[at:at] = new
        lines += filter(_is_remark, own)
    return lines


def _differences(first: list[str], second: list[str]) -> list[tuple[Any, int, int, int, int]]:
    return difflib.SequenceMatcher(None, first, second, autojunk=False).get_opcodes()


def _is_remark(line: str) -> bool:
    return line.lstrip()[:1] in ("", "#") or line.rstrip() == "..."


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip()) if line.strip() else 0
