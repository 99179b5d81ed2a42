"""Scalable problems whose verdict is known by construction."""

import itertools
from collections.abc import Callable, Iterable
from random import Random

from .problems import Problem

Move = tuple[str, str, str]  # source, guard, target
Statements = tuple[list[str], list[str]]  # the labels, and what is said about them
Number = Callable[[int, int], str]  # the formula "bit i of this number is b"
Place = Callable[[str], str]  # the formula "this holds at that tile"

LEAST_CLAUSES = 7 * 6  # variables that `clauses` needs to be UNSAT


def automaton(moves: list[Move], initial: str, accepting: str) -> str:
    lines = [f"  {source} -> {target} on {guard}" for source, guard, target in moves]
    return "\n".join(["automaton {", f"  initial {initial}", f"  accepting {accepting}", *lines, "}"])


def cycle(state: str, word: list[str], tag: str) -> list[Move]:
    """Moves that read `word` from `state` back to it."""
    stops = [state, *(f"{tag}_{i}" for i in range(1, len(word))), state]
    return list(zip(stops[:-1], word, stops[1:], strict=True))


def chain(n: int, sat: bool, _: Random) -> Statements:
    """n keys, each included in the next; finitely many rounds make one of each, and one extra first or last."""
    names = [f"a{i}" for i in range(n)]
    moves = [*cycle("s", names, "s"), ("s", names[-1] if sat else names[0], "z"), ("z", "end", "z")]
    rules = [f"key {a}" for a in names] + [f"include {a} in {b}" for a, b in itertools.pairwise(names)]
    return [*names, "end"], [automaton(moves, "s", "z"), *rules]


def doubling(n: int, sat: bool, _: Random) -> Statements:
    """Each of n stages doubles a count, so a model has 2^n positions. UNSAT halves it back and is one over."""
    stages = ["abb"] * n + ([] if sat else ["aab"] * n)
    last = len(stages) - 1
    moves, rules = [("start", "seed", "s0")], ["key seed", "include seed in a0"]
    for i, stage in enumerate(stages):
        moves += cycle(f"s{i}", [f"{c}{i}" for c in stage], f"s{i}")
        moves.append((f"s{i}", f"b{i}" if i == last else "end", f"s{i + 1}"))
        rules += [f"key a{i}", f"key b{i}"]
        rules += [f"include b{i} in a{(i + 1) % len(stages)}"] if i < last or not sat else []
    moves.append((f"s{last + 1}", "end", f"s{last + 1}"))
    labels = ["seed", "end", *(f"{c}{i}" for i in range(len(stages)) for c in "ab")]
    return labels, [automaton(moves, "start", f"s{last + 1}"), *rules]


def choices(n: int, sat: bool, _: Random) -> Statements:
    """Each order needs an x_i or a y_i for every i: 2^n kinds of class. UNSAT has one order too many."""
    stops = ["s", *(f"s{i}" for i in range(n)), "s"]
    moves = [("s", "order", "s0")] + [(stops[i + 1], f"{c}{i}", stops[i + 2]) for i in range(n) for c in "xy"]
    moves += [("s0", "end", "z")] if not sat else [(stops[n], f"x{n - 1}", "z")]
    moves.append(("z", "end", "z"))
    rules = ["key order"]
    for i in range(n):
        rules += [f"key x{i}", f"key y{i}", f"include order in x{i} | y{i}", f"deny x{i}, y{i}"]
    return ["order", "end", *(f"{c}{i}" for i in range(n) for c in "xy")], [automaton(moves, "s", "z"), *rules]


def moduli(n: int, sat: bool, _: Random) -> Statements:
    """a and b pair off; a comes in blocks of n, b in blocks of 2n and one more (SAT: of n + 1 and one more)."""
    moves = [*cycle("p", ["a"] * n, "p"), ("p", "b", "q"), *cycle("q", ["b"] * (n + 1 if sat else 2 * n), "q")]
    moves += [("q", "end", "z"), ("z", "end", "z")]
    return ["a", "b", "end"], [automaton(moves, "p", "z"), "key a", "key b", "include a in b", "include b in a"]


