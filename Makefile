PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: plan test lab export notebooks outputs lint book

plan: $(VENV)/core.ok  ## plan a bundled desk
	$(BIN)/sasoc plan tiny

test: $(VENV)/test.ok  ## run the tests
	$(BIN)/pytest -q -n 2 --dist worksteal

lab: $(VENV)/lab.ok  ## open the course
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) --notebook-dir=. nbs/index.ipynb

export: $(VENV)/dev.ok  ## write sasoc/ and tests/ from the notebooks
	$(BIN)/python nbs/_tools/export.py

notebooks: $(VENV)/dev.ok  ## run every notebook, and every exercise's solution
	$(BIN)/python nbs/_tools/run.py

outputs: $(VENV)/dev.ok  ## the same, and store the outputs; NBS=... chooses notebooks
	$(BIN)/python nbs/_tools/run.py --save $(NBS)

lint: $(VENV)/dev.ok
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/ruff check --isolated --select F sasoc
	$(BIN)/mypy

book: $(VENV)/dev.ok  ## build _book/html/index.html; needs npm once, for KaTeX's fonts
	$(BIN)/python nbs/_tools/book.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# core.ok installs the library alone; any other name installs that extra too.
$(VENV)/%.ok: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e ".$(if $(filter core,$*),,[$*])"
	@touch $@ $(if $(filter dev,$*),$(addprefix $(VENV)/,core.ok test.ok lab.ok))
