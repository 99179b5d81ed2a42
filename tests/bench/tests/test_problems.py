"""Generated problems have the verdict that they claim, and files are read with theirs."""

import tempfile
import unittest
from itertools import product
from pathlib import Path

from support import PATIENCE, certified

from benchmark import automata, problems, tools
from benchmark.families import FAMILIES, LEAST_CLAUSES, generate


class Generated(unittest.TestCase):
    def test_each_family_is_certified_with_its_verdict(self) -> None:
        for family, sat, seed in product(FAMILIES, (True, False), (0, 1)):
            problem = generate(family, {"clauses": LEAST_CLAUSES, "tiling": 1}.get(family, 4), sat, seed)
            with self.subTest(problem.case.name):
                self.assertEqual(certified(problem).outcome, "SAT" if sat else "UNSAT")

    def test_a_seed_fixes_the_text(self) -> None:
        self.assertEqual(generate("system", 20, True, 1).data, generate("system", 20, True, 1).data)
        self.assertNotEqual(generate("system", 20, True, 1).data, generate("system", 20, True, 2).data)

    def test_spot_and_datalasso_confirm_the_automata(self) -> None:
        for sat, verdict in ((True, "SAT"), (False, "UNSAT")):
            problem = automata.generate(1000, sat)
            self.assertEqual([certified(problem).outcome, tools.spot(problem, PATIENCE).outcome], [verdict, verdict])


class Files(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()), "set")
        (self.folder / "deep").mkdir(parents=True)

    def test_verdicts_come_from_the_table_or_the_first_line(self) -> None:
        files = {"a.pltl": "p", "b.hoa": "", "deep/c.pltl": "# expect: UNSAT\nfalse", "e.PLTL": "p", "f.txt": ""}
        files["expected.tsv"] = "file\tverdict\na.pltl\tSAT\nb.hoa\tERROR\n"
        for name, text in files.items():
            (self.folder / name).write_text(text)
        found = [(p.case.name, p.case.expected) for p in problems.from_folder(self.folder, (".pltl", ".hoa"))]
        self.assertEqual(found, [("set/a.pltl", "SAT"), ("set/deep/c.pltl", "UNSAT"), ("set/e.PLTL", None)])

    def test_a_folder_without_problems_is_refused(self) -> None:
        with self.assertRaisesRegex(ValueError, "expected a folder with .pltl files"):
            problems.from_folder(self.folder, (".pltl",))

    def test_a_bad_line_is_refused_with_its_place(self) -> None:
        path = self.folder / "list.jsonl"
        path.write_text('{"name": "a", "text": "labels a"}\n{"name": "b"}\n')
        with self.assertRaisesRegex(ValueError, "list.jsonl:2: "):
            problems.from_lines(path)
