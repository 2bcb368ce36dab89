PYTHON ?= python3
BIN := .venv/bin

.PHONY: docs picture demo test lint reproduce validate bench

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
	$(BIN)/python docs/refresh.py

# 256 colours keep the file small; Pillow comes with Matplotlib.
PICTURE := docs/images/sample_well.png
picture: .venv/.has-core
	$(BIN)/shalysat plot sample_data/synthetic.las -c configs/synthetic.yaml -o $(PICTURE) \
		--models archie,simandoux,indonesia,waxman_smits --top 2052 --base 2288 --scale 1:1750
	$(BIN)/python -c "from PIL import Image; Image.open('$(PICTURE)').convert('RGB').quantize(method=Image.Quantize.FASTOCTREE).save('$(PICTURE)', optimize=True)"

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
