PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint check generated

run: .venv/.run
	$(BIN)/moveup $(ARGS)

test: .venv/.dev
	$(BIN)/pytest -q -n auto --dist worksteal

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: lint test

generated: .venv/.dev
	$(BIN)/python docs/make_reference.py
	$(BIN)/moveup check --schema > rules/schema.json

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[connect,serve]"
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	touch $@ .venv/.run
