"""Where a picture may be written. It is checked before any work, and without Matplotlib."""

import os
from pathlib import Path

from shalysat_cli.errors import ConfigError, OutputError
from shalysat_cli.text.writing import output_error

SUFFIXES = (".png", ".pdf", ".svg")


def check_destination(path: Path) -> None:
    """Only a picture is ever replaced, so no input can be, whatever its name and whatever links lead to it."""
    if path.suffix.lower() not in SUFFIXES:
        raise ConfigError(f"cannot draw to {path}: the name must end in .png, .pdf or .svg.")
    try:
        if path.exists() and not (path.is_file() and _is_picture(path)):
            raise OutputError(f"cannot write {path}: something that is not a picture has that name. Choose another.")
        folder = next(parent for parent in path.absolute().parents if parent.exists())
    except OSError as error:
        raise output_error(path, error) from error
    if not folder.is_dir() or not os.access(folder, os.W_OK | os.X_OK):
        raise OutputError(f"cannot write {path}: {folder} is not a folder that can be written. Choose another place.")


def _is_picture(path: Path) -> bool:
    with path.open("rb") as stream:
        start = stream.read(1000)
    is_svg = start.lstrip().startswith(b"<") and b"<svg" in start
    return not start or is_svg or start.startswith((b"\x89PNG", b"%PDF"))