def clauses(n: int, sat: bool, rng: Random) -> Statements:
    """No keys: the class of `root` assigns n variables. SAT is planted; UNSAT hides 7 pigeons in 6 holes."""
    planted = [rng.choice("tf") for _ in range(n)]
    wanted: list[list[tuple[str, int]]] = []
    while len(wanted) < (4 if sat else 2) * n:
        clause = [(rng.choice("tf"), i) for i in rng.sample(range(n), 3)]
        if any(sign == planted[i] for sign, i in clause):
            wanted.append(clause)
    if not sat:
        if n < LEAST_CLAUSES:
            raise ValueError(f"clauses unsat needs a size of {LEAST_CLAUSES} or more")
        seat = dict(zip(itertools.product(range(7), range(6)), rng.sample(range(n), LEAST_CLAUSES), strict=True))
        wanted += [[("t", seat[p, h]) for h in range(6)] for p in range(7)]
        wanted += [[("f", seat[p, h]), ("f", seat[q, h])] for h in range(6) for p in range(7) for q in range(p)]
    names = [f"{sign}{i}" for i in range(n) for sign in "tf"]
    moves = [("s", "root", "z")] + [("z", name, "z") for name in names]
    rules = [f"deny t{i}, f{i}" for i in range(n)]
    rules += ["include root in " + " | ".join(f"{sign}{i}" for sign, i in clause) for clause in wanted]
    return ["root", *names], [automaton(moves, "s", "z"), *rules]


def system(n: int, sat: bool, rng: Random) -> Statements:
    """A random automaton of n states in which sends and receipts alternate. UNSAT stops one receipt short."""
    half, noise = n // 2, ["log", "tick", "poll"]
    moves = []
    for i in range(half):
        moves += [(f"i{i}", "send", f"w{i}"), (f"w{i}", "recv", f"i{(i + 1) % half}")]
        for side, step, other in (("i", "send", "w"), ("w", "recv", "i")):
            label = rng.choice([step, *noise])
            moves.append((f"{side}{i}", label, f"{side if label in noise else other}{rng.randrange(half)}"))
    moves += [(f"{'i' if sat else 'w'}{half - 1}", "stop", "z"), ("z", "stop", "z")]
    rules = ["key send", "key recv", "include send in recv", "include log in send", "deny tick, send"]
    return ["send", "recv", "stop", *noise], [automaton(moves, "i0", "z"), *rules]


def workflow(n: int, sat: bool, _: Random) -> Statements:
    """LTL: each ticket passes n steps once each. UNSAT lets the last step happen only finitely often."""
    names = [f"step{i}" for i in range(n)]
    rules = ["ltl G F step0", f"ltl G (step{n - 1} -> !some cancel)", "ltl G F cancel"]
    rules += [f"ltl G ({a} -> !another {a})" for a in names]
    rules += [f"ltl G ({a} -> some {b})" for a, b in itertools.pairwise(names)]
    rules += [f"ltl G ({a} -> X!= !{a})" for a in names[::2]]
    rules += [] if sat else [f"ltl F G !step{n - 1}"]
    return [*names, "cancel"], rules


def ring(n: int, sat: bool, _: Random) -> Statements:
    """Two values, neighbours differ, and two positions about n apart must agree: possible at an even distance."""
    gap = n + n % 2 + (not sat)
    word = ["u", "v", "a", *["c"] * (gap - 1), "b"]
    moves = [(f"q{i}", f"{label} & !same_next", f"q{i + 1}") for i, label in enumerate(word)]
    moves.append((f"q{len(word)}", "c & !same_next", f"q{len(word)}"))
    rules = ["include a | b | c in u | v", "include a in b"]
    return ["u", "v", "a", "b", "c"], [automaton(moves, "q0", f"q{len(word)}"), *rules]


