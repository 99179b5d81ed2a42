"""An LTL formula in the spelling of each peer. Only words change, so the peers' own precedences apply."""

import re

TOKEN = re.compile(r'"[^"]*"|\w+|<[=-]>|[=-]>|&&|\|\||/\\|\\/|\[\]|<>|\S')
COMMENT = re.compile(r'("[^"]*")|(?:#|//).*')
SYNONYMS = {"~": "!", "&&": "&", "/\\": "&", "||": "|", "\\/": "|", "=>": "->", "<=>": "<->", "[]": "G", "<>": "F"}
CONSTANTS = {word: word.lower() for word in ("true", "True", "TRUE", "false", "False", "FALSE")}
BOOLEAN = {"!", "&", "|", "->", "<->", "(", ")", "true", "false"}
FUTURE = {*"XFGURWM"}
PAST = {*"YZOHST"}
DATA = {"some", "another", "every", "count", "elsewhere", "first", "same_prev", "same_next", "wX"}


def tokens(formula: str, operators: set[str]) -> list[str] | None:
    """None if the formula needs more than these operators. Names become p0, p1, ...: Spot reads `Xu` as `X u`."""
    names: dict[str, str] = {}
    result = []
    for written in TOKEN.findall(COMMENT.sub(r"\1", formula)):
        token = SYNONYMS.get(written) or CONSTANTS.get(written) or written
        if token in BOOLEAN or token in operators:
            result.append(token)
        elif token in FUTURE | PAST | DATA or not re.match(r'["\w]', token):
            return None
        else:
            result.append(names.setdefault(token.strip('"'), f"p{len(names)}"))
    return result


def for_spot(formula: str) -> str | None:
    words = tokens(formula, FUTURE)
    return " ".join(words) if words else None


def for_black(formula: str) -> str | None:
    words = tokens(formula, FUTURE | PAST)
    return " ".join(word.title() if word in CONSTANTS else word for word in words) if words else None


def for_aalta(formula: str) -> str | None:
    """Aalta reads one line, and silently cuts it at 100,000 bytes."""
    words = tokens(formula, FUTURE - {"M"})
    line = re.sub(r"(?<=\W) | (?=\W)", "", " ".join(words or []))
    return line if 0 < len(line) < 99_999 else None
