# Each target sets up the Python it needs in .venv. To use another Python: make test PYTHON=python3.13

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: verify proof test releases lint bench mutate wheel clean

verify: $(VENV)/.base
	@$(BIN)/forestry verify
	@echo
	@$(BIN)/forestry verify --random 20 --vertices 7 --seed 1
	@echo
	@$(BIN)/forestry verify --random 15 --vertices 8 --seed 1 --chain
	@echo
	@$(BIN)/python checks/harder_cases.py
	@echo
	@$(BIN)/forestry prove 7

# The theorem for every digraph. This alone needs Coq, and it needs no Python.
# With CERTIFICATE=x.v, it checks that file of `forestry certify`.
proof:
	@proof/check "$$CERTIFICATE"

test: $(VENV)/.test
	$(BIN)/python -m pytest -n auto

# What a release read, today's code must read the same. This needs the git history.
releases: $(VENV)/.test
	$(BIN)/python -m checks.releases

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks

mutate: $(VENV)/.test $(VENV)/.mutate
	$(BIN)/python -m mutation

# Install the wheel, and then the last commit by its git URL, and run each from outside the checkout.
wheel: $(BIN)/python
	@set -e; away=$$(mktemp -d); trap 'rm -rf "$$away"' EXIT; here=$$(pwd); \
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir "$$away" .; \
	$(BIN)/python -m venv "$$away/venv"; cd "$$away"; \
	venv/bin/python -m pip install --quiet ./*.whl; \
	venv/bin/forestry verify -o verdict.txt; tail -n 1 verdict.txt; \
	venv/bin/forestry report "$$here/paper_examples/figure1.csv" -o report.html; \
	venv/bin/forestry certify "$$here/paper_examples/figure1.csv" -o certificate.py; \
	venv/bin/python -I -S certificate.py 7 3 >checked.txt; tail -n 1 checked.txt; \
	test -f venv/lib/python*/site-packages/forestry/py.typed; \
	venv/bin/python -m pip install --quiet --force-reinstall --no-deps "git+file://$$here"; \
	venv/bin/forestry verify -o verdict.txt; tail -n 1 verdict.txt

clean:
	rm -rf $(VENV) .*_cache build/proof

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Forestry needs Python 3.11 or later; name one, as in: make verify PYTHON=python3.12")'
	@echo "Setting up $(VENV), once"
	@$(PYTHON) -m venv $(VENV) || { rm -rf $(VENV); exit 1; }

$(VENV)/.base: pyproject.toml | $(BIN)/python
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.%: pyproject.toml | $(BIN)/python
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
