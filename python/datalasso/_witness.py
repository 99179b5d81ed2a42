"""A model or a counterexample."""

from collections.abc import Mapping
from dataclasses import dataclass

from ._native import Solved

# Between two batches of positions, Python can act on Ctrl-C.
_BATCH = 1 << 14


@dataclass(frozen=True)
class Position:
    """One position of a word."""

    holds: tuple[str, ...]
    """The label and the propositions that hold here."""
    value: int
    """The data value. Only the equality of values has a meaning."""
    states: Mapping[str, str | None]
    """The state that each automaton enters here. With `each`, it is the state of this value."""
    sets: tuple[str, ...]
    """The sets of `exists set` that were chosen to have this position."""


class Witness:
    """A prefix, and a loop that repeats for ever. The values of the loop may change from round to round."""

    prefix: tuple[Position, ...]
    loop: tuple[Position, ...]
    """Its first round. A finite word has no loop."""
    breaks_at: int | None
    """The index in `unroll` of the first position that breaks the claim, if one position does."""

    def __init__(self, solved: Solved, place: int | None, lasso: tuple[int, int | None, int | None]) -> None:
        self._solved, self._place = solved, place
        self._length, loop_start, self.breaks_at = lasso
        positions = tuple(self.unroll(self._length))
        self.prefix = positions[:loop_start]
        self.loop = positions[len(self.prefix) :]

    def unroll(self, length: int) -> list[Position]:
        """The first positions of the word; of a finite word, at most all."""
        if length < 0:
            raise ValueError(f"length must be at least 0, not {length!r}")
        positions: list[Position] = []
        while count := min(length - len(positions), max(_BATCH, self._length)):
            batch = self._solved.positions(self._place, len(positions), count)
            positions += (
                Position(tuple(holds), value, dict(states), tuple(sets)) for holds, value, states, sets in batch
            )
            if len(batch) < count:
                break
        return positions

    def to_svg(self) -> str:
        """The timeline that `solve --svg` writes."""
        svg = self._solved.svg(self._place)
        assert svg is not None, "each witness has a timeline"
        return svg

    _repr_svg_ = to_svg

    def __repr__(self) -> str:
        return f"<Witness: a prefix of {len(self.prefix)} and a loop of {len(self.loop)}>"
