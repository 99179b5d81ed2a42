#!/usr/bin/env bash
# Installs in each way that the manual lists, or in those that are named, and runs the result outside the checkout.
# The git URL is that of the checkout, so it installs the last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$repository/target}
unoptimised=$repository/tests/unoptimised.toml
export MATURIN_PEP517_ARGS="--locked --profile dev --config '$unoptimised'"
version=$(cargo pkgid datalasso | sed 's/.*@//')

install() { cargo install --quiet --locked --debug --config "$unoptimised" --root root "$@"; }

check_commands() {
  cp "$repository"/examples/files.{dw,csv} .
  [ "$(root/bin/solve -f 'G a & F !some a' --certify)" = UNSAT ]
  root/bin/verify cert.json | grep -x 'VERIFIED UNSAT'
  local code=0
  root/bin/solve files.dw --log files.csv --value file > report.txt || code=$?
  [ "$code $(head -n 1 report.txt)" = "1 FAILS" ]
}

# The environment has no pandas.
check_package() {
  check_commands
  root/bin/python - <<'PYTHON'
from pathlib import Path
import datalasso

answer = datalasso.solve(Path("files.dw"))
assert answer.claims["never_reopened"].verdict == datalasso.verify(answer.certificate).verdict == "FAILS"
assert datalasso.verify(Path("cert.json")).verdict == "UNSAT"
report = datalasso.check_log(Path("files.dw"), [{"id": 7, "event": "read"}], warn=False)
assert report.rule("file").offenders[0].value == "7"
PYTHON
  for file in LICENSE NOTICE licenses/{L,}GPL-3.0.txt; do
    cmp "$repository/$file" root/lib/python*/site-packages/datalasso-*.dist-info/licenses/"$file"
  done
}

from_path() {
  install --path "$repository/verifier"
  [ "$(ls root/bin)" = verify ]
  install --path "$repository/solver"
  check_commands
}

from_git() {
  install --git "file://$repository" datalasso datalasso-verifier
  check_commands
}

from_packages() {
  cargo package --quiet --locked --allow-dirty --no-verify --manifest-path "$repository/Cargo.toml"
  local patches=()
  for crate in datalasso{-certificates,-logs,-verifier,}; do
    # With the dates of the archive, cargo would take an earlier build for this one.
    tar xzmf "$CARGO_TARGET_DIR/package/$crate-$version.crate"
    for file in LICENSE NOTICE; do cmp "$repository/$file" "$crate-$version/$file"; done
    if [ -d "$crate-$version/src/bin" ]; then
      # Enters the patches in the package's Cargo.lock, so that the other versions there can be kept.
      cargo update --quiet --workspace --manifest-path "$crate-$version/Cargo.toml" "${patches[@]}"
      install --path "$crate-$version" "${patches[@]}"
    fi
    patches+=(--config "patch.crates-io.$crate.path='$PWD/$crate-$version'")
  done
  check_commands
}

from_wheel() {
  "${PYTHON:-python3}" -m venv root
  root/bin/pip wheel --quiet "$repository"
  root/bin/pip install --quiet --no-index datalasso-"$version"-cp310-abi3-*.whl
  check_package
}

from_pip_git() {
  "${PYTHON:-python3}" -m venv root
  # cargo files a clone's crates under the same names as the checkout's, unless their settings differ.
  for crate in certificates logs; do
    MATURIN_PEP517_ARGS+=" --config profile.dev.package.datalasso-$crate.codegen-units=8"
  done
  root/bin/pip install --quiet --no-cache-dir "git+file://$repository"
  check_package
}

[ $# -gt 0 ] || set -- wheel pip_git path git packages
for way in "$@"; do
  echo "From $way"
  mkdir "$scratch/$way"
  cd "$scratch/$way"
  "from_$way"
done
