"""The verdicts."""

from enum import Enum


class Verdict(str, Enum):
    """The first line that the command prints. It is a string, so `verdict == "SAT"` works too."""

    SAT = "SAT"
    UNSAT = "UNSAT"
    HOLDS = "HOLDS"
    FAILS = "FAILS"
    PENDING = "PENDING"
    UNKNOWN = "UNKNOWN"

    @classmethod
    def _missing_(cls, value: object) -> "Verdict | None":
        """JSON has the verdicts in lower case."""
        return cls.__members__.get(str(value).upper())

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"Verdict.{self.name}"
