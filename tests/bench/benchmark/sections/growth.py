"""Time and memory at ten times the size."""

from ..bench import Bench
from ..families import generate
from ..markdown import NOTHING, Part, Target, table, times, took, volume
from ..runs import Run, by_series

TITLE = "Growth"
SIZES = {"system": 50_000, "ring": 200}
FACTOR, TIME, MEMORY = 10, 15, 12


def measure(bench: Bench) -> list[Run]:
    return [
        bench.repeated(bench.ours, generate(family, factor * bench.size(size), sat), bench.long_limit)
        for family, size in SIZES.items()
        for sat in (True, False)
        for factor in (1, FACTOR)
    ]


def report(runs: list[Run]) -> list[Part]:
    rows, ratios = [], []
    for name, (small, large) in by_series(runs).items():
        time = memory = NOTHING
        if small.solved and large.solved:
            ratios.append((large.seconds / small.seconds, large.peak / small.peak))
            time, memory = map(times, ratios[-1])
        row = [name, f"{small.case.size:,} → {large.case.size:,}", f"{took(small)} → {took(large)}", time]
        rows.append([*row, f"{volume(small.peak)} → {volume(large.peak)}", memory])
    passed = sum(time <= TIME and memory <= MEMORY for time, memory in ratios)
    measured = f"on {passed} of {len(rows)}"
    if ratios:
        measured += f"; at most {times(max(t for t, _ in ratios))} and {times(max(m for _, m in ratios))}"
    goal = f"{FACTOR} times the size takes at most {TIME} times the time and {MEMORY} times the memory"
    header = ["Family", "Size", "`solve`", "Ratio", "Memory", "Ratio"]
    return [Part(Target(TITLE, goal, measured, passed == len(rows)), table(header, rows))]
