"""Printing. Results go to standard output, all else to standard error, and users' text stays text."""

import re
import sys
import textwrap
from collections.abc import Iterable, Sequence
from itertools import accumulate, zip_longest
from pathlib import PurePath
from typing import Any, TextIO

import click

from shalysat_cli.notices import Notice

INTERRUPTED = 130  # the exit status after Ctrl-C
QUICK_LOOK = "Quick look: values are picked from the logs, and may be far off."
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_NARROWEST_TEXT_COLUMN = 18


def inert(text: object) -> str:
    """Text with its escape and control codes spelled out, so that a terminal does not act on them."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), str(text))


def print_result(text: object = "") -> None:
    click.echo(inert(text))


def print_message(text: object) -> None:
    """Progress or advice, on standard error."""
    click.echo(inert(text), err=True)


def print_result_prose(text: str) -> None:
    print_result(_wrapped(text, sys.stdout))


def print_message_prose(text: str) -> None:
    print_message(_wrapped(text, sys.stderr))


def lines_of(prose: str) -> int:
    return _wrapped(prose, sys.stdout).count("\n") + 1


def _wrapped(text: str, stream: TextIO) -> str:
    """Broken between words on a terminal. In a pipe or a log it stays one line, to be searched."""
    if not stream.isatty():
        return text
    # What stands in backticks is there to be copied, so it stays on one line.
    glued = re.sub("`[^`]*`", lambda found: found[0].replace(" ", "\0"), inert(text))
    lines = textwrap.fill(glued, _room(stream), subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
    return lines.replace("\0", " ")


def show_notices(notices: Iterable[Notice | str], place: str = "") -> None:
    for notice in notices:
        print_message_prose(f"notice: {place}: {notice}" if place else f"notice: {notice}")


def placed(message: str, file: str) -> str:
    """The message, with its file named once."""
    if file in message:
        return message
    name = PurePath(file).name
    return file + message.removeprefix(name) if message.startswith((f"{name}:", f"{name},")) else f"{file}: {message}"


def show_error(error: object) -> None:
    print_message(f"error: {error}")


def show_json(document: Any) -> None:
    import json

    click.echo(json.dumps(document, indent=2, allow_nan=False))


def number(value: float | None, form: str = ".3f") -> str:
    """A number for a table, or a dash for a null."""
    return "-" if value is None or value != value else format(value, form)


def show_table(header: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1, split_at: int = 0) -> None:
    """A table whose first ``text_columns`` are set left and the rest right. No cell is cut short.

    If it is too wide, text is folded but numbers never are. The columns close up; if that is not enough, those
    from ``split_at``, or else those that do not fit, go in a second table that repeats the rows' names.
    """
    lines = [[inert(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip_longest(*lines, fillvalue="")]
    text = "".join(map("".join, lines))
    room = _room(sys.stdout)
    fitting = _columns_that_fit(widths, text_columns, room, gap=2)
    gap = 1 if fitting < len(widths) == _columns_that_fit(widths, text_columns, room, gap=1) else 2
    names = 2 if text_columns > 1 else 1
    if gap == 2 and names < fitting < len(widths):
        cut = min(max(split_at, names + 1) if split_at else fitting, fitting)
        show_table(lines[0][:cut], [line[:cut] for line in lines[1:]], text_columns)
        print_result()
        first, *rest = ([*line[:names], *line[cut:]] for line in lines)
        show_table(first, rest, min(text_columns, names) + max(text_columns - cut, 0))
        return
    width = sum(widths) + gap * (len(widths) - 1)
    if width > room or not (text.isascii() and text.isprintable()):
        _show_folded_table(lines, text_columns, room, gap)
        return
    # The same layout as Rich's, which costs a tenth of one well's run to import and to draw.
    title, *body = (
        (" " * gap)
        .join(
            cell.ljust(size) if index < text_columns else cell.rjust(size)
            for index, (cell, size) in enumerate(zip(line, widths, strict=False))
        )
        .rstrip()
        for line in lines
    )
    rule = "─" if (getattr(sys.stdout, "encoding", "") or "").lower().startswith("utf") else "-"
    click.echo("\n".join([title, rule * width, *body]))


def _room(stream: TextIO) -> int:
    if not stream.isatty():
        return 200
    import shutil

    return shutil.get_terminal_size().columns


def _columns_that_fit(widths: list[int], text_columns: int, room: int, gap: int) -> int:
    least = (min(size, _NARROWEST_TEXT_COLUMN) if index < text_columns else size for index, size in enumerate(widths))
    return sum(end - gap <= room for end in accumulate(size + gap for size in least))


def _show_folded_table(lines: list[list[str]], text_columns: int, room: int, gap: int) -> None:
    """Rich folds cells that do not fit, and knows how wide the letters of other scripts are."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, padding=(0, gap - 1))
    for index, title in enumerate(lines[0]):
        is_text = index < text_columns
        table.add_column(Text(title), justify="left" if is_text else "right", overflow="fold", no_wrap=not is_text)
    for line in lines[1:]:
        table.add_row(*map(Text, line))
    Console(width=room, highlight=False).print(table)
