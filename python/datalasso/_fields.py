"""From the Python objects in a row to the texts that a file would have in their place."""

import datetime
from typing import Any

from ._errors import bad_row

# From here on, a float of so many bytes stands for several integers.
_EXACT = {2: 2**11, 4: 2**24, 8: 2**53}
_READ_AS_TEXT = "keep ids as text, as `pandas.read_csv(path, dtype=str, keep_default_na=False)` does"


def text(field: object) -> str:
    """A missing field is empty, and a whole float is its integer, since pandas turns the one into the other."""
    if isinstance(field, str):
        return field if field.isascii() else field.encode(errors="backslashreplace").decode()
    if _is_missing(field):
        return ""
    if isinstance(field, float) and field.is_integer():
        return str(int(field))
    if isinstance(field, datetime.date):
        return field.isoformat()
    if isinstance(field, datetime.timedelta):
        return str(field.total_seconds())
    if isinstance(field, bytes):
        return field.decode(errors="backslashreplace")
    return text(str(field))


def identity(field: Any, column: str, number: int, dtype: object = None) -> str:  # noqa: ANN401
    """The text of an id. One that is missing, or that may have merged with another, is an error."""
    if not isinstance(field, str):
        if _is_missing(field):
            raise bad_row(number, f"the row has no id: its {column!r} is {field}", _READ_AS_TEXT)
        dtype = getattr(field, "dtype", dtype)
        field = float(field) if getattr(dtype, "kind", None) == "f" else field
        exact = _EXACT.get(getattr(dtype, "itemsize", 8), _EXACT[8])
        if isinstance(field, float) and not (field.is_integer() and abs(field) < exact):
            raise bad_row(number, f"the id {field} is a float, which may have lost digits", _READ_AS_TEXT)
    return text(field)


def _is_missing(field: object) -> bool:
    """None, or what is not equal to itself: NaN, NaT, and the NA of pandas, whose comparisons give NA."""
    if field is None:
        return True
    differs = field != field
    return not getattr(differs, "shape", ()) and (type(field).__name__ == "NAType" or bool(differs))
