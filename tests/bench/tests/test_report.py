"""Targets are judged on the right side of their bounds, and disagreements are noticed."""

import subprocess
import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from support import PATIENCE

from benchmark import report
from benchmark.disputes import disputes
from benchmark.problems import Case
from benchmark.runs import FAILED, OURS, TIME_OUT, UNVERIFIED, Run
from benchmark.sections import SECTIONS
from benchmark.tools import SPOT, Z3


def made(tool: str, size: int, seconds: float = 1, outcome: str = "SAT", expected: str | None = "SAT") -> Run:
    return Run(tool, Case(f"case {size}", "group", ".pltl", expected, size), 10, outcome, seconds, peak=10**6)


def met(section: str, *runs: Run) -> bool | None:
    [part] = SECTIONS[section].report(list(runs))
    return part.target.met


class Targets(unittest.TestCase):
    def test_every_seed_must_pass(self) -> None:
        self.assertTrue(met("families", made(OURS, 1), made(OURS, 1)))
        self.assertFalse(met("families", made(OURS, 1), made(OURS, 1, 0.1, "UNSAT")))
        self.assertFalse(met("families", made(OURS, 1, 2), replace(made(OURS, 1), peak=3 * 10**9)))

    def test_the_baseline_is_compared_at_the_same_size(self) -> None:
        ladder = made(Z3, 1, 0.1), made(Z3, 2, 5), made(Z3, 4, 10, TIME_OUT)
        self.assertTrue(met("baseline", *ladder, made(OURS, 2, 0.5)))
        self.assertFalse(met("baseline", *ladder, made(OURS, 2, 0.6)))
        self.assertFalse(met("baseline", *ladder, made(OURS, 2, 0.1, FAILED)))

    def test_a_tie_with_a_peer_is_a_miss(self) -> None:
        ours = [made(OURS, i) for i in range(3)] + [made(OURS, 3, 10, TIME_OUT)]
        self.assertTrue(met("corpus", *ours, *(made(SPOT, i) for i in range(2))))
        self.assertFalse(met("corpus", *ours, *(made(SPOT, i) for i in range(3))))
        self.assertFalse(met("corpus", *ours[1:], made(SPOT, 1)))

    def test_the_start_of_python_does_not_count_against_spot(self) -> None:
        spot = replace(made(SPOT, 1, 0.2), start_seconds=1)
        self.assertTrue(met("emptiness", made(OURS, 1, 0.2), spot))
        self.assertFalse(met("emptiness", made(OURS, 1, 0.3), spot))

    def test_small_problems_are_judged_by_the_median(self) -> None:
        self.assertTrue(met("small", made(OURS, 1, 0.001), made(OURS, 2, 0.009), made(OURS, 3, 9)))
        self.assertFalse(met("small", made(OURS, 1, 0.001), made(OURS, 2, 0.011), made(OURS, 3, 0.001, FAILED)))

    def test_growth_bounds_time_and_memory(self) -> None:
        self.assertTrue(met("growth", made(OURS, 1), replace(made(OURS, 10, 15), peak=12 * 10**6)))
        self.assertFalse(met("growth", made(OURS, 1), made(OURS, 10, 16)))
        self.assertFalse(met("growth", made(OURS, 1), replace(made(OURS, 10), peak=13 * 10**6)))

    def test_a_set_has_its_number_of_misses_and_its_longest_witness(self) -> None:
        def of(group: str, outcome: str = "SAT", positions: int = 15) -> Run:
            return Run(OURS, Case("case", group, ".dw", "SAT", 10), 3, outcome, positions=positions)

        self.assertTrue(met("sets", of("medium"), *[of("medium", TIME_OUT)] * 2))
        self.assertFalse(met("sets", of("medium"), of("medium"), *[of("medium", TIME_OUT)] * 3))
        self.assertFalse(met("sets", of("written"), of("written", TIME_OUT)))
        self.assertFalse(met("sets", of("written", positions=16)))

    def test_a_large_problem_that_is_certified_late_is_a_miss(self) -> None:
        self.assertTrue(met("large", made(OURS, 1, 10)))
        self.assertFalse(met("large", made(OURS, 1), made(OURS, 2, 11)))

    def test_verification_is_judged_on_slow_problems(self) -> None:
        fast, slow = replace(made(OURS, 1, 0.1), verify_seconds=1), replace(made(OURS, 2, 4), verify_seconds=1)
        self.assertIsNone(report.verification([fast]).met)
        self.assertTrue(report.verification([fast, slow]).met)
        self.assertFalse(report.verification([slow, made(OURS, 3, 4, UNVERIFIED)]).met)


