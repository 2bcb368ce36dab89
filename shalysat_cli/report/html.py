"""HTML in which users' text stays text, and the document around it."""

import base64
import hashlib
import html
import json
import math
import re
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from string import Template

from shalysat_cli.version import __version__

# Direction overrides could reverse the digits of a number that follows; surrogates come from undecodable file names.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


class Html(str):
    """Markup that is safe as it stands."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def join(*parts: object) -> Html:
    """Text, markup and any nesting of the two, in a row. None is left out."""
    return Html("".join(map(_markup, parts)))


def tag(name: str, *content: object, **attributes: object) -> Html:
    """An element. ``class_`` is written as class and ``data_sort`` as data-sort; None leaves an attribute out."""
    pairs = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{join(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Html(f"<{name}{pairs}>{join(*content)}</{name}>")


def table(head: Sequence[Html], rows: Iterable[Html], **attributes: object) -> Html:
    """A table of ``tr`` elements, which scrolls sideways where the screen is too narrow."""
    return tag("div", tag("table", tag("thead", head), tag("tbody", rows), **attributes), class_="scroll")


def heading(title: str, unit: str = "", **attributes: object) -> Html:
    return tag("th", title, tag("small", unit) if unit else None, scope="col", **attributes)


def prose(text: str) -> Html:
    """A message, with what stands between backticks set as code."""
    parts = re.split(r"`([^`]+)`", text)
    return join(tag("code", part) if index % 2 else part for index, part in enumerate(parts))


def number(value: float, form: str = ",.2f") -> str:
    if not math.isfinite(value):
        return "\N{EN DASH}"
    return format(value, form).replace("-", "\N{MINUS SIGN}")


def script_data(data: object) -> Html:
    """JSON for a script element, which no name in it can end."""
    return Html(json.dumps(data, separators=(",", ":"), allow_nan=False, default=float).replace("<", "\\u003c"))


def _markup(part: object) -> str:
    if part is None or isinstance(part, Html):
        return part or ""
    if isinstance(part, Iterable) and not isinstance(part, str):
        return join(*part)
    return html.escape(printable(str(part)))


@cache
def asset(name: str) -> str:
    return (files("shalysat_cli.report") / "assets" / name).read_text(encoding="utf-8")


def fill(template: str, **parts: object) -> Html:
    return Html(Template(asset(template)).substitute({name: join(part) for name, part in parts.items()}))


def document(title: str, body: Html, styles: Sequence[str], scripts: Sequence[str], head: Html | None = None) -> bytes:
    return fill(
        "document.html",
        title=title,
        version=__version__,
        script_hashes=Html(" ".join(map(_hash, scripts))),
        head=head,
        styles=Html("\n".join(styles)),
        body=body,
        scripts=[tag("script", Html(script)) for script in scripts],
    ).encode()


@cache
def _hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


# For a file that the caller does not know of, such as the config in an error about one of its lines.
_ABSOLUTE_FOLDER = re.compile(r"(?<![^\s(])(?:/|[A-Za-z]:\\)(?:[^\s/\\]+(?: [^\s/\\:,.]+)*[/\\])+")


def without_folders(message: str, paths: Iterable[Path]) -> str:
    # The longest first, because one path may end in another.
    for path in sorted(paths, key=lambda path: -len(str(path))):
        message = message.replace(str(path), path.name) if path.name else message
    return _ABSOLUTE_FOLDER.sub("", message)
