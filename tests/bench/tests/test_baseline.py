"""The Z3 baseline decides the same problem as the solver."""

import unittest
from collections import Counter
from itertools import product
from random import Random

from support import certified, problem

from benchmark.families import automaton, generate
from benchmark.peers.baseline import decide
from benchmark.peers.plain import allowed_sets, parse


def random_problem(rng: Random) -> str:
    labels, states = "abc", [f"q{i}" for i in range(rng.randint(1, 4))]
    moves = [(state, rng.choice(labels), rng.choice(states)) for state in states for _ in range(rng.randint(1, 2))]
    rules = [f"key {label}" for label in labels if rng.random() < 0.6]
    rules += [f"include {rng.choice(labels)} in {' | '.join(rng.sample(labels, n))}" for n in (1, 1, 2)]
    rules += [f"deny {rng.choice(labels)}, {rng.choice(labels)}"] * (rng.random() < 0.3)
    return "\n".join(["labels a, b, c", automaton(moves, "q0", ", ".join(sorted({*rng.choices(states, k=2)}))), *rules])


class Baseline(unittest.TestCase):
    def test_allowed_sets_respect_inclusion_and_denial(self) -> None:
        plain = parse("labels a, b, c\ninclude a in b | c\ndeny b, c\ninclude c in c")
        self.assertCountEqual(map("".join, allowed_sets(plain)), ["b", "c", "ab", "ac"])

    def test_the_plain_families_get_their_verdicts(self) -> None:
        sizes = {"chain": 5, "doubling": 1, "choices": 3, "moduli": 4, "system": 12}
        for (family, size), sat in [*product(sizes.items(), (True, False)), (("clauses", 4), True)]:
            with self.subTest(family=family, sat=sat):
                self.assertEqual(decide(generate(family, size, sat).data.decode()).sat, sat)

    def test_a_label_that_occurs_needs_a_class(self) -> None:
        forever = "labels a, b\n" + automaton([("q", "a", "q")], "q", "q")
        self.assertTrue(decide(forever).sat)
        self.assertFalse(decide(f"{forever}\ninclude a in b").sat)
        self.assertFalse(decide(f"{forever}\ndeny a, a").sat)

    def test_a_cycle_off_the_run_does_not_count(self) -> None:
        moves = [("s", "a", "z"), ("s", "c", "t"), ("t", "b", "t"), ("t", "c", "z"), ("z", "c", "z")]
        text = "labels a, b, c\ninclude a in b\ninclude c in a\n" + automaton(moves, "s", "z")
        self.assertFalse(decide(text).sat)

    def test_random_problems_get_the_certified_verdict(self) -> None:
        rng, verdicts = Random(1), Counter[str]()
        for _ in range(200):
            text = random_problem(rng)
            verdict = "SAT" if decide(text).sat else "UNSAT"
            self.assertEqual(verdict, certified(problem(text)).outcome, text)
            verdicts[verdict] += 1
        self.assertGreater(min(verdicts["SAT"], verdicts["UNSAT"]), 40)

    def test_other_problems_are_refused(self) -> None:
        for family in ("ring", "workflow"):
            with self.assertRaisesRegex(ValueError, "not part of a plain automaton"):
                parse(generate(family, 3, True).data.decode())
