"""The arguments that several functions share: the texts of a problem, and the limits."""

import os
import re
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from . import _native
from ._errors import InputError, remark

_FORMULA = "-f"
_FILE_NAME = re.compile(r"[^\n#]*\.(dw|hoa|decl|ltl|pltl|ltlf)", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """A text with a name. The name decides how it is read, as that of a file does, and appears in messages."""

    name: str
    text: str


def formula(text: str) -> Source:
    """A text that is one temporal formula, whose names need no declaration."""
    return Source(_FORMULA, text)


SourceLike: TypeAlias = str | os.PathLike[str] | Source
Syntax: TypeAlias = Literal["datalasso", "spot", "spin", "nusmv", "black", "ltlf"]


@dataclass
class Texts:
    sources: list[tuple[str, str]]
    prove: str | None
    finite: bool
    syntax: str | None


def read(given: Iterable[SourceLike]) -> list[tuple[str, str]]:
    """The name and the text of each source. Strings are named problem.dw, problem2.dw and so on."""
    sources, strings = [], 0
    for source in given:
        if isinstance(source, Source):
            name, text = source.name, source.text
        elif isinstance(source, str):
            _refuse_file_name(source)
            strings += 1
            name, text = f"problem{strings if strings > 1 else ''}.dw", source
        elif isinstance(source, os.PathLike):
            name, text = _native.read_source(existing(source))
            name = f"./{name}" if name == _FORMULA else name
        else:
            raise TypeError(f"a source must be a str, a Path or a Source, not {type(source).__name__}")
        sources.append((name, text.removeprefix("\ufeff")))
    return sources


def _refuse_file_name(text: str) -> None:
    # A statement may end in such a word too, as in `ltl G @door.hoa`.
    if _FILE_NAME.fullmatch(text) and "@" not in text:
        message, help = f"{text!r} is the name of a file, and a str is read as text", f"pass Path({text!r})"
        raise remark(InputError, {"text": f"{message}\nhelp: {help}", "message": message, "help": help})


def existing(path: str | os.PathLike[str]) -> Path:
    """Raises FileNotFoundError, with the name of the file, if there is none."""
    found = Path(path)
    found.stat()
    return found


class Budget:
    """What is left of the limits of one call."""

    def __init__(self, timeout: float | None, memory: int | None = None) -> None:
        for name, limit in (("timeout", timeout), ("memory", memory)):
            if limit is not None and not limit >= 0:
                raise ValueError(f"{name} must be None or at least 0, not {limit!r}")
        self._end = None if timeout is None else time.monotonic() + timeout
        self.bytes = None if memory is None else int(min(memory * 2**20, 2**62))

    @property
    def seconds(self) -> float | None:
        return None if self._end is None else max(0.0, self._end - time.monotonic())