def sentences(n: int, sat: bool, _: Random) -> Statements:
    """FO2: n keys, each included in the next, and a0 forever. UNSAT allows a single last one."""
    names = [f"a{i}" for i in range(n)]
    rules = ["fo exists x. a0(x)"]
    rules += [f"fo forall x, y. {a}(x) & succ(x, y) -> x !~ y & {b}(y)" for a, b in (("a0", "gap"), ("gap", "go"))]
    rules += ["fo forall x. go(x) -> exists y. succ(x, y) & !gap(y) & !go(y) & exists x. succ(y, x) & a0(x)"]
    rules += [f"fo forall x, y. {a}(x) & {a}(y) & x ~ y -> x = y" for a in names]
    rules += [f"fo forall x. {a}(x) -> exists y. x ~ y & {b}(y)" for a, b in itertools.pairwise(names)]
    rules += [] if sat else [f"fo forall x, y. a{n - 1}(x) & a{n - 1}(y) -> x = y"]
    return [*names, "gap", "go"], rules


def tiling(n: int, sat: bool, _: Random) -> Statements:
    """The paper's hardness reduction, repaired: a 2^n by 2^n chessboard. UNSAT wants white after white."""
    tile, bit = "(black | white)", "(zero | one)"

    def has(i: int, b: int) -> str:
        return f"!some {'zero' if b else 'one'}" if i == 0 else f"every ({bit} -> X {has(i - 1, b)})"

    def reaches(i: int) -> str:
        return f"some {bit}" if i == 0 else f"some ({bit} & X {reaches(i - 1)})"

    def all_of(parts: Iterable[str]) -> str:
        return "(" + " & ".join(list(parts) or ["true"]) + ")"

    def column(i: int, b: int) -> str:
        return f"X {has(i, b)}"

    def row(i: int, b: int) -> str:
        return f"X X {has(i, b)}"

    def constant(number: Number, b: int) -> str:
        return all_of(number(i, b) for i in range(n))

    def equal(number: Number, there: Place) -> str:
        return all_of(f"({number(i, b)} -> {there(number(i, b))})" for i in range(n) for b in (0, 1))

    def plus_one(number: Number, there: Place) -> str:
        carries = [all_of(number(j, 1) for j in range(i)) for i in range(n)]
        return all_of(
            f"({number(i, b)} & {sign}{carries[i]} -> {there(number(i, b ^ flip))})"
            for i in range(n)
            for b in (0, 1)
            for sign, flip in (("", 1), ("!", 0))
        )

    def right(f: str) -> str:
        return f"X X X X ({f})"

    def above(f: str) -> str:
        return f"X X X every ({tile} -> {f})"

    number = all_of(f"{reaches(i)} & ({has(i, 0)} | {has(i, 1)})" for i in range(n))
    last_column, last_row = constant(column, 1), constant(row, 1)
    rules = [
        f"black & {constant(column, 0)} & {constant(row, 0)}",
        f"G ({tile} -> X (col & {number}) & X X (row & {number}) & X X X up)",
        f"G ({tile} & !{last_column} -> {right(tile)} & {plus_one(column, right)} & {equal(row, right)})",
        f"G ({tile} & {last_column} & !{last_row} -> {right(tile)} & {right(constant(column, 0))}"
        f" & {plus_one(row, right)})",
        f"G ({tile} & {last_column} & {last_row} -> X G !{tile})",
        f"G ({tile} & !{last_row} -> X X X some {tile} & {equal(column, above)} & {plus_one(row, above)})",
        f"G (black & !{last_row} -> {above('white')})",
        f"G (white & !{last_row} -> {above('black')})",
        f"G (black & !{last_column} -> {right('white')})",
        f"G (white & !{last_column} -> {right('black' if sat else 'white')})",
    ]
    return ["black", "white", "col", "row", "up", "zero", "one", "pad"], [f"ltl {rule}" for rule in rules]


FAMILIES = {
    f.__name__: f for f in (chain, doubling, choices, moduli, clauses, system, workflow, ring, sentences, tiling)
}


def generate(family: str, size: int, sat: bool, seed: int = 0) -> Problem:
    """The seed draws the random families. Any but 0 also shuffles the labels and the statements."""
    rng = Random(seed)
    labels, statements = FAMILIES[family](size, sat, rng)
    if seed:
        rng.shuffle(labels)
        rng.shuffle(statements)
    text = "\n".join(["labels " + ", ".join(labels), *statements]) + "\n"
    return Problem.generated(family, size, sat, seed, ".dw", text)
