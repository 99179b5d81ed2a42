"""How each tool is called, and what its output means."""

import json
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import metadata
from pathlib import Path

from . import dialects
from .problems import EXIT_CODES, VERDICTS, Problem
from .process import Exit, execute
from .runs import FAILED, OURS, TIME_OUT, UNKNOWN, UNSUPPORTED, UNVERIFIED, Run

Tool = Callable[[Problem, float], Run]

Z3, SPOT, BLACK, AALTA = "Z3", "Spot", "BLACK", "Aalta"
START_ALLOWANCE = 10  # seconds for an interpreter to start, on top of the limit


def datalasso(binaries: Path, problem: Problem, limit: float) -> Run:
    with saved(problem.data, problem.case.suffix) as path:
        certificate = path.with_name("cert.json")
        done = execute([binaries / "solve", path, *problem.flags, "--certify", "-o", certificate], limit)
        run = record(OURS, problem, limit, done, "".join(done.lines[:1]))
        if done.code in (2, 3):
            return replace(run, outcome=UNSUPPORTED if done.code == 2 else UNKNOWN)
        if run.outcome not in VERDICTS:
            return run
        check = execute([binaries / "verify", certificate], 2 * limit)
        if check.code is None:
            return replace(run, outcome=UNVERIFIED)
        if check.code != 0 or check.lines[:1] != [f"VERIFIED {run.outcome}"]:
            return replace(run, outcome=FAILED, detail=" ".join(["verify:", *check.lines[:2], check.complaint]).strip())
        size = certificate.stat().st_size
        return replace(run, verify_seconds=check.seconds, verify_peak=check.peak, certificate=size)


def witness_length(binaries: Path, problem: Problem) -> int:
    """Of a problem that is known to be decided in time."""
    with saved(problem.data, problem.case.suffix) as path:
        done = subprocess.run([binaries / "solve", path, *problem.flags, "--json"], capture_output=True, check=True)
    return len(json.loads(done.stdout)["witness"]["positions"])


def baseline(problem: Problem, limit: float) -> Run:
    return in_python(Z3, "baseline", problem, problem.data, limit)


def spot(problem: Problem, limit: float) -> Run:
    if problem.case.suffix == ".hoa":
        return in_python(SPOT, "emptiness", problem, problem.data, limit)
    formula = translated(problem, dialects.for_spot)
    if formula is None:
        return Run(SPOT, problem.case, limit, UNSUPPORTED)
    return in_python(SPOT, "emptiness", problem, formula, limit)


def black(problem: Problem, limit: float) -> Run:
    formula = translated(problem, dialects.for_black)
    if formula is None:
        return Run(BLACK, problem.case, limit, UNSUPPORTED)
    with saved(formula, ".pltl") as path:
        done = execute(["black", "solve", path], limit)
    return record(BLACK, problem, limit, done, "".join(done.lines[:1]))


def aalta(problem: Problem, limit: float) -> Run:
    formula = translated(problem, dialects.for_aalta)
    if formula is None:
        return Run(AALTA, problem.case, limit, UNSUPPORTED)
    with saved(formula, ".pltl") as path:
        done = execute(["aalta"], limit, stdin=path, cwd=path.parent)  # It leaves a file where it runs.
    return record(AALTA, problem, limit, done, "".join(done.lines[-1:]).upper())


def ltl_peers() -> list[Tool]:
    return [spot, *([black] if black_version() else []), *([aalta] if shutil.which("aalta") else [])]


def versions() -> list[str]:
    found = [f"Z3 {metadata.version('z3-solver')}", f"Spot {metadata.version('spottl')}"]
    found.append(f"BLACK {black_version()}" if black_version() else "no BLACK")
    return [*found, "Aalta" if shutil.which("aalta") else "no Aalta"]


def black_version() -> str | None:
    """None also when `black` is the formatter of Python code."""
    lines = execute(["black", "--version"], 10).lines if shutil.which("black") else []
    if not any("BLACK" in line for line in lines):
        return None
    return next((line.split()[-1] for line in lines if "version" in line), "of unknown version")


def in_python(tool: str, module: str, problem: Problem, data: bytes, limit: float) -> Run:
    """Runs a module of `peers`, which starts its own clock and alarm once its imports are done."""
    with saved(data, problem.case.suffix) as path:
        command = [sys.executable, "-m", f"{__package__}.peers.{module}", str(path), str(limit)]
        done = execute(command, limit + START_ALLOWANCE)
    if done.code in (None, 128 + signal.SIGALRM):
        return Run(tool, problem.case, limit, TIME_OUT, limit, done.peak)
    run = record(tool, problem, limit, done, "".join(done.lines[:1]))
    if run.outcome not in VERDICTS:
        return run
    seconds, *parts = map(float, done.lines[1:])
    return replace(run, seconds=seconds, start_seconds=done.seconds - seconds, z3_seconds=sum(parts))


def record(tool: str, problem: Problem, limit: float, done: Exit, answer: str) -> Run:
    if done.code is None:
        return Run(tool, problem.case, limit, TIME_OUT, limit)
    if done.code == EXIT_CODES.get(answer):
        return Run(tool, problem.case, limit, answer, done.seconds, done.peak)
    detail = f"{done.complaint or 'no verdict'} (exit code {done.code})"
    return Run(tool, problem.case, limit, FAILED, done.seconds, done.peak, detail)


def translated(problem: Problem, dialect: Callable[[str], str | None]) -> bytes | None:
    formula = dialect(problem.data.decode("utf-8-sig", errors="replace"))
    return None if formula is None else f"{formula}\n".encode()


@contextmanager
def saved(data: bytes, suffix: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"problem{suffix}")
        path.write_bytes(data)
        yield path
