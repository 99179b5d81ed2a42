"""Verdicts that contradict each other, and runs that failed."""

from collections.abc import Iterator
from dataclasses import dataclass

from .problems import VERDICTS
from .runs import FAILED, OURS, UNSUPPORTED, Run, by_case


@dataclass(frozen=True)
class Dispute:
    problem: str
    what: str
    ours: bool  # it fails the benchmark


def disputes(runs: list[Run]) -> Iterator[Dispute]:
    for case, group in by_case(runs).items():
        for run in group:
            if run.wrong:
                yield Dispute(case.name, f"{run.tool} says {run.outcome}, but it is {case.expected}", run.tool == OURS)
            elif run.outcome == FAILED:
                yield Dispute(case.name, f"{run.tool} failed: {run.detail}", run.tool == OURS)
            elif run.outcome == UNSUPPORTED and run.tool == OURS and case.expected:
                yield Dispute(case.name, f"{run.tool} refused it: {run.detail}", True)
        answers = {run.tool: run.outcome for run in group if run.outcome in VERDICTS}
        if case.expected is None and len(set(answers.values())) > 1:
            what = ", ".join(f"{tool} says {verdict}" for tool, verdict in answers.items())
            yield Dispute(case.name, what, OURS in answers)
