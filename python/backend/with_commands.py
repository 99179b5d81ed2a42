"""The build backend: maturin's, with the commands `solve` and `verify` added to each wheel.

maturin puts either an extension module or programs into a wheel. So cargo builds the two programs, just as
`make build` does, and they go among the wheel's scripts. No Python starts when they run, and `verify` holds no solver.
"""

import argparse
import base64
import hashlib
import json
import os
import stat
import subprocess
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin
from maturin import build_sdist, prepare_metadata_for_build_editable, prepare_metadata_for_build_wheel

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

Settings = Mapping[str, Any] | None

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    name = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    add_scripts(Path(wheel_directory, name), build_commands(config_settings))
    return name


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    name = maturin.build_editable(wheel_directory, config_settings, metadata_directory)
    add_scripts(Path(wheel_directory, name), build_commands(config_settings))
    return name


def build_commands(settings: Settings) -> list[Path]:
    # With the extension's package among them, the dependencies have the features that maturin built them with.
    packages = ["--package=datalasso", "--package=datalasso-verifier", "--package=datalasso-python"]
    command = ["cargo", "build", "--bins", *packages, "--features=datalasso-python/extension", *cargo_options(settings)]
    built = subprocess.run([*command, "--message-format=json-render-diagnostics"], stdout=subprocess.PIPE, check=True)
    messages = [json.loads(line) for line in built.stdout.splitlines()]
    return sorted(Path(message["executable"]) for message in messages if message.get("executable"))


def cargo_options(settings: Settings) -> list[str]:
    """Those of maturin's options that it hands to cargo, and that bear on the commands."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    for option in ("--profile", "--target", "--target-dir", "--config", "--jobs"):
        parser.add_argument(option, dest=option, action="append", default=[])
    for flag in ("--locked", "--frozen", "--offline"):
        parser.add_argument(flag, dest="flags", action="append_const", const=flag, default=[])
    given = vars(parser.parse_known_args(maturin.get_maturin_pep517_args(settings))[0])
    given["--profile"] = given["--profile"] or ["release"]
    flags: list[str] = given.pop("flags")
    return flags + [f"{option}={value}" for option, values in given.items() for value in values]


def add_scripts(wheel: Path, programs: list[Path]) -> None:
    """Writes the wheel again, with the programs in it and in its RECORD."""
    with zipfile.ZipFile(wheel) as archive:
        entries = [(entry, archive.read(entry)) for entry in archive.infolist()]
    record, listing = next(pair for pair in entries if pair[0].filename.endswith(".dist-info/RECORD"))
    folder = record.filename.removesuffix(".dist-info/RECORD") + ".data/scripts"
    with zipfile.ZipFile(wheel, "w") as archive:
        for program in programs:
            entry, content = zipfile.ZipInfo(f"{folder}/{program.name}", record.date_time), program.read_bytes()
            entry.external_attr = (stat.S_IFREG | 0o755) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            listing = f"{entry.filename},sha256={digest},{len(content)}\n".encode() + listing
        for entry, content in entries:
            archive.writestr(entry, listing if entry is record else content)
