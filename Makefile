PYTHON ?= python3
BIN := .venv/bin

.PHONY: docs picture site demo test lint reproduce validate bench

demo: .venv/.has-core
	$(BIN)/shalysat run sample_data/synthetic.las -c configs/synthetic.yaml

test: .venv/.has-test
	$(BIN)/pytest -q -n auto

lint: .venv/.has-test .venv/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/.has-core
	$(BIN)/python -m docs.refresh

picture: .venv/.has-core
	$(BIN)/python -m docs.pictures

site: .venv/.has-docs
	$(BIN)/mkdocs build --strict

reproduce: .venv/.has-core
	$(BIN)/shalysat reproduce

validate: .venv/.has-all
	$(BIN)/python -m validation

bench: .venv/.has-bench
	$(BIN)/python -m benchmarks $(CASES)

.venv/.has-core: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q shalysat_cli
	touch $@

.venv/.has-%: .venv/.has-core
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
