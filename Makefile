# The project's everyday commands. `make help` lists them; a variable is set as in `make soak COUNT=1000`.

RELEASE := target/release
TOOLS := target/tools
VENV := target/venv
PYTHON := python3
BENCH_PYTHON := PYTHONPATH=tests/bench $(VENV)/bin/python
export PATH := $(CURDIR)/$(TOOLS)/bin:$(PATH)

COUNT := 50000
SEED := 1
FOLDERS :=
OPTIONS :=

.PHONY: help build demo install test lint lines soak bench test-bench

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-12s %s\n", $$1, $$2 }' Makefile

build: ## Build solve and verify into target/release
	cargo build --release --locked

demo: build ## Solve examples/requests.dw and verify the answer
	$(RELEASE)/solve examples/requests.dw --certify -o target/demo.json
	$(RELEASE)/verify target/demo.json

install: ## Install solve and verify
	cargo install --locked --path solver
	cargo install --locked --path verifier

test: $(TOOLS)/bin/rate ## Run every test of the workspace
	cargo test --workspace --locked

lint: $(VENV)/ready ## Check formatting, lints and types, in Rust and Python
	for manifest in Cargo.toml $(wildcard tests/fuzz/Cargo.toml); do \
	  cargo fmt --manifest-path $$manifest --all --check && \
	  cargo clippy --manifest-path $$manifest --target-dir target --workspace --all-targets --locked -- -D warnings \
	  || exit 1; \
	done
	$(VENV)/bin/ruff format --no-cache --check tests/bench
	$(VENV)/bin/ruff check --no-cache .
	$(VENV)/bin/mypy --cache-dir target/mypy --config-file tests/bench/pyproject.toml tests/bench

# Tests have folders of their own, so src/ has none.
count = find $(1) -name '*.rs' -exec cat {} + | \
  awk '!/^[ \t]*(\/\/|$$)/ { code++ } END { printf "%-30s %5d %5d\n", "$(1)", NR, code }'

lines: ## Count the lines of the trusted base: all, and those that are not blank or a comment
	@printf '%-30s %5s %5s\n' '' all code
	@$(call count,verifier/src)
	@$(call count,verifier/src certificates/src)

soak: ## Compare COUNT random problems, drawn from SEED, with the oracles
	cargo run --release --locked -p datalasso-tests --bin soak -- $(COUNT) $(SEED)

bench: build $(VENV)/ready ## Run the benchmark, also on the .pltl and .hoa files in FOLDERS; see OPTIONS=--help
	$(BENCH_PYTHON) -m benchmark $(FOLDERS) $(OPTIONS)

test-bench: build $(VENV)/ready ## Test the benchmark's families, baseline and report
	$(BENCH_PYTHON) -m unittest discover tests/bench/tests

# The outside checker of DRAT proofs.
$(TOOLS)/bin/rate:
	cargo install --locked --debug --root $(TOOLS) rate@0.3.0

$(VENV)/ready: tests/bench/requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@
