"""Solving a problem."""

import json
from collections.abc import Iterable

from . import _native
from ._answer import Answer
from ._errors import InputWarning, issue, note, remark, translated
from ._input import Budget, SourceLike, Syntax, Texts, read


def solve(
    *sources: SourceLike,
    prove: str | None = None,
    claims: bool | str | Iterable[str] = True,
    finite: bool = False,
    syntax: Syntax | None = None,
    explain: bool = False,
    warn: bool = True,
    timeout: float | None = None,
    memory: int | None = None,
) -> Answer:
    """Answers the claims of a problem, or if it has none, whether it has a model.

    Args:
        sources: Texts that must all hold: a str with statements, the Path of a file, a `formula` or a `Source`.
        prove: Asks instead whether every model satisfies this formula or statement.
        claims: The names of the claims to answer. False asks for a model, as if there were none.
        finite: Takes finite words as models.
        syntax: Reads formulas as this tool does.
        explain: Finds the statements that an answer without a witness rests on.
        warn: Looks for slips behind a claim, and issues each of `Answer.warnings` as a Python warning.
        timeout: Seconds after which the verdict is UNKNOWN.
        memory: The same for the resident memory of the whole process, in MB.

    Raises:
        InputError: The problem cannot be read.
    """
    budget = Budget(timeout, memory)
    if not sources and prove is None:
        raise TypeError("solve() needs a source, or a claim to prove")
    if not isinstance(prove, str | None):
        raise TypeError(f"prove must be a str, not {type(prove).__name__}")
    chosen = claims if isinstance(claims, bool) else [claims] if isinstance(claims, str) else list(claims)
    if chosen == []:
        raise ValueError("claims names no claim; to ask for a model, pass claims=False")
    if prove is not None and isinstance(chosen, list):
        raise ValueError("prove and claims ask different questions; pass one of them")

    with translated():
        solved = _native.solve(Texts(read(sources), prove, bool(finite), syntax), chosen, explain, warn, budget)
    summary = json.loads(solved.summary())
    warnings = [remark(InputWarning, fields) for fields in summary["warnings"]]
    if summary["may_be_vacuous"]:
        message = "a short search did not tell whether the problem has a model; without one, every claim holds"
        warnings.append(note(message, "to find out, solve it with claims=False and without prove="))
    if warn:
        issue(warnings)
    return Answer(solved, summary["answer"], tuple(warnings))
