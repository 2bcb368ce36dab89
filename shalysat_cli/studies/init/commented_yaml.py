"""YAML with comments, which PyYAML cannot write. Users' text stays inert in keys, values and comments."""

import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

_WIDTH = 118
_COMMENT_COLUMN = 30
_PLAIN = re.compile(r"[A-Za-z_]\w*|-?\d+(\.\d+)?( [A-Za-z][\w/]*)?", re.ASCII)
# What any YAML reader would take for something other than the text typed.
_RETYPED = re.compile(r"null|yes|no|on|off|true|false|-?0\d.*", re.IGNORECASE)


class YamlEntry(NamedTuple):
    """A value, or a list of them. One that is not ``active`` is written as a comment, for the user to take up."""

    value: str | tuple[str, ...]
    comment: str = ""
    warnings: tuple[str, ...] = ()
    active: bool = True


Block: TypeAlias = "dict[str, YamlEntry | Block | list[Block]]"


def document(preamble: list[str], block: Block) -> str:
    sections = [[line for text in preamble for line in _comment_lines(text, "")]]
    sections += (list(_lines({key: item}, "")) for key, item in block.items())
    return "\n\n".join("\n".join(section) for section in sections if section) + "\n"


def _lines(block: Block, indent: str) -> Iterator[str]:
    last_warnings: tuple[str, ...] = ()
    for key, item in block.items():
        start = f"{_scalar(key)}:"
        if isinstance(item, YamlEntry):
            value = _scalar(item.value) if isinstance(item.value, str) else f"[{', '.join(map(_scalar, item.value))}]"
            line = f"{indent}{'' if item.active else '# '}{start} {value}"
            yield f"{line:<{_COMMENT_COLUMN}}  # {_escaped(item.comment)}" if item.comment else line
            for warning in ("as above",) if item.warnings and item.warnings == last_warnings else item.warnings:
                yield from _comment_lines(f"WARNING: {warning}", indent + "  ")
            last_warnings = item.warnings
        elif item:
            yield indent + start
            if isinstance(item, dict):
                yield from _lines(item, indent + "  ")
            for member in item if isinstance(item, list) else ():
                first, *rest = _lines(member, indent + "    ")
                yield from (f"{indent}  - {first.lstrip()}", *rest)


def _comment_lines(text: str, indent: str) -> list[str]:
    lines = textwrap.wrap(_escaped(text), _WIDTH - len(indent), break_on_hyphens=False, break_long_words=False)
    return [f"{indent}# {line}" for line in lines]


def _scalar(text: str) -> str:
    if _PLAIN.fullmatch(text) and not _RETYPED.fullmatch(text):
        return text
    return '"' + _escaped(re.sub(r'(["\\])', r"\\\1", text)) + '"'


def _escaped(text: str) -> str:
    """Without line breaks, control codes and odd spaces."""
    return "".join(each if each.isprintable() else each.encode("unicode_escape").decode() for each in text)
