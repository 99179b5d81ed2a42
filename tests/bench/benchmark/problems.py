"""Problems, and reading them from folders and lists."""

import csv
import json
import re
import runpy
import sys
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

EXIT_CODES = {"SAT": 0, "UNSAT": 0, "HOLDS": 0, "FAILS": 1}
VERDICTS = tuple(EXIT_CODES)


@dataclass(frozen=True)
class Case:
    """What a report knows of a problem."""

    name: str
    group: str  # its family, or its folder
    suffix: str
    expected: str | None
    size: int = 0  # in a set of cases, the positions of a known witness


@dataclass(frozen=True)
class Problem:
    case: Case
    data: bytes
    flags: tuple[str, ...] = ()

    @staticmethod
    def generated(family: str, size: int, sat: bool, seed: int, suffix: str, text: str) -> "Problem":
        expected = "SAT" if sat else "UNSAT"
        name = f"{family} {size} {expected.lower()}" + (f", seed {seed}" if seed else "")
        return Problem(Case(name, family, suffix, expected, size), text.encode())


def from_folder(folder: Path, suffixes: tuple[str, ...]) -> list[Problem]:
    """The files at any depth, less those that are meant to be refused.

    A verdict is known from the columns `file` and `verdict` of expected.tsv, or from a first line `# expect: SAT`.
    """
    table = folder / "expected.tsv"
    rows = csv.DictReader(table.read_text().splitlines() if table.exists() else [], delimiter="\t")
    if rows.fieldnames and not {"file", "verdict"} <= set(rows.fieldnames):
        raise ValueError(f"{table}: expected the columns `file` and `verdict`")
    listed = {row["file"]: row["verdict"] for row in rows}
    paths = [path for path in sorted(folder.rglob("*")) if path.suffix.lower() in suffixes and path.is_file()]
    if not paths:
        raise ValueError(f"{folder}: expected a folder with {' or '.join(suffixes)} files")
    group, problems = folder.resolve().name, []
    for path in paths:
        name, data = path.relative_to(folder).as_posix(), path.read_bytes()
        stated = re.match(rb"# expect: (\w+)", data)
        verdict = stated[1].decode() if stated else listed.get(name)
        if verdict != "ERROR":
            problems.append(Problem(Case(f"{group}/{name}", group, path.suffix.lower(), known(verdict)), data))
    return problems


def from_lines(path: Path) -> list[Problem]:
    """One JSON object to a line, with `name`, `text` and, where the verdict is known, `expect`."""
    problems = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        try:
            row = json.loads(line)
            case = Case(f"{path.stem}/{row['name']}", path.stem, ".dw", known(row.get("expect")))
            problems.append(Problem(case, row["text"].encode()))
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise ValueError(f"{path}:{number}: expected a JSON object with `name` and `text`") from error
    return problems


def from_script(path: Path, groups: Collection[str]) -> list[Problem]:
    """The cases of the script's `all_cases()` whose names start with one of the groups and a slash."""
    if not path.is_file():
        raise ValueError(f"{path}: no such file")
    sys.path.insert(0, str(path.resolve().parent))
    script = runpy.run_path(str(path))
    if "all_cases" not in script:
        raise ValueError(f"{path}: expected a function `all_cases`")
    cases, problems = list(script["all_cases"]()), []
    for group in groups:
        for given in (given for given in cases if given.name.startswith(f"{group}/")):
            case = Case(given.name, group, given.suffix, known(given.expect), given.extra.get("positions", 0))
            problems.append(Problem(case, given.data, tuple(given.flags)))
    return problems


def known(verdict: str | None) -> str | None:
    return verdict if verdict in VERDICTS else None
