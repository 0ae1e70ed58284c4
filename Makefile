# Each target sets up .venv with what it needs. Only Python 3.11 or later and make are assumed.
PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)
BIN := .venv/bin

.PHONY: demo test lint fresh export

demo: .venv/has-core
	$(BIN)/dqsync demo

# Notebooks run side by side, so each gets one BLAS thread.
test: lint fresh
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/nbdev_test --timing
	@echo "notebooks: $$(find nbs -name '*.ipynb' -not -path '*/.*' | wc -l) passed, 0 failed"

lint: .venv/has-all
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Exports a copy of the notebooks, so that a module whose notebook is gone shows up too.
fresh: .venv/has-all
	@copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && cp -r settings.ini nbs "$$copy" && \
	(cd "$$copy" && nbdev_export) && diff -r -x __pycache__ dqsync "$$copy/dqsync" || \
	{ echo "dqsync/ is stale: run make export"; exit 1; }

export: .venv/has-all
	$(BIN)/nbdev_export

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-core: settings.ini setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/has-all: settings.ini setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev,notebooks,cluster,peers]'
	@touch $@
