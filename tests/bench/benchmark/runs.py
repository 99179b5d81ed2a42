"""The record of one tool on one problem."""

from collections.abc import Iterable
from dataclasses import dataclass

from .problems import VERDICTS, Case

OURS = "datalasso"

# Outcomes other than a verdict.
TIME_OUT = "time-out"
UNKNOWN = "unknown"
UNSUPPORTED = "unsupported"
UNVERIFIED = "verify timed out"
FAILED = "failed"


@dataclass(frozen=True)
class Run:
    tool: str
    case: Case
    limit: float
    outcome: str  # a verdict, which in our case `verify` has accepted, or one of the words above
    seconds: float = 0  # without the start of an interpreter
    peak: int = 0
    detail: str = ""  # why there is no verdict
    start_seconds: float = 0  # of a peer in Python: the rest of its process
    z3_seconds: float = 0  # of the baseline: the part of `seconds` that is inside Z3
    verify_seconds: float = 0
    verify_peak: int = 0
    certificate: int = 0  # bytes
    positions: int = 0  # of our witness, where its length is judged

    @property
    def wrong(self) -> bool:
        return self.outcome in VERDICTS and self.case.expected not in (None, self.outcome)

    @property
    def solved(self) -> bool:
        return self.outcome in VERDICTS and not self.wrong

    @property
    def effort(self) -> tuple[bool, float]:
        """Orders runs by time, with the unsolved ones last."""
        return not self.solved, self.seconds


def of_tool(runs: Iterable[Run], tool: str) -> list[Run]:
    return [run for run in runs if run.tool == tool]


def by_case(runs: Iterable[Run]) -> dict[Case, list[Run]]:
    groups: dict[Case, list[Run]] = {}
    for run in runs:
        groups.setdefault(run.case, []).append(run)
    return groups


def by_series(runs: Iterable[Run]) -> dict[str, list[Run]]:
    """Groups generated problems by their family and verdict."""
    groups: dict[str, list[Run]] = {}
    for run in runs:
        groups.setdefault(f"`{run.case.group}` {run.case.expected}", []).append(run)
    return groups


def middle(runs: Iterable[Run]) -> Run:
    """The median run."""
    ordered = sorted(runs, key=lambda run: run.effort)
    return ordered[len(ordered) // 2]
