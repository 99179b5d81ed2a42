"""The largest problems, which have no target."""

from ..bench import Bench
from ..families import generate
from ..markdown import COSTS, Part, Target, costs, table
from ..runs import Run

TITLE = "Beyond the targets"
PROBLEMS = (("tiling", 2, True), ("system", 1_000_000, True), ("system", 1_000_000, False))


def measure(bench: Bench) -> list[Run]:
    problems = (generate(family, bench.size(size), sat) for family, size, sat in PROBLEMS)
    return [bench.once(bench.ours, problem, bench.long_limit) for problem in problems]


def report(runs: list[Run]) -> list[Part]:
    rows = [[f"`{run.case.group}` {run.case.expected}", f"{run.case.size:,}", *costs(run)] for run in runs]
    measured = f"{sum(run.solved for run in runs)} of {len(runs)} certified within {runs[0].limit:g} s"
    return [Part(Target(TITLE, "none", measured, None), table(["Family", "Size", *COSTS], rows))]
