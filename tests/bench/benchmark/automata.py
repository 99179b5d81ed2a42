"""Large HOA automata without data, whose emptiness is known by construction."""

from random import Random

from .problems import Problem

COMPONENTS = 100
PROPOSITIONS = 4


def generate(states: int, sat: bool) -> Problem:
    """A row of random components with two Büchi marks. Only the last may have both, so all must be read."""
    rng, width = Random(0), states // COMPONENTS
    states = width * COMPONENTS
    names = " ".join(f'"p{i}"' for i in range(PROPOSITIONS))
    lines = ["HOA: v1", f"States: {states}", "Start: 0", f"AP: {PROPOSITIONS} {names}"]
    lines += ["Acceptance: 2 Inf(0) & Inf(1)", "--BODY--"]
    for state in range(states):
        component, place = divmod(state, width)
        first, last = component * width, component == COMPONENTS - 1
        marks = f" {{{(place if sat and last else component) % 2}}}" if place % 10 < 2 else ""
        onward = first if last else first + width
        targets = (first + (place + 1) % width, first + rng.randrange(width), onward + rng.randrange(width))
        lines.append(f"State: {state}{marks}")
        lines += [f"[{guard(rng)}] {target}" for target in targets]
    return Problem.generated("automaton", states, sat, 0, ".hoa", "\n".join([*lines, "--END--", ""]))


def guard(rng: Random) -> str:
    return "&".join(rng.choice(("", "!")) + str(i) for i in sorted(rng.sample(range(PROPOSITIONS), 2)))
