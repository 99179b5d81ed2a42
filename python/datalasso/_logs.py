"""Checking an event log against rules."""

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ._errors import InputWarning, issue, note, remark, translated
from ._input import Budget, SourceLike, Syntax, Texts, existing, read
from ._native import Checked, Checker
from ._rows import batches
from ._verdict import Verdict

_IS_DAY_FIRST = {None: None, "day-first": True, "month-first": False}
_LOG_NAME = re.compile(r"[^\n#@]*\.(csv|tsv|jsonl|xes|gz)", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    """A row of a log."""

    value: str
    label: str
    line: int
    """Its line in the file, or its number among rows from memory, from 1."""
    position: int
    """Its number after any sorting by time, from 1."""


class Rule:
    """A statement or a claim, with how the log stands to it."""

    name: str | None
    text: str
    source: str
    line: int
    column: int
    verdict: Verdict
    violating_values: int | None
    """How many values break it, if it is of a kind that values break."""
    broken_so_far: bool
    """Whether it fails, or would if the log ended here."""

    def __init__(self, checked: Checked, place: int, fields: Mapping[str, Any]) -> None:
        self._checked, self._place = checked, place
        self.name, self.text, self.verdict = fields["name"], fields["text"], Verdict(fields["verdict"])
        self.source, self.line, self.column = fields["source"], fields["line"], fields["column"]
        self.violating_values, self.broken_so_far = fields["violating_values"], fields["broken_so_far"]

    @cached_property
    def offenders(self) -> list[Row]:
        """The first offending row of each value that breaks it, in the order of the log."""
        return [Row(*row) for row in self._checked.offenders(self._place)]

    def to_svg(self) -> str | None:
        """The timeline of the first values that break it; None if no row is to blame."""
        return self._checked.svg(self._place)

    _repr_svg_ = to_svg

    def __repr__(self) -> str:
        return f"<Rule {self.name or repr(self.text)}: {self.verdict}>"


class LogReport:
    """What `check_log` found. Each verdict is the verifier's evaluation of a rule on the log."""

    verdict: Verdict
    events: int
    """The number of rows."""
    values: int
    """The number of different values."""
    rules: tuple[Rule, ...]
    warnings: tuple[InputWarning, ...]
    """Those about the rules, and the notes on what was assumed in reading the log."""

    def __init__(self, checked: Checked, warnings: Iterable[InputWarning]) -> None:
        self._checked, fields = checked, json.loads(checked.summary())
        self.verdict, self.events, self.values = Verdict(fields["verdict"]), fields["events"], fields["values"]
        self.rules = tuple(Rule(checked, place, rule) for place, rule in enumerate(fields["rules"]))
        self.warnings = (*warnings, *map(note, fields["notes"]))

    def rule(self, name: str) -> Rule:
        """The rule with this name. Raises KeyError if there is none."""
        for rule in self.rules:
            if rule.name == name:
                return rule
        raise KeyError(name)

    def to_html(self) -> str:
        """The self-contained page that `solve --log --html` writes."""
        return self._checked.html(True)

    def _repr_html_(self) -> str:
        return self._checked.html(False)

    def __repr__(self) -> str:
        broken = sum(rule.verdict is Verdict.FAILS for rule in self.rules)
        return f"<LogReport {self.verdict}: {broken} of {len(self.rules)} rules broken>"


@dataclass
class Reading:
    label: str | None
    value: str | None
    time: str | None
    is_day_first: bool | None
    is_ongoing: bool


def check_log(
    rules: SourceLike | Sequence[SourceLike],
    log: str | os.PathLike[str] | Iterable[Any],
    *,
    label: str | None = None,
    value: str | None = None,
    time: str | None = None,
    dates: Literal["day-first", "month-first"] | None = None,
    columns: Sequence[str] | None = None,
    ongoing: bool = False,
    syntax: Syntax | None = None,
    warn: bool = True,
    timeout: float | None = None,
    memory: int | None = None,
) -> LogReport:
    """Checks a log against each statement and each claim of the rules.

    Args:
        rules: A source, as for `solve`, or a list of them.
        log: The path of a file, a pandas DataFrame, or rows: dicts, named tuples, or tuples with `columns`.
        label: The column of the labels, if it has no usual name such as `activity`.
        value: The column of the ids, if it has no usual name such as `case`.
        time: Sorts the rows by this column. Without it they count as they come.
        dates: How to read a date such as 01/02/2024.
        columns: The names of the fields of rows that are tuples or lists.
        ongoing: The log may go on, so a rule fails only if no further rows can mend it.
        syntax: Reads formulas as this tool does.
        warn: Issues each of `LogReport.warnings` as a Python warning.
        timeout: The most seconds that the check may take.
        memory: The most resident memory of the whole process, in MB.

    Raises:
        InputError: The rules cannot be read.
        LogError: The log cannot be read.
        LimitError: A limit was reached.
    """
    budget = Budget(timeout, memory)
    if dates not in _IS_DAY_FIRST:
        raise ValueError(f'dates must be "day-first" or "month-first", not {dates!r}')
    if dates is not None and time is None:
        raise ValueError("dates is about the column that time= names")
    if isinstance(rules, str) and _LOG_NAME.fullmatch(rules):
        raise ValueError(f"the rules come first, and then the log {rules!r}")
    sources = read(rules if isinstance(rules, Sequence) and not isinstance(rules, str) else [rules])
    reading = Reading(label, value, time, _IS_DAY_FIRST[dates], ongoing)
    with translated():
        checker = Checker(Texts(sources, None, True, syntax), reading, budget)
        if not isinstance(log, str | os.PathLike):
            checked = checker.check_rows(batches(log, columns, checker), budget)
        elif columns is None:
            checked = checker.check_file(existing(log), budget)
        else:
            raise ValueError("a file has its own columns; choose among them with label=, value= and time=")
    report = LogReport(checked, (remark(InputWarning, fields) for fields in json.loads(checker.warnings())))
    if warn:
        issue(report.warnings)
    return report
