"""The command line of a peer: `FILE LIMIT` in; out, a line each, the verdict, its seconds, and those inside Z3."""

import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple


class Answer(NamedTuple):
    sat: bool
    z3_seconds: float = 0


def serve(decide: Callable[[Path], Answer]) -> None:
    path, limit = sys.argv[1:]
    signal.setitimer(signal.ITIMER_REAL, float(limit))  # With no handler, the signal ends native code too.
    began = time.perf_counter()
    try:
        answer = decide(Path(path))
    except (RuntimeError, SyntaxError, ValueError) as error:
        sys.exit(str(error).strip())
    seconds = time.perf_counter() - began
    signal.setitimer(signal.ITIMER_REAL, 0)
    print("SAT" if answer.sat else "UNSAT", seconds, answer.z3_seconds, sep="\n")
