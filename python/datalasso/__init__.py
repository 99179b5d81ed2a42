"""A certifying solver for automata and logics over infinite data words, and a checker of event logs.

>>> import datalasso
>>> answer = datalasso.solve("labels req, ack  key req  include req in ack  ltl G F req")
>>> print(answer.verdict, datalasso.verify(answer.certificate).verdict)
SAT SAT
"""

from ._answer import Answer, Claim, Explanation, Statement
from ._errors import CertificateError, Error, InputError, InputWarning, LimitError, LogError
from ._input import Source, formula
from ._logs import LogReport, Row, Rule, check_log
from ._native import VERSION as _VERSION
from ._solve import solve
from ._verdict import Verdict
from ._verify import Verified, verify
from ._witness import Position, Witness

__version__: str = _VERSION

__all__ = [
    "Answer",
    "CertificateError",
    "Claim",
    "Error",
    "Explanation",
    "InputError",
    "InputWarning",
    "LimitError",
    "LogError",
    "LogReport",
    "Position",
    "Row",
    "Rule",
    "Source",
    "Statement",
    "Verdict",
    "Verified",
    "Witness",
    "check_log",
    "formula",
    "solve",
    "verify",
]

# A traceback names a class as a user would import it.
for _class in (CertificateError, Error, InputError, InputWarning, LimitError, LogError):
    _class.__module__ = __name__
