"""Runs `verify` on large certificates, on ones just past a limit, and on small ones that ask for too much.

Usage: python -m benchmark.limits VERIFY. Prints the tables of docs/trust.md, and fails on an unexpected answer.
"""

import json
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from .process import Exit, execute

PATIENCE = 900.0
MIB = 1 << 20


def certificate(name: str, text: str, kind: str, evidence: str) -> str:
    verdict = "sat" if kind == "witness" else "unsat"
    sources = json.dumps([{"name": name, "text": text}])
    header = f'"format":"datalasso-certificate","version":1,"verdict":"{verdict}","sources":{sources}'
    return f'{{{header},"evidence":{{"{kind}":{{{evidence}}}}}}}'


def repeat(entry: str, count: int) -> str:
    return (entry + ",") * (count - 1) + entry


def witness(formula: str, holds: str = "0", values: str = "0", valuations: str = '["p"]') -> str:
    columns = f'"loop_start":0,"valuations":[{valuations}],"holds":[{holds}],"transitions":[],"values":[{values}]'
    return certificate("-f", formula, "witness", columns)


def refutation(states: int, steps: str = "", stage: str = "", nodes: int = 1) -> str:
    """For an automaton that accepts nothing, with a tableau that is a ring of nodes."""
    body = "".join(f"State: {i} [0] {(i + 1) % states} [!0] {7 * i % states}\n" for i in range(states))
    automaton = f'HOA: v1 Start: 0 AP: 1 "p" Acceptance: 1 Inf(0) --BODY--\n{body}--END--'
    moves = ",".join(f'[[{-1 - i}],{{"move":{(i + 1) % nodes}}}]' for i in range(nodes))
    covers = ",".join(f'{{"node":{i},"step":{i}}}' for i in range(nodes))
    tables = f'"variables":{json.dumps(["stuck"] * nodes)},"counters":[],"nodes":[{repeat("[]", nodes)}],"traps":[]'
    tableau = f'"tableau":{{{tables},"steps":[{moves}{steps}],"covers":[{covers}]}}'
    stages = f'"stages":[{{{stage}"then":"trim"}},{{"then":"refuted"}}]'
    return certificate("system.hoa", automaton, "refutation", f"{tableau},{stages}")


def requests(positions: int) -> str:
    count = positions // 2
    values = ",".join(f'{{"family":0,"role":0,"start":{i},"stride":{count}}},null' for i in range(count))
    return witness("G F p & G (p -> count(p) = 1 & some q)", repeat("0,1", count), values, '["p"],["q"]')


def settling(steps: int) -> str:
    step = '[[-1],"settle"]'
    return refutation(10_000, stage=f'"atoms":[{{"infinite":{{"marked":[0,true]}}}}],"steps":[{repeat(step, steps)}],')


# What grows, its larger size, and the certificate of a size.
GROWTH: list[tuple[str, int, Callable[[int], str]]] = [
    ("states of an HOA automaton", 1_700_000, refutation),
    ("terms in a chain of `\\|`", 7_600_000, lambda n: witness("p" + "".join(f"|p{i}" for i in range(n)))),
    ("levels of nesting", 90_000, lambda n: witness("(p|X " * (n // 3) + "q" + ")" * (n // 3))),
    ("positions of a witness", 10_000_000, requests),
    (
        "steps of a refutation",
        3_000_000,
        lambda n: refutation(2, "".join(f',[[-1],{{"rup":[{i}]}}]' for i in range(n))),
    ),
]

# What is too much, a part of the refusal, and the certificate.
REFUSALS: list[tuple[str, str, Callable[[], str]]] = [
    ("problem text past 128 MiB", "limit of 128 MiB", lambda: witness("p" + " " * 128 * MIB)),
    ("nesting past 100,000", "nested deeper", lambda: witness("!" * 100_001 + "p")),
    ("positions past 20 million", "positions", lambda: witness("p", *[repeat("0", 20_000_001)] * 2)),
    ("a product of 72 million edges", "entries", lambda: refutation(6000, nodes=6001)),
    ("100,000 passes over 20,000 edges", "more work", lambda: settling(100_000)),
    (
        "50,000 formulas at 100,000 positions",
        "more work",
        lambda: witness("X " * 50_000 + "p", *[repeat("0", 10**5)] * 2),
    ),
]


def measure(verify: str, text: str, expected: str, options: Sequence[str] = ()) -> Exit:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cert.json")
        path.write_text(text)
        run = execute([verify, path, *options], PATIENCE)
    if expected not in "\n".join([*run.lines, run.complaint]):
        sys.exit(f"expected {expected!r}, but got {run}")
    return run


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def cost(text: str, run: Exit) -> list[str]:
    return [f"{len(text) / 1e6:.1f} MB", f"{run.seconds:.2f} s", f"{run.peak / 1e6:,.0f} MB"]


def main(verify: str) -> None:
    row("Verified", "File", "Time", "Memory", "Times a tenth's time", "Times its memory")
    print("|---" * 6 + "|")
    for what, size, make in GROWTH:
        small = measure(verify, make(size // 10), "VERIFIED")
        large = measure(verify, text := make(size), "VERIFIED")
        ratios = (f"{large.seconds / small.seconds:.1f}", f"{large.peak / small.peak:.1f}")
        row(f"{size:,} {what}", *cost(text, large), *ratios)
    print()
    row("Refused", "File", "Time", "Memory")
    print("|---" * 4 + "|")
    for what, refusal, write in REFUSALS:
        row(what, *cost(text := write(), measure(verify, text, refusal)))
    text = witness("p", valuations=repeat('["p"]', 10**7))
    row("10 million valuations, with `--memory 500`", *cost(text, measure(verify, text, "500 MB", ["--memory", "500"])))


if __name__ == "__main__":
    main(sys.argv[1])
