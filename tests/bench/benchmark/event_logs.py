"""Event logs and Declare models for the benchmark: one real log, as CSV too, and large ones made from its traces."""

import csv
import gzip
import random
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

KEYS = ("concept:name", "time:timestamp", "lifecycle:transition", "org:resource")
LIVE_CASES = 1000

Event = tuple[str, ...]  # the attributes of KEYS
Trace = tuple[str, list[Event]]


@dataclass(frozen=True)
class LogFiles:
    """What the section `logs` is given."""

    xes: Path
    model: Path
    python: Path  # an interpreter that has the peers


class Constraint(NamedTuple):
    line: str
    template: str  # in lower case, without spaces, hyphens and a number 1
    activities: tuple[str, ...]


def constraints(model: str) -> list[Constraint]:
    found = re.finditer(r"^(?!activity |bind |#)([\w -]+)\[(.*?)\].*", model, re.MULTILINE)
    return [Constraint(m[0], re.sub(r"[ -]|(?<!\d)1$", "", m[1]).lower(), tuple(m[2].split(", "))) for m in found]


def with_constraints(model: str, kept: Iterable[Constraint]) -> str:
    activities = [line for line in model.splitlines() if line.startswith("activity ")]
    return "\n".join([*activities, *(constraint.line for constraint in kept), ""])


def read_xes(path: Path) -> list[Trace]:
    def attributes(element: ElementTree.Element) -> dict[str, str]:
        return {child.get("key", ""): child.get("value", "") for child in element}

    traces: list[Trace] = []
    with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag.rpartition("}")[2] == "trace":
                events = [attributes(event) for event in element.findall("{*}event")]
                rows = [tuple(event.get(key, "") for key in KEYS) for event in events]
                traces.append((attributes(element)["concept:name"], rows))
                element.clear()
    return traces


def repeated(traces: list[Trace], copies: int) -> Iterator[Event]:
    """The traces one after another, each copy with ids of its own."""
    return ((f"{name}-{copy}", *event) for copy in range(copies) for name, events in traces for event in events)


def interleaved(traces: list[Trace], cases: int, length: int) -> Iterator[Event]:
    """The starts of random traces, each of this length, with up to LIVE_CASES of them under way at a time."""
    dice, live = random.Random(0), list[tuple[str, list[Event]]]()
    starts = [(events * length)[:length][::-1] for _, events in traces if events]
    for number in range(cases):
        live.append((f"case-{number}", dice.choice(starts).copy()))
        while live and (len(live) == LIVE_CASES or number == cases - 1):
            index = dice.randrange(len(live))
            name, left = live[index]
            yield name, *left.pop()
            if not left:
                live[index] = live[-1]
                live.pop()


def write_csv(path: Path, rows: Iterable[Event]) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(("case:concept:name", *KEYS))
        writer.writerows(rows)
    return path
