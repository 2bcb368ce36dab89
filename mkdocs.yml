site_name: shalysat
site_description: Water saturation and movable hydrocarbon in shaly sands, from well logs
use_directory_urls: false # so that site/index.html opens from disk
exclude_docs: |
  *.py
  __pycache__/
extra_css: [site.css]
hooks: [docs/hooks.py]
theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer]
markdown_extensions:
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Start:
      - Home: index.md
      - tutorial.md
      - glossary.md
  - Data:
      - input.md
      - merging.md
      - depth.md
      - config.md
      - output.md
  - Interpretation:
      - parameters.md
      - edit.md
      - methods.md
      - models.md
      - flow.md
      - core.md
      - uncertainty.md
      - figures.md
      - report.md
  - Many wells:
      - batch.md
      - field.md
      - python.md
  - Evidence:
      - validation.md
      - papers.md
      - performance.md
      - bibliography.md
  - Reference:
      - reference/parameters.md
      - reference/curves.md
      - reference/models.md
      - reference/equations.md
      - reference/mnemonics.md
  - Project:
      - compatibility.md
      - architecture.md
      - contributing.md
