"""The wall time and peak memory of one process."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

# A child inherits the peak memory of its parent, so the small GNU time stands between the benchmark and each tool.
TIME = "gtime" if sys.platform == "darwin" else "time"


@dataclass(frozen=True)
class Exit:
    code: int | None  # None after a time-out; 128 + n after signal n
    seconds: float
    peak: int  # resident bytes; 0 after a time-out
    lines: list[str]  # the start of standard output
    complaint: str  # the first line of standard error


def execute(
    command: Sequence[str | Path], limit: float, stdin: Path = Path(os.devnull), cwd: Path | None = None
) -> Exit:
    with tempfile.TemporaryDirectory() as folder:
        out, err, usage = (Path(folder, name) for name in ("out", "err", "usage"))
        timed = [TIME, "--format=%M", f"--output={usage}", *command]
        with stdin.open("rb") as source, out.open("wb") as output, err.open("wb") as errors:
            began = time.perf_counter()
            child = subprocess.Popen(timed, stdin=source, stdout=output, stderr=errors, cwd=cwd, process_group=0)
            # A wait with a time-out polls, which would blur runs of a few milliseconds.
            alarm = threading.Timer(limit, kill, [child])
            alarm.start()
            try:
                code = child.wait()
                seconds = time.perf_counter() - began
            finally:
                alarm.cancel()
                kill(child)
        if seconds >= limit:
            return Exit(None, limit, 0, [], "")
        return Exit(code, seconds, 1024 * int(usage.read_text().split()[-1]), head(out), "".join(head(err)[:1]))


def kill(child: subprocess.Popen[bytes]) -> None:
    if child.returncode is None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)


def head(path: Path) -> list[str]:
    with path.open(errors="replace") as file:
        return file.read(1000).splitlines()
