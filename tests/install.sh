#!/usr/bin/env bash
# Installs the commands in each way that docs/commands.md lists, and runs them outside the checkout.
# The git URL is that of the checkout, so it installs the last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Unoptimised, and with the dependencies built once.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$repository/target/install}
export CARGO_PROFILE_DEV_OPT_LEVEL=${CARGO_PROFILE_DEV_OPT_LEVEL:-0} CARGO_PROFILE_DEV_DEBUG=${CARGO_PROFILE_DEV_DEBUG:-0}
install() { cargo install --quiet --debug --root "$scratch/root" "$@"; }

check() {
  cd "$scratch"
  [ "$(root/bin/solve -f 'G a & F !some a' --certify)" = UNSAT ]
  root/bin/verify cert.json | grep -x 'VERIFIED UNSAT'
  rm -r root cert.json
  cd "$repository"
}

echo "From a path"
install --locked --path verifier
[ "$(ls "$scratch/root/bin")" = verify ]
install --locked --path solver
check

echo "From a git URL"
install --locked --git "file://$repository" datalasso datalasso-verifier
check

echo "From packages"
cargo package --quiet --locked --allow-dirty --no-verify --workspace --exclude datalasso-tests
cd "$scratch"
for package in "$CARGO_TARGET_DIR"/package/*.crate; do tar xzf "$package"; done
version=$(cd "$repository" && cargo pkgid datalasso | sed 's/.*@//')
certificates="patch.crates-io.datalasso-certificates.path='$PWD/datalasso-certificates-$version'"
verifier="patch.crates-io.datalasso-verifier.path='$PWD/datalasso-verifier-$version'"
logs="patch.crates-io.datalasso-logs.path='$PWD/datalasso-logs-$version'"
install --path "datalasso-verifier-$version" --config "$certificates"
install --path "datalasso-$version" --config "$certificates" --config "$verifier" --config "$logs"
check
