"""Redraw the README's log and the tutorial's pictures: `make picture`. The tests run the pages' commands with it."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
SAMPLE_WELL = (
    "shalysat plot sample_data/synthetic.las -c configs/synthetic.yaml --top 2052 --base 2288 --scale 1:1750"
    " -o sample_well.png"
)


def blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def commands(page: Path) -> list[str]:
    return re.findall(r"^\$ (.*)", "".join(blocks(page, "console")).replace("\\\n", " "), re.MULTILINE)


def copy_samples(folder: Path) -> None:
    for name in ("sample_data", "configs"):
        shutil.copytree(ROOT / name, folder / name)


def run(lines: list[str], folder: Path) -> str:
    """Run them in one shell, and give what they print."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    script = "\n".join(["set -euxo pipefail", *lines])
    done = subprocess.run(
        ["bash", "-c", script], cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        raise RuntimeError(done.stderr[-2000:])
    return done.stdout


def main(folder: Path) -> None:
    from PIL import Image  # It comes with Matplotlib.

    copy_samples(folder)
    run([SAMPLE_WELL, *commands(ROOT / "docs/tutorial.md")], folder)
    for path in folder.rglob("*.png"):
        # 256 colours keep the file small.
        picture = Image.open(path).convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
        picture.save(ROOT / "docs/images" / path.name, optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
