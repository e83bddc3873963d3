PYTHON ?= python3
BIN := .venv/bin
# One more than there are cores, since many tests wait on boards and browsers.
WORKERS ?= $(shell $(PYTHON) -c 'import os; print((os.cpu_count() or 1) + 1)')
# The sources that import something of the standard library that differs between systems.
SYSTEM := os|sys|signal|socket|errno|select|resource|fcntl|termios|tty|pty|msvcrt|ctypes
BY_PLATFORM = $(shell grep -rlE --include='*.py' '^ *(import|from) ($(SYSTEM))\b' config controller hal plants tools)

# Many tests start towerman afresh, and would each compile all of it.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-long lint bench lock ready debian

run: .venv/.run
	$(BIN)/towerman run $(ARGS)

test: ready
	$(BIN)/pytest -q -n $(WORKERS) --dist worksteal -m "not long" $(ARGS)

test-long: ready
	$(BIN)/pytest -q -n $(WORKERS) --dist worksteal -m long $(ARGS)

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/pyright
	$(BIN)/pyright --pythonplatform Windows $(BY_PLATFORM)
	$(BIN)/pyright --pythonplatform Darwin $(BY_PLATFORM)

bench: ready
	$(BIN)/python firmware_tests/benchmarks/run.py $(ARGS)

# Needs uv. Run it after changing the dependencies in pyproject.toml.
lock:
	uv pip compile -q --universal --python-version 3.11 --no-header --no-annotate --all-extras pyproject.toml -o constraints.txt

# Side by side, since each spends much of its time downloading.
ready: | $(BIN)/pip
	@$(MAKE) -s -j2 .venv/.test debian

debian:
	@sh .ci/debian chromium socat mosquitto mbpoll berkeley-abc openssl \
		gcc libc6-dev libsimavr-dev gcc-avr avr-libc arduino-core-avr

$(BIN)/pip:
	$(PYTHON) -m venv .venv || { sh .ci/debian python3-venv && $(PYTHON) -m venv --clear .venv; }

.venv/.run: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install -q -c constraints.txt -e .
	@touch $@

.venv/.test: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install -q --no-compile -c constraints.txt -e '.[test]'
	@touch $@ .venv/.run

.venv/.lint: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install -q --no-compile -c constraints.txt -e '.[test,lint]'
	@touch $@ .venv/.test .venv/.run
