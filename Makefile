PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: site test lint snapshots bench lock

site: $(VENV)/.runs
	$(BIN)/lexreport build datasets/lexreport.toml --out site

test: $(VENV)/.tests
	$(BIN)/pytest

lint: $(VENV)/.tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Accept the pages and figure data as they are now rendered.
snapshots: $(VENV)/.tests
	LEXREPORT_ACCEPT=1 $(BIN)/pytest tests/report/test_snapshots.py

BENCHMARKS := validation composition loans surveys cognates spelling spelt_case_study distances builds editing pages
bench: $(VENV)/.peers
	for name in $(BENCHMARKS); do $(BIN)/python -m benchmarks.$$name || exit; done

# Pin what pyproject.toml asks for. `make lock UPGRADE=--upgrade` takes the newest versions.
COMPILE = $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate $(UPGRADE) pyproject.toml
lock: $(VENV)/.tests
	$(COMPILE) --extra dev --extra spelling --extra bench -o requirements/bench.txt
	$(COMPILE) --extra dev --extra spelling -c requirements/bench.txt -o requirements/dev.txt
	$(COMPILE) -c requirements/bench.txt -o requirements/run.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lexreport needs Python 3.11 or later: name it with make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runs: pyproject.toml requirements/run.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -r requirements/run.txt -e .
	@touch $@

$(VENV)/.tests: requirements/dev.txt $(VENV)/.runs
	$(BIN)/pip install --quiet -r $<
	@touch $@

$(VENV)/.peers: requirements/bench.txt $(VENV)/.tests
	$(BIN)/pip install --quiet -r $<
	@touch $@
