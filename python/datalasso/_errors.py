"""The exceptions and the warning, and how they are made from those of the extension module."""

import json
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from ._native import NativeError

# The library's messages name the options of the command.
_KEYWORDS = [
    (r"`--syntax (\w+)`", r'`syntax="\1"`'),
    (r"--dates (\w+-first)", r'dates="\1"'),
    (r"^give --(label|value|time)", r"give \1="),
    (r"`-f`, `--prove`", "`formula()`, `prove=`"),
    (r"(use|without) --prove$", r"\1 prove="),
    (r"use --explain", "use explain=True"),
    (r"with --no-claims$", "with claims=False"),
]


class Error(Exception):
    """The base of datalasso's exceptions. By itself it is a bug in datalasso."""


class _Remark(Exception):
    """A message about the input. It prints with its place and its help."""

    message: str = ""
    help: str | None = None
    source: str | None = None
    """The name of the text or of the log."""
    line: int | None = None
    """From 1. For rows from memory, it is the number of the row."""
    column: int | None = None
    """From 1, in characters."""


class InputError(_Remark, Error, ValueError):
    """A problem that cannot be read."""


class LogError(InputError):
    """A log that cannot be read."""


class InputWarning(_Remark, UserWarning):
    """Something that is legal, but probably a mistake."""


class CertificateError(Error, ValueError):
    """A certificate that does not show its verdict."""

    place: str | None = None
    """The part that was rejected, such as `stage 2, word step 17`; None if the certificate cannot be read."""
    reason: str = ""


class LimitError(Error):
    """A limit was reached before a log or a certificate was checked."""


_Kind = TypeVar("_Kind", bound=_Remark)


def remark(kind: type[_Kind], fields: Mapping[str, Any]) -> _Kind:
    """`fields` has the attributes, and as `text` how they print."""
    text = fields["text"]
    attributes = {name: fields.get(name) for name in ("message", "help", "source", "line", "column")}
    for name in ("message", "help"):
        if words := attributes[name]:
            for option, keyword in _KEYWORDS:
                words = re.sub(option, keyword, words)
            text, attributes[name] = text.replace(attributes[name], words), words
    made = kind(text)
    vars(made).update(attributes)
    return made


def note(message: str, help: str | None = None) -> InputWarning:
    """A warning without a place."""
    return remark(InputWarning, {"text": _with_help(message, help), "message": message, "help": help})


def bad_row(number: int, message: str, help: str | None = None) -> LogError:
    """An error in a row from memory, in the form that the library gives to its own."""
    text = _with_help(f"rows:{number}: {message}", help)
    return remark(LogError, {"text": text, "message": message, "help": help, "source": "rows", "line": number})


def _with_help(text: str, help: str | None) -> str:
    return f"{text}\nhelp: {help}" if help else text


def issue(found: Iterable[InputWarning]) -> None:
    """Attributes the warnings to the caller of the function that calls this."""
    for warning in found:
        warnings.warn(warning, stacklevel=3)


@contextmanager
def translated() -> Iterator[None]:
    """Turns the one exception of the extension module into the exception of its kind."""
    try:
        yield
    except NativeError as native:
        kind, fields = native.args
        raise _exception(kind, json.loads(fields)) from None


def _exception(kind: str, fields: Mapping[str, Any]) -> Error:
    match kind:
        case "input":
            return remark(InputError, fields)
        case "log":
            return remark(LogError, fields)
        case "limit":
            return LimitError(fields["text"])
        case "certificate":
            error = CertificateError(fields["text"])
            error.place, error.reason = fields["place"], fields["reason"]
            return error
        case _:
            return Error(f"{fields['text']}\nThis is a bug in datalasso. Please report it with the input.")
