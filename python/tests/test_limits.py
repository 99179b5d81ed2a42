"""Time, memory, Ctrl-C and the GIL."""

import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import repeat
from pathlib import Path

import pytest

from datalasso import LimitError, check_log, formula, solve, verify

RULES = "labels a  key a"


@contextmanager
def interrupted():
    """Another Python thread presses Ctrl-C, which it can only do if the GIL is free."""
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    # A shell starts a job in the background with the signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            yield
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)


@pytest.fixture
def silent_pipe(tmp_path):
    """A log whose first byte does not come."""
    os.mkfifo(tmp_path / "log.csv")
    writer = os.open(tmp_path / "log.csv", os.O_RDWR)
    yield tmp_path / "log.csv"
    os.close(writer)


@pytest.mark.parametrize(("limit", "word"), [({"timeout": 0.3}, "time"), ({"memory": 1}, "memory")])
def test_a_limit_gives_unknown(pigeons, limit, word):
    answer = solve(formula(pigeons), **limit)
    assert (answer.verdict, answer.reason) == ("UNKNOWN", f"the {word} limit was reached")
    assert (answer.certificate, answer.witness) == (None, None)
    with pytest.raises(ValueError, match="no certificate"):
        verify(answer.certificate)


def test_endless_limits_are_none():
    assert solve(formula("p"), timeout=float("inf"), memory=10**30).verdict == "SAT"


def test_decided_claims_outlast_the_time(pigeons):
    names = ", ".join(f"p{pigeon}_{hole}" for pigeon in range(17) for hole in range(16))
    answer = solve(f"props {names}  claim easy: true  possible hard: {pigeons}", timeout=5, warn=False)
    assert (answer.verdict, answer.reason) == ("UNKNOWN", "the time limit was reached")
    assert verify(answer.certificate).claims == {"easy": "HOLDS", "hard": "UNKNOWN"}
    assert answer.claims["hard"].certificate is None


def test_a_log_that_does_not_end_runs_out_of_time(silent_pipe):
    for log in (repeat({"id": 1, "event": "a"}), silent_pipe):
        with pytest.raises(LimitError, match="time"):
            check_log(RULES, log, timeout=0.3)


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="it counts threads in /proc")
def test_ctrl_c_ends_the_search_and_its_threads(pigeons):
    earlier = set(Path("/proc/self/task").iterdir())
    with interrupted():
        solve(formula(pigeons), timeout=300)
    deadline = time.monotonic() + 60
    while set(Path("/proc/self/task").iterdir()) - earlier:
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert solve(formula("p")).verdict == "SAT"


def test_ctrl_c_ends_the_reading_of_a_log(silent_pipe):
    for log in (repeat({"id": 1, "event": "a"}), silent_pipe):
        with interrupted():
            check_log(RULES, log, timeout=60)


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda steps: solve(formula("X " * steps + "!p"), prove="G p", warn=False), range(8))
    assert [verify(answer.certificate).sources[0].text.count("X") for answer in answers] == list(range(8))
