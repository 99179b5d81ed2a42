"""Tables, and figures as a report spells them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .runs import TIME_OUT, Run

NOTHING = "-"


@dataclass(frozen=True)
class Target:
    what: str
    goal: str
    measured: str
    met: bool | None  # None where there is nothing to judge


@dataclass(frozen=True)
class Part:
    """What one section adds to the report."""

    target: Target
    text: str


def table(header: Sequence[str], rows: Iterable[Sequence[object]], right: bool = True) -> str:
    """With `right`, every column but the first is set to the right."""
    rule = ["---", *["---:" if right else "---"] * (len(header) - 1)]
    cells = [[str(cell).replace("|", "\\|") for cell in row] for row in (header, rule, *rows)]
    return "\n".join(f"| {' | '.join(row)} |" for row in cells)


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.1f}" if value >= 0.995 else f"{value:.2g}"


def duration(seconds: float) -> str:
    return f"{rounded(seconds)} s" if seconds >= 0.9995 else f"{rounded(1000 * seconds)} ms"


def volume(size: float) -> str:
    for unit, scale in (("GB", 1e9), ("MB", 1e6), ("kB", 1e3)):
        if size >= scale:
            return f"{rounded(size / scale)} {unit}"
    return f"{size:.0f} B" if size else NOTHING


def times(ratio: float) -> str:
    return f"{rounded(ratio)}\N{MULTIPLICATION SIGN}"


def took(run: Run) -> str:
    if run.solved:
        return duration(run.seconds)
    if run.outcome == TIME_OUT:
        return f"over {run.limit:g} s"
    return f"wrong: {run.outcome}" if run.wrong else run.outcome


COSTS = ("`solve`", "Memory", "`verify`", "Its memory", "Certificate")


def costs(run: Run) -> list[str]:
    checked = duration(run.verify_seconds) if run.solved else NOTHING
    return [took(run), volume(run.peak), checked, volume(run.verify_peak), volume(run.certificate)]
