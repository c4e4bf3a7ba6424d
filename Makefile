PYTHON ?= python3
BIN := .venv/bin
EXAMPLE ?= purlin

.PHONY: note test lint manual installs benchmarks

# Writes the note of an example to build/.
note: .venv/has-product
	@mkdir -p build
	@cd build && ../$(BIN)/calcreport build ../examples/$(EXAMPLE).toml

# Without bytecode, each process that a test starts would compile the source again.
test: lint
	@$(BIN)/python -m compileall -q calcreport
	$(BIN)/pytest -q -rs -n auto --dist worksteal

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Builds the manual as a site, in build/manual.
manual: .venv/has-tools
	$(BIN)/mkdocs build

# Tries the package as a user would install it.
installs:
	$(PYTHON) scripts/check_install.py

benchmarks: .venv/has-tools
	$(BIN)/python benchmarks/notes.py
	$(BIN)/python benchmarks/schedules.py
	$(BIN)/python benchmarks/roofs.py
	$(BIN)/python benchmarks/preview.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "calcreport needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/has-product: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/has-tools: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/has-product
