PYTHON ?= python3
BIN := .venv/bin
PARALLEL := --numprocesses auto --maxprocesses 4 --dist worksteal
PYTEST := $(BIN)/python -m pytest $(PARALLEL)

.PHONY: run test test-fast test-lowest lint bench animation

run: .venv/app-installed
	$(BIN)/python -m lessons.launch $(ARGS)

test: .venv/tools-installed
	$(PYTEST) $(ARGS)

# For the edit loop: all but the browser, LaTeX, the corpus and the long fuzzes.
test-fast: .venv/tools-installed
	$(PYTEST) -m 'not slow' $(ARGS)

# The fast tests, on the oldest versions that requirements.txt allows.
test-lowest: .venv/lowest/installed
	.venv/lowest/bin/python -m pytest $(PARALLEL) -m 'not slow' $(ARGS)

lint: .venv/tools-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# make bench CORPUS=folder uses the large grammars there; without it, generated ones.
bench: .venv/tools-installed
	$(BIN)/python -m tests.benchmarks $(CORPUS) $(ARGS)

# The README's picture.
animation: .venv/tools-installed
	$(BIN)/python -m tests.animation

.venv/app-installed: requirements.txt
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'CYK Lab needs Python 3.11 or later: try make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/tools-installed: .venv/app-installed tests/requirements.txt
	$(BIN)/python -m pip install --quiet -r tests/requirements.txt
	touch $@

.venv/lowest/installed: requirements.txt tests/requirements.txt
	$(PYTHON) -m venv .venv/lowest
	sed 's/>=/==/' requirements.txt > .venv/lowest/pins.txt
	.venv/lowest/bin/python -m pip install --quiet -r .venv/lowest/pins.txt -r tests/requirements.txt
	touch $@
