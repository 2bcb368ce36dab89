"""MkDocs hooks that bring the README, CONTRIBUTING.md and the example notebook into the site."""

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
    for notebook in (ROOT / "examples").glob("*.ipynb"):
        files.append(File.generated(config, f"examples/{notebook.name}", abs_src_path=str(notebook)))
    return files


def on_page_markdown(markdown, **_):
    return markdown.replace("](../examples/", "](examples/")
