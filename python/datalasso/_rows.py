"""From a DataFrame or an iterable of rows to batches of named texts. Each row is passed on, or is an error."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import islice
from typing import Any, TypeAlias

from ._errors import bad_row
from ._fields import identity, text
from ._native import Checker

_Row: TypeAlias = list[tuple[str, str]]

_BATCH = 1024


def batches(log: Iterable[Any], columns: Sequence[str] | None, checker: Checker) -> Iterator[list[_Row]]:
    # Whoever has a DataFrame has imported pandas.
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(log, pandas.DataFrame):
        if columns is not None:
            raise ValueError("a DataFrame has its own columns; choose among them with label=, value= and time=")
        rows = _of_frame(log, checker)
    else:
        rows = _of_iterable(log, columns, checker)
    return iter(lambda: list(islice(rows, _BATCH)), [])


def _of_frame(frame: Any, checker: Checker) -> Iterator[_Row]:  # noqa: ANN401
    """A named level of the index counts as a column. Only the columns that are read are turned into text."""
    levels = [at for at, name in enumerate(frame.index.names) if name is not None and name not in frame.columns]
    frame = frame.reset_index(level=levels) if levels else frame
    names = [text(name) for name in frame.columns]
    value, read = checker.columns_read(names)
    read, dtype = sorted(set(read)), frame.dtypes.iloc[value]
    # The first row names every column, so that a message can list them.
    unread = [(name, "") for at, name in enumerate(names) if at not in read]
    for number, fields in enumerate(frame.iloc[:, read].itertuples(index=False, name=None), 1):
        row = [
            (names[at], identity(field, names[at], number, dtype) if at == value else text(field))
            for at, field in zip(read, fields, strict=True)
        ]
        yield row + unread if number == 1 else row


def _of_iterable(rows: Iterable[Any], columns: Sequence[str] | None, checker: Checker) -> Iterator[_Row]:
    value = None
    for number, row in enumerate(rows, 1):
        pairs = list(_flattened(_pairs(row, columns, number)))
        if value is None:
            names = [name for name, _ in pairs]
            value = names[checker.columns_read(names)[0]]
        yield [(name, identity(field, name, number) if name == value else text(field)) for name, field in pairs]


def _pairs(row: Any, columns: Sequence[str] | None, number: int) -> Iterable[tuple[object, object]]:  # noqa: ANN401
    if hasattr(row, "keys"):
        names = list(row.keys())
        # This is where `csv.DictReader` puts the fields that have no column.
        if None in names:
            raise bad_row(number, "the row has more fields than the header")
        return [(name, row[name]) for name in names]
    if isinstance(row, str | bytes | Set) or not isinstance(row, Iterable):
        help = "a row is a dict or a tuple; to check a file, pass its path"
        raise bad_row(number, f"the row is of the type {type(row).__name__}", help)
    fields, header = tuple(row), getattr(row, "_fields", None) if columns is None else columns
    if header is None:
        raise bad_row(number, "the row's fields have no names", 'name them, as in columns=("case", "activity")')
    if len(fields) != len(header):
        raise bad_row(number, f"the row's length is {len(fields)}, and there are {len(header)} columns")
    return zip(header, fields, strict=True)


def _flattened(pairs: Iterable[tuple[object, object]], prefix: str = "") -> Iterator[tuple[str, object]]:
    """As in JSON lines, the member `id` of a member `request` is the column `request.id`."""
    for name, field in pairs:
        if not isinstance(field, str) and isinstance(field, Mapping):
            yield from _flattened(field.items(), f"{prefix}{text(name)}.")
        else:
            yield prefix + text(name), field
