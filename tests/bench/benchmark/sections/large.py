"""Families with hundreds of labels, where each move of the tableau is costly."""

from ..bench import Bench
from ..families import generate
from ..markdown import COSTS, Part, Target, costs, table, took
from ..runs import Run

TITLE = "Many labels"
LIMIT = 10
PROBLEMS = (("workflow", 400, True), ("workflow", 400, False), ("doubling", 1000, False))


def measure(bench: Bench) -> list[Run]:
    # They get longer than the goal, so that a miss has a figure too.
    problems = (generate(family, bench.size(size), sat) for family, size, sat in PROBLEMS)
    return [bench.once(bench.ours, problem, bench.long_limit) for problem in problems]


def report(runs: list[Run]) -> list[Part]:
    rows = [[f"`{run.case.group}` {run.case.expected}", f"{run.case.size:,}", *costs(run)] for run in runs]
    passed = sum(run.solved and run.seconds <= LIMIT for run in runs)
    measured = f"{passed} of {len(runs)}; the slowest takes {took(max(runs, key=lambda run: run.effort))}"
    target = Target(TITLE, f"each certified within {LIMIT} s", measured, passed == len(runs))
    return [Part(target, table(["Family", "Size", *COSTS], rows))]