class Disputes(unittest.TestCase):
    def test_only_a_fault_of_ours_is_fatal(self) -> None:
        def fatal(ours: str, peer: str, expected: str | None) -> list[bool]:
            runs = [made(OURS, 1, 1, ours, expected), made(SPOT, 1, 1, peer, expected)]
            return [dispute.ours for dispute in disputes(runs)]

        self.assertEqual(fatal("SAT", "SAT", "SAT"), [])
        self.assertEqual(fatal(TIME_OUT, "SAT", None), [])
        self.assertEqual(fatal("SAT", "UNSAT", "SAT"), [False])
        self.assertEqual(fatal("SAT", "UNSAT", "UNSAT"), [True])
        self.assertEqual(fatal("SAT", "UNSAT", None), [True])
        self.assertEqual(fatal(FAILED, FAILED, None), [True, False])


class Command(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.page = self.folder / "page.md"
        self.page.write_text(f"before\n{report.BEGIN}\nstale\n{report.END}\nafter\n")

    def benchmark(self, *options: str) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, "-m", "benchmark", str(self.folder), "--timeout", str(PATIENCE), *options]
        command += ["--write", str(self.page), "--results", str(self.folder / "results")]
        return subprocess.run(command, capture_output=True, text=True)

    def test_the_page_gets_the_report_and_keeps_the_rest(self) -> None:
        (self.folder / "a.pltl").write_text("G F p")
        self.assertEqual(self.benchmark("--only=corpus").returncode, 0)
        page = self.page.read_text()
        self.assertRegex(page, r"(?s)^before\n.*\| datalasso \| 1 \| 1 \| 0 \|.*\(cactus.svg\).*\nafter\n$")
        self.assertNotIn("stale", page)
        self.assertIn("Spot: 1", (self.folder / "cactus.svg").read_text())
        self.assertEqual(self.benchmark("--only=", "--keep").returncode, 0)
        self.assertEqual(self.page.read_text(), page)

    def test_sets_come_from_a_script(self) -> None:
        (self.folder / "a.pltl").write_text("p")
        script = self.folder / "cases.py"
        script.write_text(
            "from types import SimpleNamespace\n"
            "def all_cases():\n"
            "    for name, expect, flags, extra in [\n"
            "        ('written/a', 'SAT', [], {'positions': 1}),\n"
            "        ('models/b', 'FAILS', ['--claim', 'c'], {}),\n"
            "        ('other/c', 'UNSAT', [], {}),\n"
            "    ]:\n"
            "        data = b'props p  ltl p & X G !p' + b'  claim c: ltl G p' * bool(flags)\n"
            "        yield SimpleNamespace(name=name, expect=expect, data=data, suffix='.dw', flags=flags, extra=extra)"
        )
        self.assertEqual(self.benchmark("--only=sets", f"--cases={script}").returncode, 0)
        page = self.page.read_text()
        self.assertRegex(page, r"\| `written` \| .* \| 1 of 1; at most 2.0. \| \*\*no\*\* \|")
        self.assertRegex(page, r"\| `models` \| .* \| 1 of 1 \| yes \|")

    def test_a_wrong_verdict_fails_and_leaves_the_page(self) -> None:
        (self.folder / "a.pltl").write_text("# expect: UNSAT\nG F p")
        done = self.benchmark("--only=corpus")
        self.assertEqual(done.returncode, 1)
        self.assertIn("a.pltl: datalasso says SAT, but it is UNSAT", done.stderr)
        self.assertIn("stale", self.page.read_text())
