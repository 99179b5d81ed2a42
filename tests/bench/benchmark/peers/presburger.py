"""The paper's emptiness test as one SMT-LIB formula, in which Z3 also makes the paper's guesses."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from .plain import Plain, allowed_sets

Move = tuple[str, str, str]


def formula(plain: Plain) -> str:
    """A prefix from the initial state to an accepting one, a loop from there, and classes that fit their labels."""
    reverse = [(target, label, source) for source, label, target in plain.moves]
    before, after = reachable(plain.accepting, reverse), reachable(plain.accepting, plain.moves)
    prefix = [move for move in plain.moves if move[2] in before]
    loop = [move for move in prefix if move[0] in after]
    ends = {state: f"end_{state}" for state in plain.accepting}
    lines = [f"(declare-const {end} Int) (assert (>= {end} 0))" for end in ends.values()]
    lines.append(f"(assert (= {total(ends.values())} 1))")
    lines += walk("prefix", prefix, {plain.initial: "1"}, ends, plain.labels)
    lines += walk("loop", loop, ends, ends, plain.labels)
    lines.append(f"(assert (> {total(f'loop_count_{label}' for label in plain.labels)} 0))")
    return "\n".join([*lines, *classes(plain)])


def walk(name: str, moves: list[Move], start: dict[str, str], end: dict[str, str], labels: list[str]) -> Iterator[str]:
    """The Parikh image of a walk: a flow, in which each state that is entered has a used move from a lesser depth."""
    entering, leaving, reading = defaultdict(list), defaultdict(list), defaultdict(list)
    for i, (source, label, target) in enumerate(moves):
        flow = f"{name}_flow_{i}"
        entering[target].append((flow, source))
        leaving[source].append(flow)
        reading[label].append(flow)
        yield f"(declare-const {flow} Int) (assert (>= {flow} 0))"
    states = sorted({*entering, *leaving, *start, *end})
    yield from (f"(declare-const {name}_depth_{state} Int)" for state in states)
    for state in states:
        inflow, starts = total(flow for flow, _ in entering[state]), start.get(state, "0")
        yield f"(assert (= (+ {inflow} {starts}) (+ {total(leaving[state])} {end.get(state, '0')})))"
        parents = [f"(and (> {f} 0) (< {name}_depth_{s} {name}_depth_{state}))" for f, s in entering[state]]
        yield f"(assert (or (> {starts} 0) (<= {inflow} 0) {either(parents)}))"
    for label in labels:
        yield f"(declare-const {name}_count_{label} Int) (assert (= {name}_count_{label} {total(reading[label])}))"


def classes(plain: Plain) -> Iterator[str]:
    """Each allowed set has z classes, or infinitely many."""
    holders = defaultdict(list)
    for i, labels in enumerate(allowed_sets(plain)):
        yield f"(declare-const z{i} Int) (declare-const inf{i} Bool) (assert (>= z{i} 0))"
        for label in labels:
            holders[label].append(i)
    for label in plain.labels:
        count, recurs = f"prefix_count_{label}", f"(> loop_count_{label} 0)"
        finite, infinite = f"finite_{label}", f"infinite_{label}"
        yield f"(define-const {finite} Int {total(f'z{i}' for i in holders[label])})"
        yield f"(define-const {infinite} Bool {either(f'inf{i}' for i in holders[label])})"
        yield f"(assert (>= {count} {finite})) (assert (=> {infinite} {recurs}))"
        if label in plain.keys:
            yield f"(assert (or {infinite} (and (= {count} {finite}) (not {recurs}))))"
        else:
            # The correction: a label that occurs needs a class that holds it.
            yield f"(assert (=> (or (> {count} 0) {recurs}) (or (> {finite} 0) {infinite})))"


def reachable(sources: list[str], moves: list[Move]) -> set[str]:
    successors = defaultdict(list)
    for source, _, target in moves:
        successors[source].append(target)
    seen, pending = set(sources), list(sources)
    while pending:
        for state in successors[pending.pop()]:
            if state not in seen:
                seen.add(state)
                pending.append(state)
    return seen


def total(terms: Iterable[str]) -> str:
    return f"(+ 0 0 {' '.join(terms)})"


def either(terms: Iterable[str]) -> str:
    return f"(or false false {' '.join(terms)})"
