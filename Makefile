# The project's everyday commands. `make help` lists them; a variable is set as in `make soak COUNT=1000`.

RELEASE := target/release
TOOLS := target/tools
VENV := target/venv
PYTHON := python3
BENCH_PYTHON := PYTHONPATH=tests/bench $(VENV)/bin/python
export PATH := $(CURDIR)/$(TOOLS)/bin:$(PATH)

COUNT := 50000
SEED := 1
KIND := basic
MUTANTS := 200000
FUZZ_SECONDS := 180
FOLDERS :=
CASES :=
LOG :=
DECLARE :=
OPTIONS :=

.PHONY: help build demo install test test-python test-install lint lines soak mutants code-mutants fuzz limits bench test-bench test-browser

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-13s %s\n", $$1, $$2 }' Makefile

build: ## Build solve and verify into target/release
	cargo build --release --locked

demo: build ## Answer the claims of examples/files.dw, of which one fails, and verify the answer
	$(RELEASE)/solve examples/files.dw --certify -o target/demo.json --html target/demo.html; test $$? -eq 1
	$(RELEASE)/verify target/demo.json

install: ## Install solve and verify
	cargo install --locked --path solver
	cargo install --locked --path verifier

test: ## Run every test of the workspace
	cargo test --workspace --locked --no-fail-fast

# stubtest compares the type stubs with the extension module.
test-python: $(VENV)-python/ready ## Build the Python package without optimising it, and test it
	PATH="$(CURDIR)/$(VENV)-python/bin:$$PATH" MATURIN_PEP517_ARGS="--locked --profile dev --config tests/unoptimised.toml" \
	  $(VENV)-python/bin/pip install --quiet --no-build-isolation .
	$(VENV)-python/bin/pytest --quiet
	cd target && ../$(VENV)-python/bin/stubtest datalasso._native

test-browser: build ## Measure the pages and timelines in a headless Chromium, from PATH or CHROMIUM
	$(PYTHON) -m unittest discover tests/browser

test-install: ## Install with pip and with cargo, in every way, and run the result outside the checkout
	PYTHON=$(PYTHON) tests/install.sh

lint: $(VENV)/ready $(VENV)-python/ready ## Check formatting, lints and types, in Rust and Python
	for manifest in Cargo.toml $(wildcard tests/fuzz/Cargo.toml); do \
	  cargo fmt --manifest-path $$manifest --all --check && \
	  cargo clippy --manifest-path $$manifest --target-dir target --workspace --all-targets --all-features --locked \
	    -- -D warnings || exit 1; \
	done
	$(VENV)/bin/ruff format --no-cache --check .
	$(VENV)/bin/ruff check --no-cache .
	$(VENV)/bin/mypy --cache-dir target/mypy --config-file tests/bench/pyproject.toml tests/bench tests/browser
	$(VENV)-python/bin/mypy --cache-dir target/mypy-python

# Tests have folders of their own, so src/ has none.
count = find $(1) -name '*.rs' -exec cat {} + | \
  awk '!/^[ \t]*(\/\/|$$)/ { code++ } END { printf "%-30s %5d %5d\n", "$(1)", NR, code }'

lines: ## Count the lines of the trusted base: all, and those that are not blank or a comment
	@printf '%-30s %5s %5s\n' '' all code
	@$(call count,verifier/src)
	@$(call count,verifier/src certificates/src)

soak: ## Compare COUNT random problems of a KIND (basic, models, order), drawn from SEED, with the oracles
	cargo run --release --locked -p datalasso-tests --bin soak -- $(COUNT) $(SEED) --kind $(KIND) $(OPTIONS)

mutants: ## Offer the verifier MUTANTS mutated certificates of a KIND, drawn from SEED
	cargo run --locked -p datalasso-tests --bin mutants -- $(MUTANTS) $(SEED) --kind $(KIND)

code-mutants: $(TOOLS)/bin/cargo-mutants ## List the changes to the trusted crates that the tests miss; try OPTIONS='--file NAME.rs'
	cargo mutants --package datalasso-verifier --package datalasso-certificates --test-workspace true --output target $(OPTIONS)

# Coverage feedback needs an unstable flag of rustc. The code has no `unsafe`, so it runs without a sanitizer.
fuzz: $(TOOLS)/bin/cargo-fuzz ## Fuzz each parser, and the readers of certificates and logs, for FUZZ_SECONDS
	for target in dw formula hoa certificate log log_time; do \
	  mkdir -p tests/fuzz/corpus/$$target && \
	  RUSTC_BOOTSTRAP=1 cargo fuzz run --fuzz-dir tests/fuzz --target-dir target/fuzz --sanitizer none $$target \
	    tests/fuzz/corpus/$$target tests/fuzz/seeds/$$target -- -max_total_time=$(FUZZ_SECONDS) -timeout=60 \
	  || exit 1; \
	done

limits: build ## Measure verify on large certificates, and on ones that it must refuse
	PYTHONPATH=tests/bench $(PYTHON) -m benchmark.limits $(RELEASE)/verify

bench: build $(VENV)/ready $(if $(LOG),$(VENV)-logs/ready) ## Run the benchmark, also on FOLDERS, on CASES, and on LOG with DECLARE; see OPTIONS=--help
	$(BENCH_PYTHON) -m benchmark $(FOLDERS) $(if $(CASES),--cases $(CASES)) $(if $(LOG),--log $(LOG) --declare $(DECLARE)) $(OPTIONS)

test-bench: build $(VENV)/ready ## Test the benchmark's families, baseline and report
	$(BENCH_PYTHON) -m unittest discover tests/bench/tests

$(TOOLS)/bin/cargo-mutants $(TOOLS)/bin/cargo-fuzz:
	cargo install --locked --debug --root $(TOOLS) $(@F)

$(VENV)/ready: tests/bench/requirements.txt
$(VENV)-logs/ready: tests/bench/requirements-logs.txt
$(VENV)-python/ready: python/requirements.txt
$(VENV)/ready $(VENV)-logs/ready $(VENV)-python/ready:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --requirement $<
	touch $@
