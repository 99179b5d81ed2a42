"""Event logs against a Declare model, beside pm4py, Declare4Py and a plain reader of CSV.

Both sides get the constraints that the peer has, and must find the same numbers of cases that break them.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .. import event_logs
from ..bench import REPEATS, Bench
from ..event_logs import LogFiles
from ..markdown import NOTHING, Part, Target, duration, table, times, took, volume
from ..peers.conformance import CSV_READER, DECLARE4PY, PM4PY, is_comparable, supports
from ..problems import Case, Problem
from ..process import execute
from ..runs import FAILED, OURS, TIME_OUT, Run, by_case, middle

TITLE = "Logs"
LIMIT, CHECKED = 600, "checked"
COPIES, CASES, CASE_LENGTH = 10, 1_000_000, 10
MOST_MEMORY, MOST_GROWTH, CONSISTENCY_SECONDS = 10**9, 12, 1

# For each comparison: the peer, and how many times faster datalasso is to be.
RACES = {
    "CSV, beside pm4py": (PM4PY, 20),
    "XES, beside pm4py with r4pm": (PM4PY, 5),
    "XES, beside Declare4Py": (DECLARE4PY, 30),
    "Large CSV, beside `csv.reader` only reading it": (CSV_READER, 0.5),
}
GROWTH, CONSISTENCY = "Interleaved CSV", "Consistency of the model, certified"


@dataclass(frozen=True)
class Task:
    group: str
    log: Path
    rows: int


def measure(bench: Bench) -> list[Run]:
    if not (files := bench.logs):
        return []
    traces = event_logs.read_xes(files.xes)
    rows, copies = sum(len(events) for _, events in traces), bench.size(COPIES)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plain = event_logs.write_csv(folder / "plain.csv", event_logs.repeated(traces, 1))
        large = event_logs.write_csv(folder / "large.csv", event_logs.repeated(traces, copies))
        logs = [(plain, rows), (files.xes, rows), (files.xes, rows), (large, rows * copies)]
        tasks = [Task(group, *log) for group, log in zip(RACES, logs, strict=True)]
        runs = [run for task in tasks for run in race(bench, files, task, folder / "model.decl")]
        for cases in (bench.size(CASES) // 10, bench.size(CASES)):
            event_logs.write_csv(large, event_logs.interleaved(traces, cases, CASE_LENGTH))
            runs.append(ours(bench, Task(GROWTH, large, cases * CASE_LENGTH), files.model))
    model = Problem(Case(files.model.name, CONSISTENCY, ".decl", None), files.model.read_bytes())
    return [*runs, bench.repeated(bench.ours, model, bench.long_limit)]


def race(bench: Bench, files: LogFiles, task: Task, model: Path) -> list[Run]:
    peer, text = RACES[task.group][0], files.model.read_text()
    kept = [constraint for constraint in event_logs.constraints(text) if supports(peer, constraint.template)]
    model.write_text(event_logs.with_constraints(text, kept))
    our_run = ours(bench, task, model)
    command = [str(files.python), "-m", f"{__name__.split('.')[0]}.peers.conformance", peer, str(task.log), str(model)]
    peer_run, lines = timed(peer, our_run.case, command, (0,))
    if peer_run.outcome != CHECKED:
        return [our_run, peer_run]
    if peer != CSV_READER and our_run.outcome == CHECKED:
        answer = subprocess.run([*solve(bench, task, model), "--json"], capture_output=True, check=False).stdout
        for constraint, rule, count in zip(kept, json.loads(answer)["rules"], lines[1].split(","), strict=True):
            if is_comparable(peer, constraint.template) and rule["violating_values"] != int(count):
                detail = f"{rule['violating_values']} cases break {rule['name']}, and {peer} says {count}"
                our_run = replace(our_run, outcome=FAILED, detail=detail)
    return [our_run, replace(peer_run, seconds=float(lines[0]), start_seconds=peer_run.seconds - float(lines[0]))]


def solve(bench: Bench, task: Task, model: Path) -> list[str]:
    return [str(bench.binaries / "solve"), str(model), "--log", str(task.log)]


def ours(bench: Bench, task: Task, model: Path) -> Run:
    name = f"{task.group}: {task.rows:,} rows, {len(event_logs.constraints(model.read_text()))} constraints"
    return timed(OURS, Case(name, task.group, task.log.suffix, None, task.rows), solve(bench, task, model), (0, 1))[0]


def timed(tool: str, case: Case, command: Sequence[str], codes: tuple[int, ...]) -> tuple[Run, list[str]]:
    """The median of a few runs, with the output. One that takes long stands alone."""
    runs: list[Run] = []
    while len(runs) < REPEATS and not any(run.seconds > 20 for run in runs):
        done = execute(command, LIMIT)
        print(f"  {case.name}: {tool} {done.seconds:.3f} s", file=sys.stderr)
        run = Run(tool, case, LIMIT, CHECKED, done.seconds, done.peak)
        if done.code not in codes:
            outcome = TIME_OUT if done.code is None else FAILED
            return replace(run, outcome=outcome, detail=f"{done.complaint} (exit code {done.code})"), []
        runs.append(replace(run, detail="\n".join(done.lines)))
    median = middle(runs)
    return replace(median, detail=""), median.detail.split("\n")


def whole(run: Run) -> float:
    return run.seconds + run.start_seconds


def judged(what: str, goal: str, runs: list[Run], judge: Callable[[Run, Run], tuple[str, bool]]) -> Part:
    """`judge` gives the figure for two runs that both ended well, and whether it meets the goal."""
    rows = []
    for run in runs:
        time = duration(whole(run)) if run.outcome == CHECKED else run.outcome
        work = duration(run.seconds) if run.start_seconds else NOTHING
        rows.append([run.case.name, run.tool, time, work, volume(run.peak)])
    text = table(["Log", "Tool", "Whole process", "Less the imports", "Memory"], rows)
    measured, met = judge(*runs) if all(run.outcome == CHECKED for run in runs) else ("a run failed", False)
    return Part(Target(what, goal, measured, met), text)


def speed(runs: list[Run]) -> Part:
    factor = RACES[runs[0].case.group][1]

    def judge(our: Run, peer: Run) -> tuple[str, bool]:
        ratio = whole(peer) / whole(our)
        faster = f"{times(ratio)} faster ({times(peer.seconds / whole(our))} less its imports)"
        return faster if factor > 1 else f"{times(1 / ratio)} its time", ratio >= factor

    goal = f"{times(factor)} faster" if factor > 1 else f"at most {times(1 / factor)} its time"
    return judged(runs[0].case.name, goal, runs, judge)


def growth(small: Run, large: Run) -> tuple[str, bool]:
    ratio = large.seconds / small.seconds
    return f"{volume(large.peak)}; {times(ratio)}", large.peak <= MOST_MEMORY and ratio <= MOST_GROWTH


def report(runs: list[Run]) -> list[Part]:
    parts = [speed(pair) for case, pair in by_case(runs).items() if case.group in RACES]
    if sizes := [run for run in runs if run.case.group == GROWTH]:
        goal = f"within {volume(MOST_MEMORY)}; at most {times(MOST_GROWTH)} the time of a tenth of it"
        parts.append(judged(f"{sizes[-1].case.name}, {CASE_LENGTH} rows an id", goal, sizes, growth))
    for run in (run for run in runs if run.case.group == CONSISTENCY):
        met = run.solved and run.seconds <= CONSISTENCY_SECONDS
        text = f"`{run.case.name}`: {run.outcome}, in {took(run)}."
        parts.append(Part(Target(CONSISTENCY, f"within {CONSISTENCY_SECONDS} s", took(run), met), text))
    return parts
