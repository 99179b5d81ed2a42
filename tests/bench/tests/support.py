"""What the tests share."""

from pathlib import Path

from benchmark import tools
from benchmark.problems import Case, Problem
from benchmark.runs import Run

BINARIES = Path(__file__).resolve().parents[3] / "target/release"
PATIENCE = 300  # seconds; only a hang reaches it


def problem(text: str, suffix: str = ".dw") -> Problem:
    return Problem(Case("problem", "tests", suffix, None), text.encode())


def certified(given: Problem) -> Run:
    return tools.datalasso(BINARIES, given, PATIENCE)
