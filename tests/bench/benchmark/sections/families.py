"""Every family at a large size, with both verdicts and several seeds."""

from dataclasses import replace

from ..bench import Bench
from ..families import LEAST_CLAUSES, generate
from ..markdown import COSTS, Part, Target, costs, duration, table, volume
from ..runs import Run, by_series

TITLE = "Families"
LIMIT, MEMORY = 10, 2e9
SIZES = {  # SAT, UNSAT
    "chain": (200, 200),
    "doubling": (14, 100),
    "choices": (50, 50),
    "moduli": (100, 1000),
    "clauses": (150, 150),
    "system": (50_000, 50_000),
    "workflow": (40, 40),
    "ring": (200, 200),
    "sentences": (20, 20),
    "tiling": (1, 1),
}


def measure(bench: Bench) -> list[Run]:
    runs = []
    for family, sizes in SIZES.items():
        for sat, full in zip((True, False), sizes, strict=True):
            size = bench.size(full, least=LEAST_CLAUSES if family == "clauses" else min(full, 3))
            runs += [bench.once(bench.ours, generate(family, size, sat, seed), LIMIT) for seed in range(bench.seeds)]
    return runs


def report(runs: list[Run]) -> list[Part]:
    series = by_series(runs)
    worst = {
        name: replace(max(seeds, key=lambda run: run.effort), peak=max(run.peak for run in seeds))
        for name, seeds in series.items()
    }
    passed = [run for run in worst.values() if run.solved and run.peak <= MEMORY]
    measured = f"{len(passed)} of {len(worst)}"
    if passed:
        measured += f", in at most {duration(max(r.seconds for r in passed))} and {volume(max(r.peak for r in passed))}"
    goal = f"all certified within {runs[0].limit:g} s and {MEMORY / 1e9:g} GB, with every seed"
    rows = [[name, f"{run.case.size:,}", *costs(run)] for name, run in worst.items()]
    text = f"Each row has the slowest run and the highest peak over the seeds 0 to {len(runs) // len(series) - 1}.\n\n"
    text += table(["Family", "Size", *COSTS], rows)
    return [Part(Target(TITLE, goal, measured, len(passed) == len(worst)), text)]
