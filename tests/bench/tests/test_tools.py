"""Tools are given the right input, and what they do is read rightly."""

import sys
import tempfile
import unittest
from pathlib import Path

from support import PATIENCE, problem

from benchmark import dialects, tools
from benchmark.families import generate
from benchmark.process import execute
from benchmark.runs import FAILED, TIME_OUT, UNKNOWN, UNSUPPORTED, Run


class Dialects(unittest.TestCase):
    def test_each_peer_gets_its_spelling(self) -> None:
        formula = '[] (Xu => X ~"a # b") # note\n && (TRUE U Xu)'
        self.assertEqual(dialects.for_spot(formula), "G ( p0 -> X ! p1 ) & ( true U p0 )")
        self.assertEqual(dialects.for_black(formula), "G ( p0 -> X ! p1 ) & ( True U p0 )")
        self.assertEqual(dialects.for_aalta(formula), "G(p0->X!p1)&(true U p0)")

    def test_no_peer_gets_what_it_would_misread(self) -> None:
        self.assertEqual([dialects.for_spot("Y p"), dialects.for_aalta("Y p")], [None, None])
        self.assertEqual(dialects.for_black("Y p"), "Y p0")
        self.assertEqual([dialects.for_black("some p"), dialects.for_black("X= p")], [None, None])
        self.assertIsNone(dialects.for_aalta("p & " * 40_000 + "!p"))

    def test_spot_reads_names_as_names(self) -> None:
        outcomes = [tools.spot(problem(f, ".pltl"), PATIENCE).outcome for f in ("Xu & X !u", "X u & X !u", "O u")]
        self.assertEqual(outcomes, ["SAT", "UNSAT", UNSUPPORTED])


class Processes(unittest.TestCase):
    def test_the_memory_is_that_of_the_child(self) -> None:
        ballast = b"x" * 100_000_000
        self.assertLess(execute(["true"], PATIENCE).peak, len(ballast))
        self.assertGreater(execute([sys.executable, "-c", f"b'x' * {len(ballast)}"], PATIENCE).peak, len(ballast))

    def test_a_process_is_stopped_at_the_limit(self) -> None:
        self.assertIsNone(execute(["sleep", "1000"], 0.05).code)
        self.assertEqual(tools.baseline(generate("choices", 50, True), 0.05).outcome, TIME_OUT)

    def scripted(self, solve: str, verify: str) -> Run:
        with tempfile.TemporaryDirectory() as folder:
            for name, script in (("solve", solve), ("verify", verify)):
                Path(folder, name).write_text(f"#!/bin/sh\n{script}\n")
                Path(folder, name).chmod(0o755)
            return tools.datalasso(Path(folder), problem(""), PATIENCE)

    def test_a_verdict_counts_only_once_it_is_verified(self) -> None:
        solve = 'echo SAT; printf 12345 > "$4"'
        accepted = self.scripted(solve, "echo VERIFIED SAT")
        self.assertEqual((accepted.outcome, accepted.certificate), ("SAT", 5))
        rejected = self.scripted(solve, "echo REJECTED; exit 1")
        self.assertEqual((rejected.outcome, rejected.detail), (FAILED, "verify: REJECTED"))
        self.assertEqual(self.scripted(solve, "echo VERIFIED UNSAT").outcome, FAILED)
        self.assertEqual(self.scripted("echo SAT; exit 4", "echo VERIFIED SAT").outcome, FAILED)
        self.assertEqual(self.scripted("echo UNKNOWN; exit 3", "").outcome, UNKNOWN)
