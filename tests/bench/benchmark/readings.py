"""Compares how `solve --syntax` reads random formulas with how Spot and LTLf2DFA do.

Usage: python -m benchmark.readings SOLVE [COUNT [SEED]]. Fails if a text is read in two ways.

The tool's own syntax tree is written out with all parentheses, as a `let` in our language. Then `solve` is asked for a
word on which that differs from the text itself.
"""

import random
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import spot
from lark.exceptions import LarkError
from ltlf2dfa.parser.ltlf import LTLfParser

SPOT_OPERATORS = {"Not": "!", "X": "wX", "strong_X": "X", "Or": "|", "And": "&", "Xor": "xor", "Implies": "->"}
SPOT_OPERATORS |= {"Equiv": "<->", "tt": "true", "ff": "false"}
LTLF_OPERATORS = {"Not": "!", "Next": "X", "WeakNext": "wX", "Eventually": "F", "Always": "G", "Or": "|", "And": "&"}
LTLF_OPERATORS |= {"Implies": "->", "Until": "U", "Release": "R", "True": "true", "False": "false", "Last": "wX false"}


def joined(operator: str, operands: list[str]) -> str:
    """A constant, a prefix operator, or a chain that is grouped to the right."""
    if len(operands) > 2:
        operands = [operands[0], joined(operator, operands[1:])]
    return f"({' '.join([*operands[:-1], operator, *operands[-1:]])})"


def from_spot(text: str, names: set[str]) -> str | None:
    def written(node: Any) -> str:  # noqa: ANN401
        if node.kindstr() == "ap":
            names.add(name := f'"{node.ap_name()}"')
            return name
        return joined(SPOT_OPERATORS.get(node.kindstr(), node.kindstr()), [written(child) for child in node])

    parsed = spot.parse_infix_psl(text)
    return None if parsed.errors or not parsed.f.is_ltl_formula() else written(parsed.f)


def from_ltlf2dfa(parser: LTLfParser, text: str, names: set[str]) -> str | None:
    def written(node: Any) -> str:  # noqa: ANN401
        kind = type(node).__name__.removeprefix("LTLf")
        if kind == "Atomic":
            names.add(name := f'"{node.s}"')
            return name
        operands = [written(child) for child in getattr(node, "formulas", [node.f] if hasattr(node, "f") else [])]
        # The tree keeps a chain as one node. These are the meanings that its translation gives to two of them.
        if kind == "Equivalence":
            return joined("&", ["true", *(joined("<->", [operands[0], other]) for other in operands[1:])])
        while kind == "Implies" and len(operands) > 2:
            operands[:2] = [joined("->", operands[:2])]
        return joined(LTLF_OPERATORS[kind], operands)

    try:
        return written(parser(text))
    except LarkError:
        return None


@dataclass(frozen=True)
class Tool:
    flags: str
    read: Callable[[str, set[str]], str | None]
    atoms: str
    prefixes: str
    infixes: str

    def draw(self, rng: random.Random, depth: int = 2) -> str:
        """A chain of operands, in which a blank is sometimes missing."""
        tokens = []
        for _ in range(rng.randint(1, depth + 2)):
            tokens += rng.choices(self.prefixes.split(), k=rng.choice([0, 0, 1, 1, 2]))
            is_nested = depth > 0 and rng.random() < 0.15
            tokens.append(f"({self.draw(rng, depth - 1)})" if is_nested else rng.choice(self.atoms.split()))
            tokens.append(rng.choice(self.infixes.split()))
        return "".join(token + rng.choice(["", " ", " ", " "]) for token in tokens[:-1])


def tools() -> list[Tool]:
    atoms = 'a b c d a b c d true FALSE 1 0 FULL F1 Xu u.v a=0 b=1 c\u0305 "Ga"'
    prefixes = "! ~ X F G X F G [] <> ○ X[!] X[2] X[2!] F[1:2] F[0:1!] F[1:] F[1:!] G[0..2] G[1,2!] G[2:]"
    infixes = "& && * /\\ | || + \\/ xor ^ -> => <-> <=> U U R V W M"
    parser = LTLfParser()
    return [
        Tool("--syntax spot", from_spot, atoms, prefixes, infixes),
        Tool("--syntax spot --finite", from_spot, atoms, prefixes, infixes),
        Tool(
            "--syntax ltlf",
            lambda text, names: from_ltlf2dfa(parser, text, names),
            "a b c d a b c d true FALSE last Last x_1",
            "! ~ X WX F G",
            "& && | || -> => <-> <=> U U R R",
        ),
    ]


def compare(solve: str, tool: Tool, text: str) -> str:
    names = {'"a"'}
    if (theirs := tool.read(text, names)) is None:
        return "refused by the tool"
    command = [solve, "-", "-f", f"!(({text}) <-> theirs)", "--timeout", "10", *tool.flags.split()]
    rules = f"props {', '.join(sorted(names))}  let theirs = {theirs}"
    answer = subprocess.run(command, input=rules, capture_output=True, text=True, check=False)
    verdict = "refused" if answer.stderr.startswith("error") and "-f:1:" in answer.stderr else answer.stdout.split()[0]
    return {"UNSAT": "same", "SAT": "different", "UNKNOWN": "undecided", "refused": "refused by solve"}[verdict]


def main(solve: str, count: str = "500", seed: str = "0") -> int:
    differences = 0
    for tool in tools():
        rng, outcomes = random.Random(int(seed)), Counter[str]()
        for _ in range(int(count)):
            outcome = compare(solve, tool, text := tool.draw(rng))
            outcomes[outcome] += 1
            if outcome in ("different", "refused by solve"):
                print(f"{tool.flags}: {outcome}: {text}", file=sys.stderr)
        print(f"{tool.flags}: {', '.join(f'{number} {outcome}' for outcome, number in outcomes.most_common())}")
        differences += outcomes["different"]
    return int(differences > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
