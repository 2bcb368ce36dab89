"""A MkDocs hook that takes the site's first page from the README, and another from CONTRIBUTING.md."""

from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).parent.parent
PAGES = {"README.md": "index.md", "CONTRIBUTING.md": "contributing.md"}


def on_files(files, config):
    for source, page in PAGES.items():
        text = (ROOT / source).read_text(encoding="utf-8").replace("](docs/", "](")
        for linked, address in PAGES.items():
            text = text.replace(f"]({linked}", f"]({address}")
        files.append(File.generated(config, page, content=text))
    return files
