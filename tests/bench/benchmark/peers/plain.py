"""The paper's automata with key, inclusion and denial constraints, read from the subset of .dw that spells them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Plain:
    labels: list[str] = field(default_factory=list)
    initial: str = ""
    accepting: list[str] = field(default_factory=list)
    moves: list[tuple[str, str, str]] = field(default_factory=list)  # source, label, target
    keys: set[str] = field(default_factory=set)
    inclusions: list[tuple[str, list[str]]] = field(default_factory=list)
    denials: list[tuple[str, str]] = field(default_factory=list)


def parse(text: str) -> Plain:
    plain = Plain()
    for number, line in enumerate(text.splitlines(), 1):
        match re.findall(r"\w+|->|[^\s,]", line.partition("#")[0]):
            case [] | ["automaton", "{"] | ["}"]:
                pass
            case [source, "->", target, "on", label]:
                plain.moves.append((source, label, target))
            case ["labels", *labels]:
                plain.labels += labels
            case ["initial", state] if not plain.initial:
                plain.initial = state
            case ["accepting", *states] if not plain.accepting:
                plain.accepting = states
            case ["key", label]:
                plain.keys.add(label)
            case ["include", label, "in", *union] if set(union[1::2]) <= {"|"}:
                plain.inclusions.append((label, union[::2]))
            case ["deny", one, other]:
                plain.denials.append((one, other))
            case _:
                raise ValueError(f"line {number} is not part of a plain automaton with constraints: {line.strip()}")
    return plain


def allowed_sets(plain: Plain) -> Iterator[list[str]]:
    """The non-empty label sets that the paper's conditions C1 and C2 leave, by backtracking over the labels."""
    bit = {label: 1 << i for i, label in enumerate(plain.labels)}
    # A constraint forbids having all of some labels and none of others. It is tested once its last label is decided.
    forbidden = [(bit[a], sum(bit[b] for b in set(union))) for a, union in plain.inclusions if a not in union]
    forbidden += [(bit[a] | bit[b], 0) for a, b in plain.denials]
    tests: list[list[tuple[int, int]]] = [[] for _ in plain.labels]
    for present, absent in forbidden:
        tests[(present | absent).bit_length() - 1].append((present | absent, present))
    pending = [(0, 0)]
    while pending:
        decided, chosen = pending.pop()
        if decided < len(plain.labels):
            for choice in (chosen, chosen | 1 << decided):
                if all(choice & mask != present for mask, present in tests[decided]):
                    pending.append((decided + 1, choice))
        elif chosen:
            yield [label for label in plain.labels if chosen & bit[label]]
