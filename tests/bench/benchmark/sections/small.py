"""Many small problems, where the start of the process counts."""

from ..bench import Bench
from ..markdown import Part, Target, table, took, volume
from ..runs import Run, middle

TITLE = "Small problems"
LIMIT, MEDIAN = 10, 0.010


def measure(bench: Bench) -> list[Run]:
    return [bench.once(bench.ours, problem, LIMIT) for problem in bench.small]


def report(runs: list[Run]) -> list[Part]:
    ordered, typical = sorted(runs, key=lambda run: run.effort), middle(runs)
    row = [f"`{typical.case.group}`", f"{sum(run.solved for run in runs)} of {len(runs)}", took(typical)]
    row += [took(ordered[len(runs) * 9 // 10]), took(ordered[-1]), volume(max(run.peak for run in runs))]
    header = ["Problems", "Certified", "Median", "90th percentile", "Slowest", "Most memory"]
    goal = f"a median under {1000 * MEDIAN:g} ms a process"
    return [Part(Target(TITLE, goal, took(typical), typical.solved and typical.seconds < MEDIAN), table(header, [row]))]
