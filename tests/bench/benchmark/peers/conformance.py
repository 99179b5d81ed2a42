"""The peers on logs: `PEER LOG MODEL` in; out, a line each, the seconds after the imports, and for each constraint
the number of cases that break it."""

import contextlib
import csv
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from ..event_logs import constraints

PM4PY, DECLARE4PY, CSV_READER = "pm4py", "Declare4Py", "csv.reader"

# What pm4py calls the templates that it has.
PM4PY_TEMPLATES = {
    **{name: name for name in ("existence", "absence", "init", "coexistence")},
    **{
        kind + name: short + name
        for kind, short in (("", ""), ("alternate", "alt"), ("chain", "chain"))
        for name in ("response", "precedence", "succession")
    },
    "exactly": "exactly_one",
    "respondedexistence": "responded_existence",
    "notcoexistence": "noncoexistence",
    "notsuccession": "nonsuccession",
    "notchainsuccession": "nonchainsuccession",
}

Check = Callable[[Path, Path], list[int]]


def supports(peer: str, template: str) -> bool:
    if peer == DECLARE4PY:
        return not template.endswith(("succession", "coexistence"))
    return peer != PM4PY or template in PM4PY_TEMPLATES


def is_comparable(peer: str, template: str) -> bool:
    """pm4py reports these two only where the positive template holds, which is not their published meaning."""
    return peer != PM4PY or template not in ("notsuccession", "notchainsuccession")


def load_pm4py() -> Check:
    import pandas
    import pm4py

    def check(log: Path, model: Path) -> list[int]:
        keys = [
            (PM4PY_TEMPLATES[template], names if len(names) > 1 else names[0])
            for _, template, names in constraints(model.read_text())
        ]
        rules: dict[str, dict[object, dict[str, int]]] = {}
        for template, names in keys:
            rules.setdefault(template, {})[names] = {"support": 1, "confidence": 1}
        if log.suffix == ".csv":
            frame = pandas.read_csv(log, dtype=str, keep_default_na=False)
            frame["time:timestamp"] = pandas.to_datetime(frame["time:timestamp"], utc=True, format="ISO8601")
        else:
            frame = pm4py.read_xes(str(log), variant="r4pm")
        cases = pm4py.conformance_declare(frame, rules)
        counts = Counter(tuple(deviation) for case in cases for deviation in case["deviations"])
        return [counts[key] for key in keys]

    return check


def load_declare4py() -> Check:
    # It does not install r4pm, and fails on the logs that pm4py reads with it. None makes a module count as missing.
    sys.modules["r4pm"] = None  # type: ignore[assignment]
    from Declare4Py.D4PyEventLog import D4PyEventLog
    from Declare4Py.ProcessMiningTasks.ConformanceChecking.MPDeclareAnalyzer import MPDeclareAnalyzer
    from Declare4Py.ProcessModels.DeclareModel import DeclareModel

    def check(log: Path, model: Path) -> list[int]:
        events = D4PyEventLog(case_name="case:concept:name")
        events.parse_xes_log(str(log))
        analyzer = MPDeclareAnalyzer(events, DeclareModel().parse_from_file(str(model)), consider_vacuity=True)
        return [int(count) for count in (analyzer.run().get_metric("state") == 0).sum()]

    return check


def only_read(log: Path, _: Path) -> list[int]:
    with log.open(newline="", encoding="utf-8") as file:
        for _row in csv.reader(file):
            pass
    return []


def main() -> None:
    peer, log, model = sys.argv[1:]
    with contextlib.redirect_stdout(sys.stderr):
        check = only_read if peer == CSV_READER else {PM4PY: load_pm4py, DECLARE4PY: load_declare4py}[peer]()
        began = time.perf_counter()
        counts = check(Path(log), Path(model))
    print(time.perf_counter() - began, ",".join(map(str, counts)), sep="\n")


if __name__ == "__main__":
    main()
