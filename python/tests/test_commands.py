"""The commands that come with the package."""

import base64
import hashlib
import json
import subprocess
import sysconfig
from importlib.metadata import distribution
from pathlib import Path

import pytest

import datalasso

SOLVE, VERIFY = (Path(sysconfig.get_path("scripts"), name) for name in ("solve", "verify"))


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def test_they_are_programs_that_pip_can_remove():
    recorded = {file.locate().resolve(): file.hash for file in distribution("datalasso").files}
    for command in (SOLVE, VERIFY):
        content = command.read_bytes()
        assert not content.startswith(b"#!")
        assert base64.urlsafe_b64decode(recorded[command.resolve()].value + "=") == hashlib.sha256(content).digest()
        assert run(command, "--version").stdout == f"{command.name} {datalasso.__version__}\n"


def test_verify_holds_no_solver():
    assert (b"varisat" in SOLVE.read_bytes(), b"varisat" in VERIFY.read_bytes()) == (True, False)


def test_verify_takes_a_certificate_of_the_package():
    checked = run(VERIFY, "-", "-f", "G F p", input=datalasso.solve(datalasso.formula("G F p")).certificate)
    assert (checked.returncode, checked.stdout.splitlines()[0]) == (0, "VERIFIED SAT")


@pytest.mark.parametrize("name", ["files.dw", "requests.dw", "tickets.dw"])
def test_solve_agrees_with_the_package(name):
    path = Path("examples", name)
    solved, answer = run(SOLVE, path, "--json", "--no-warnings"), datalasso.solve(path, warn=False)
    printed = json.loads(solved.stdout)
    assert (solved.returncode, printed["verdict"].upper()) == (answer.verdict == "FAILS", answer.verdict)
    claims = {claim["name"]: claim["verdict"].upper() for claim in printed.get("claims", [])}
    assert claims == {name: claim.verdict for name, claim in answer.claims.items()}
