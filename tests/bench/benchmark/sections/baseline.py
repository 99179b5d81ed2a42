"""The Z3 baseline climbs each plain family until it runs out of time; datalasso meets it on the last rung it held."""

from collections.abc import Iterator
from itertools import count

from .. import tools
from ..bench import Bench
from ..families import LEAST_CLAUSES, generate
from ..markdown import NOTHING, Part, Target, duration, table, times, took, volume
from ..runs import OURS, Run, by_series, of_tool

TITLE = "Against the Z3 baseline"
LIMIT, SPEED_UP = 10, 10
POLYNOMIAL = ("chain", "moduli", "system")  # in the number of allowed label sets
EXPONENTIAL = ("doubling", "choices", "clauses")


def ladder(family: str, sat: bool) -> Iterator[int]:
    if family in POLYNOMIAL:
        return (2**power for power in count(4))
    return count((3 if sat else LEAST_CLAUSES) if family == "clauses" else 2)


def measure(bench: Bench) -> list[Run]:
    return [run for family in POLYNOMIAL + EXPONENTIAL for sat in (True, False) for run in climb(bench, family, sat)]


def climb(bench: Bench, family: str, sat: bool) -> list[Run]:
    runs, rungs = [], []
    for size in ladder(family, sat):
        rungs.append(generate(family, size, sat))
        runs.append(bench.once(tools.baseline, rungs[-1], LIMIT))
        if not runs[-1].solved:
            break
    return [*runs, bench.repeated(bench.ours, rungs[-2] if len(rungs) > 1 else rungs[0], LIMIT)]


def report(runs: list[Run]) -> list[Part]:
    rows, ratios = [], []
    for name, series in by_series(runs).items():
        [ours] = of_tool(series, OURS)
        [theirs] = [run for run in of_tool(series, tools.Z3) if run.case == ours.case]
        row = [name, f"{ours.case.size:,}", took(theirs), duration(theirs.z3_seconds) if theirs.solved else NOTHING]
        row += [volume(theirs.peak), took(ours), volume(ours.peak)]
        if ours.solved:
            # After a time-out of the baseline, the ratio is a lower bound.
            ratios.append(theirs.seconds / ours.seconds)
            row.append(("" if theirs.solved else "over ") + times(ratios[-1]))
        rows.append(row if ours.solved else [*row, NOTHING])
    passed = sum(ratio >= SPEED_UP for ratio in ratios)
    measured = f"on {passed} of {len(rows)}" + (f"; {times(min(ratios))} to {times(max(ratios))}" if ratios else "")
    goal = f"{SPEED_UP} times faster, at the largest size that it finishes in {runs[0].limit:g} s"
    header = ["Family", "Size", "Baseline", "Inside Z3", "Memory", "`solve`", "Memory", "Speed-up"]
    return [Part(Target(TITLE, goal, measured, passed == len(rows)), table(header, rows))]
