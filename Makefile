# Every target sets up what it needs in .venv. PYTHON names the interpreter: 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo test lint bench

demo: .venv/installed
	$(BIN)/orbitproof audit

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/orbitproof generate --check

bench: .venv/installed-dev
	$(INSTALL) --only-binary :all: heyoka
	$(BIN)/python benchmarks/run.py $(ONLY)

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(INSTALL) --only-binary brahe --editable '.[earth]' || { \
		echo "Going on without the earth extra, and so without EGM2008."; \
		$(INSTALL) --editable .; }
	$(BIN)/python -m compileall -q derive generated numeric orbitproof
	touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) --editable '.[cluster,dev]'
	touch $@
