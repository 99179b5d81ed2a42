"""The answer to a problem, and to each of its claims."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ._errors import InputWarning
from ._native import Solved
from ._verdict import Verdict
from ._witness import Witness


@dataclass(frozen=True)
class Statement:
    """A statement, or a transition of an automaton, as it was written."""

    name: str | None
    text: str
    """An automaton is given by its first line."""
    source: str
    line: int
    column: int
    transitions: "tuple[Statement, ...] | None" = None
    """Of an automaton, the transitions whose guards are needed, unless it is too large to tell."""


@dataclass(frozen=True)
class Explanation:
    """What an answer without a witness rests on."""

    statements: tuple[Statement, ...]
    minimal: bool
    """Whether each statement was shown to be needed. If not, a limit cut a search short."""


def _statement(fields: Mapping[str, Any]) -> Statement:
    transitions = tuple(map(_statement, fields["transitions"])) if "transitions" in fields else None
    return Statement(
        fields.get("name"), fields["text"], fields["source"], fields["line"], fields["column"], transitions
    )


class _Outcome:
    """What an answer and a claim have in common."""

    verdict: Verdict
    reason: str | None
    """After UNKNOWN, the limit that was reached."""
    explanation: Explanation | None
    """With `explain=True`, what a refutation rests on."""

    def __init__(self, solved: Solved, place: int | None, fields: Mapping[str, Any]) -> None:
        self._solved, self._place = solved, place
        self.verdict, self.reason = Verdict(fields["verdict"]), fields.get("reason")
        found = fields.get("explanation")
        self.explanation = found and Explanation(tuple(map(_statement, found["statements"])), found["minimal"])

    @cached_property
    def certificate(self) -> str | None:
        """The JSON text that `verify` checks; None if nothing was decided."""
        return self._solved.certificate(self._place)

    @cached_property
    def witness(self) -> Witness | None:
        """The model, the counterexample or the example. Of several claims, it is the first counterexample."""
        return self._find_witness()

    def to_html(self) -> str:
        """The self-contained page that `solve --html` writes."""
        return self._solved.html(self._place, True)

    def _repr_html_(self) -> str:
        return self._solved.html(self._place, False)

    def _find_witness(self) -> Witness | None:
        lasso = self._solved.lasso(self._place)
        return Witness(self._solved, self._place, lasso) if lasso else None


class Claim(_Outcome):
    """A `claim` or a `possible` of the input, with its answer."""

    name: str
    kind: Literal["claim", "possible"]
    text: str
    source: str
    line: int
    column: int

    def __init__(self, solved: Solved, place: int, fields: Mapping[str, Any]) -> None:
        super().__init__(solved, place, fields)
        self.name, self.kind, self.text = fields["name"], fields["kind"], fields["text"]
        self.source, self.line, self.column = fields["source"], fields["line"], fields["column"]

    def __repr__(self) -> str:
        return f"<Claim {self.name}: {self.verdict}>"


class Answer(_Outcome):
    """What `solve` found. The verifier has accepted each verdict but UNKNOWN."""

    claims: Mapping[str, Claim]
    """The claims that were asked, by name, in the order of the input."""
    warnings: tuple[InputWarning, ...]

    def __init__(self, solved: Solved, fields: Mapping[str, Any], warnings: tuple[InputWarning, ...]) -> None:
        super().__init__(solved, None, fields)
        claims = [Claim(solved, place, claim) for place, claim in enumerate(fields.get("claims", ()))]
        self.claims, self.warnings = {claim.name: claim for claim in claims}, warnings
        if claims and self.verdict is Verdict.UNKNOWN:
            self.reason = next(claim.reason for claim in claims if claim.reason)

    def _find_witness(self) -> Witness | None:
        if not self.claims:
            return super()._find_witness()
        failed = (claim for claim in self.claims.values() if claim.verdict is Verdict.FAILS)
        return next((claim.witness for claim in failed if claim.witness), None)

    def __repr__(self) -> str:
        claims = ", ".join(f"{name} {claim.verdict}" for name, claim in self.claims.items())
        details = claims or self.reason
        return f"<Answer {self.verdict}: {details}>" if details else f"<Answer {self.verdict}>"
