"""Where a picture may be written. It is checked before any work, and without Matplotlib."""

import os
from pathlib import Path

from shalysat_cli.errors import ConfigError, OutputError
from shalysat_cli.text.writing import output_error

SUFFIXES = (".png", ".pdf", ".svg")


def check_destination(path: Path) -> None:
    """Whether it could be written. ``Protection`` decides whether what is there may be replaced."""
    if path.suffix.lower() not in SUFFIXES:
        raise ConfigError(f"cannot draw to {path}: the name must end in .png, .pdf or .svg.")
    try:
        if path.exists() and not path.is_file():
            raise OutputError(f"cannot write {path}: something that is not a picture has that name. Choose another.")
        folder = next(parent for parent in path.absolute().parents if parent.exists())
    except OSError as error:
        raise output_error(path, error) from error
    if not folder.is_dir() or not os.access(folder, os.W_OK | os.X_OK):
        raise OutputError(f"cannot write {path}: {folder} is not a folder that can be written. Choose another place.")
