"""The sections of the benchmark. Each has `measure`, which gives runs, and `report`, which reads nothing but them."""

from typing import Protocol

from ..bench import Bench
from ..markdown import Part
from ..runs import Run
from . import baseline, beyond, corpus, emptiness, families, growth, large, logs, sets, small


class Section(Protocol):
    TITLE: str

    def measure(self, bench: Bench) -> list[Run]: ...

    def report(self, runs: list[Run]) -> list[Part]: ...


SECTIONS: dict[str, Section] = {
    "sets": sets,
    "families": families,
    "large": large,
    "baseline": baseline,
    "corpus": corpus,
    "emptiness": emptiness,
    "small": small,
    "growth": growth,
    "beyond": beyond,
    "logs": logs,
}
