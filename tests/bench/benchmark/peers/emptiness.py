"""Spot's emptiness check, on an HOA automaton or on the translation of a formula."""

from pathlib import Path

import spot

from .clock import Answer, serve


def decide(path: Path) -> Answer:
    if path.suffix == ".hoa":
        return Answer(not spot.automaton(str(path)).is_empty())
    # Any automaton will do, so no time is spent on making it small or deterministic.
    return Answer(not spot.translate(path.read_text(), "low", "any").is_empty())


if __name__ == "__main__":
    serve(decide)
