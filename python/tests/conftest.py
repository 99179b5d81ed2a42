from itertools import combinations
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_the_repository(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])


@pytest.fixture(scope="session")
def pigeons():
    """A formula that no search by resolution refutes in any time that matters: 17 pigeons in 16 holes."""
    seated = [" | ".join(f"p{pigeon}_{hole}" for hole in range(16)) for pigeon in range(17)]
    apart = [f"!p{one}_{hole} | !p{other}_{hole}" for hole in range(16) for one, other in combinations(range(17), 2)]
    return " & ".join(f"({clause})" for clause in seated + apart)
