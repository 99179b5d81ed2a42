"""The baseline: the paper's formula, given to Z3 as text, which is faster than building it through the Python API."""

import time
from pathlib import Path

import z3

from .clock import Answer, serve
from .plain import parse
from .presburger import formula


def decide(text: str) -> Answer:
    assertions = formula(parse(text))
    began = time.perf_counter()
    solver = z3.SimpleSolver()  # On these formulas, the preprocessing of the default solver only costs time.
    solver.from_string(assertions)
    result = solver.check()
    if result == z3.unknown:
        raise RuntimeError(f"Z3 gave up: {solver.reason_unknown()}")
    return Answer(result == z3.sat, time.perf_counter() - began)


def decide_file(path: Path) -> Answer:
    return decide(path.read_text())


if __name__ == "__main__":
    serve(decide_file)
