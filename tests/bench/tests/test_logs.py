"""The generated logs have the stated shape, and the targets for logs are judged on the right side of their bounds."""

import unittest
from collections import Counter
from dataclasses import replace

from benchmark import event_logs
from benchmark.peers.conformance import DECLARE4PY, PM4PY, supports
from benchmark.problems import Case
from benchmark.runs import FAILED, OURS, Run
from benchmark.sections import logs


def made(tool: str, group: str, seconds: float, rows: int = 1) -> Run:
    return Run(tool, Case(f"{rows} rows", group, ".csv", None, rows), 10, logs.CHECKED, seconds, peak=10**6)


def met(*runs: Run) -> bool | None:
    [part] = logs.report(list(runs))
    return part.target.met


class Logs(unittest.TestCase):
    def test_interleaved_cases_keep_their_order(self) -> None:
        rows = list(event_logs.interleaved([("t", [("a",), ("b",)])], 2500, 3))
        self.assertEqual(Counter(Counter(name for name, _ in rows).values()), {3: 2500})
        self.assertEqual([label for name, label in rows if name == "case-1700"], ["a", "b", "a"])
        self.assertGreater(len({name for name, _ in rows[:30]}), 20)

    def test_each_peer_gets_the_templates_that_it_has(self) -> None:
        model = "activity a\nExistence1[a] | |\nExistence2[a] | |\nNot Co-Existence[a, b] | | |\n"
        templates = [constraint.template for constraint in event_logs.constraints(model)]
        self.assertEqual([supports(PM4PY, template) for template in templates], [True, False, True])
        self.assertEqual([supports(DECLARE4PY, template) for template in templates], [True, True, False])

    def test_a_race_is_judged_by_whole_processes(self) -> None:
        group = "CSV, beside pm4py"
        peer = replace(made(PM4PY, group, 15), start_seconds=5)
        self.assertTrue(met(made(OURS, group, 1), peer))
        self.assertFalse(met(made(OURS, group, 1.1), peer))
        self.assertFalse(met(replace(made(OURS, group, 0.1), outcome=FAILED), peer))

    def test_growth_bounds_time_and_memory(self) -> None:
        small, large = made(OURS, logs.GROWTH, 1), made(OURS, logs.GROWTH, 12, 10)
        self.assertTrue(met(small, large))
        self.assertFalse(met(small, replace(large, seconds=13)))
        self.assertFalse(met(small, replace(large, peak=2 * 10**9)))
