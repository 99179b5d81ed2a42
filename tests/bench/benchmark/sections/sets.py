"""Sets of cases that lie outside the repository: written specifications, protocols with claims, and order."""

from dataclasses import dataclass, replace

from .. import tools
from ..bench import Bench
from ..markdown import NOTHING, Part, Target, table, times, took, volume
from ..runs import Run, middle

TITLE = "Sets of cases"
LONGEST_WITNESS = 1.5  # times the positions of a known one


@dataclass(frozen=True)
class Goal:
    limit: float  # seconds for each case
    misses: int  # how many may stay undecided


GOALS = {
    "written": Goal(3, 0),
    "medium": Goal(3, 2),
    "public/ltl": Goal(3, 6),
    "claims": Goal(1, 0),
    "order": Goal(10, 0),
    "models": Goal(10, 3),
    "unsettled": Goal(10, 4),
    "scaled": Goal(10, 0),
    "public/nets": Goal(20, 6),
}


def measure(bench: Bench) -> list[Run]:
    runs = []
    for problem in bench.sets:
        run = bench.once(bench.ours, problem, GOALS[problem.case.group].limit)
        if problem.case.size and run.outcome == "SAT":
            run = replace(run, positions=tools.witness_length(bench.binaries, problem))
        runs.append(run)
    return runs


def stretch(run: Run) -> float:
    """How many times as long as the known witness ours is, or 0 if none is known."""
    return run.positions / run.case.size if run.case.size else 0


def report(runs: list[Run]) -> list[Part]:
    targets, rows, missed = [], [], []
    for name in dict.fromkeys(run.case.group for run in runs):
        members = [run for run in runs if run.case.group == name]
        solved = [run for run in members if run.solved]
        least, longest = max(1, len(members) - GOALS[name].misses), max(map(stretch, members))
        goal, measured = f"{least} within {members[0].limit:g} s each", f"{len(solved)} of {len(members)}"
        slowest = took(max(solved, key=lambda run: run.seconds)) if solved else NOTHING
        rows.append([f"`{name}`", measured, took(middle(members)), slowest, volume(max(run.peak for run in members))])
        if any(run.case.size for run in members):
            goal += f"; a witness at most {times(LONGEST_WITNESS)} as long as a known one"
            measured += f"; at most {times(longest)}"
        targets.append(Target(f"`{name}`", goal, measured, len(solved) >= least and longest <= LONGEST_WITNESS))
        missed += [f"`{run.case.name}`" for run in members if not run.solved]
    text = table(["Set", "Certified", "Median", "Slowest of those", "Most memory"], rows)
    text += f"\n\nNot certified: {', '.join(missed)}." if missed else ""
    return [Part(target, "" if place else text) for place, target in enumerate(targets)]
