"""Checking a certificate."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from ._errors import translated
from ._input import Budget, Source
from ._verdict import Verdict


@dataclass(frozen=True)
class Verified:
    """What an accepted certificate shows, and about which problem."""

    verdict: Verdict
    sources: tuple[Source, ...]
    prove: str | None
    """The claim that holds or fails, if it is not one of the sources."""
    claims: Mapping[str, Verdict]
    """The claims of the sources that the verdict speaks of."""
    finite: bool
    syntax: str


def verify(
    certificate: str | bytes | os.PathLike[str] | Mapping[str, Any] | None, *, timeout: float | None = None
) -> Verified:
    """Checks a certificate with the independent verifier.

    Args:
        certificate: Its JSON text, the Path of its file, or the object that `json.loads` makes of it.
        timeout: Seconds to wait for the check.

    Raises:
        CertificateError: It was rejected, or cannot be read.
        LimitError: The time ran out.
    """
    budget = Budget(timeout)
    with translated():
        shown = json.loads(_native.verify(_bytes(certificate), budget))
    return Verified(
        verdict=Verdict(shown["verdict"]),
        sources=tuple(Source(source["name"], source["text"]) for source in shown["sources"]),
        prove=shown["prove"],
        claims={claim["name"]: Verdict(claim["verdict"]) for claim in shown["claims"] if claim["asked"]},
        finite=shown["finite"],
        syntax=shown["syntax"],
    )


def _bytes(certificate: object) -> bytes:
    match certificate:
        case bytes():
            return certificate
        case str() if certificate.endswith(".json") and "{" not in certificate:
            raise ValueError(f"a str is read as the text of a certificate; pass Path({certificate!r})")
        case str():
            return certificate.encode(errors="surrogatepass")
        case os.PathLike():
            return Path(certificate).read_bytes()
        case Mapping():
            return json.dumps(dict(certificate)).encode()
        case None:
            raise ValueError("there is no certificate; an answer has none if nothing was decided")
        case _:
            raise TypeError(f"a certificate must be a str, bytes, a Path or a dict, not {type(certificate).__name__}")
