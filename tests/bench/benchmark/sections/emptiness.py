"""Emptiness of a large HOA automaton, beside Spot."""

from .. import automata, tools
from ..bench import Bench
from ..markdown import COSTS, NOTHING, Part, Target, costs, duration, table, times, took, volume
from ..runs import OURS, Run, of_tool

TITLE = "HOA emptiness"
STATES, LIMIT = 100_000, 10


def measure(bench: Bench) -> list[Run]:
    problems = [automata.generate(bench.size(STATES), sat) for sat in (True, False)]
    return [bench.repeated(tool, problem, LIMIT) for problem in problems for tool in (bench.ours, tools.spot)]


def report(runs: list[Run]) -> list[Part]:
    rows, figures, met = [], [], True
    for ours, spot in zip(of_tool(runs, OURS), of_tool(runs, tools.SPOT), strict=True):
        whole = spot.seconds + spot.start_seconds
        row = [ours.case.expected, *costs(ours), took(spot), duration(whole) if spot.solved else NOTHING]
        rows.append([*row, volume(spot.peak)])
        met = met and ours.solved and ours.effort <= spot.effort
        figure = f"{took(ours)}, Spot {took(spot)}"
        if ours.solved and spot.solved:
            figure = f"{times(ours.seconds / spot.seconds)} its time ({times(ours.seconds / whole)} with the start)"
        figures.append(f"{ours.case.expected}: {figure}")
    what, goal = f"{TITLE}, {runs[0].case.size:,} states", "no slower than Spot, less its interpreter's start"
    header = ["Verdict", *COSTS, "Spot", "With the start", "Its memory"]
    return [Part(Target(what, goal, "; ".join(figures), met), table(header, rows))]
