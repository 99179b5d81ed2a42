"""The settings of a benchmark run, and the calls that its sections share."""

import sys
from dataclasses import dataclass
from pathlib import Path

from . import tools
from .event_logs import LogFiles
from .problems import Problem
from .runs import Run, middle

QUICK_LIMIT = 0.5
REPEATS = 3


@dataclass(frozen=True)
class Bench:
    binaries: Path
    corpus: list[Problem]
    small: list[Problem]
    sets: list[Problem]
    corpus_limit: float
    long_limit: float
    seeds: int
    quick: bool
    logs: LogFiles | None = None

    def ours(self, problem: Problem, limit: float) -> Run:
        return tools.datalasso(self.binaries, problem, limit)

    def size(self, full: int, least: int = 1) -> int:
        return max(least, full // 100) if self.quick else full

    def once(self, tool: tools.Tool, problem: Problem, limit: float) -> Run:
        run = tool(problem, min(limit, QUICK_LIMIT) if self.quick else limit)
        print(f"  {run.case.name}: {run.tool} {run.outcome} {run.seconds:.3f} s {run.detail}".rstrip(), file=sys.stderr)
        return run

    def repeated(self, tool: tools.Tool, problem: Problem, limit: float) -> Run:
        """The median of a few runs. One that fails, or takes so long that noise matters little, stands alone."""
        runs = []
        for _ in range(REPEATS):
            run = self.once(tool, problem, limit)
            if not run.solved or run.seconds > 2:
                return run
            runs.append(run)
        return middle(runs)
