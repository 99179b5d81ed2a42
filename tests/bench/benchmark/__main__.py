"""Measures datalasso beside its peers. The report goes to standard output, and each run to standard error.

The exit code is 1 if datalasso failed or one of its verdicts is disputed. A missed target is only reported.
"""

import argparse
import math
import shutil
import sys
import time
from collections.abc import Collection
from pathlib import Path

from . import cactus, problems, report
from .bench import QUICK_LIMIT, Bench
from .disputes import disputes
from .event_logs import LogFiles
from .process import TIME
from .results import Results, current_setting, replace_file
from .sections import SECTIONS, corpus, sets

ROOT = Path(__file__).resolve().parents[3]
LOG_PYTHON = ROOT / "target/venv-logs/bin/python"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="benchmark", description=__doc__)
    add = parser.add_argument
    add("folders", nargs="*", type=Path, help="folders of .pltl, .ltl and .hoa files, for the section `corpus`")
    add("--only", type=sections, default=list(SECTIONS), metavar="A,B", help=f"some of: {', '.join(SECTIONS)}")
    add("--keep", action="store_true", help="also report the other sections, as they were last measured")
    add("--write", type=Path, metavar="PAGE", help="put the report into this page, and cactus.svg beside it")
    add("--cases", type=Path, metavar="SCRIPT", help="a Python file with `all_cases()`, for the section `sets`")
    add("--sets", type=set_names, default=list(sets.GOALS), metavar="A,B", help=f"some of: {', '.join(sets.GOALS)}")
    add("--small", type=Path, default=ROOT / "tests/cases", metavar="PATH", help="a folder of .dw files, or a .jsonl")
    add("--log", type=Path, metavar="XES", help="an event log, which may be gzipped, for the section `logs`")
    add("--declare", type=Path, metavar="DECL", help="a Declare model for that log")
    add("--log-python", type=Path, default=LOG_PYTHON, metavar="PATH", help="a Python with requirements-logs.txt")
    add("--timeout", type=positive, default=3, metavar="S", help="for each file of the folders (default: 3)")
    add("--long-timeout", type=positive, default=30, metavar="S", help="in `large`, `growth`, `beyond` (default: 30)")
    add("--seeds", type=positive, default=3, metavar="N", help="for each problem of `families` (default: 3)")
    add("--quick", action="store_true", help=f"a trial, with small sizes and time-outs of {QUICK_LIMIT} s")
    add("--bin", type=Path, default=ROOT / "target/release", metavar="DIR", help="where solve and verify are")
    add("--results", type=Path, default=ROOT / "target/bench", metavar="DIR", help="where runs are saved as JSON")
    return parser.parse_args()


def sections(text: str) -> list[str]:
    return some_of(SECTIONS, text)


def set_names(text: str) -> list[str]:
    return some_of(sets.GOALS, text)


def some_of(choices: Collection[str], text: str) -> list[str]:
    names = text.split(",") if text else []
    if unknown := [name for name in names if name not in choices]:
        raise argparse.ArgumentTypeError(f"`{unknown[0]}` is not one of {', '.join(choices)}")
    return names


def positive(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise ValueError(text)
    return float(text)


def prepare(options: argparse.Namespace) -> Bench:
    """Finds what is wrong with the options before anything is measured."""
    binaries = options.bin.resolve()
    for program in (TIME, binaries / "solve", binaries / "verify"):
        if not shutil.which(program):
            raise ValueError(f"{program}: no such program")
    if options.write:
        report.splice(options.write.read_text(encoding="utf-8"), "")
    if len({folder.resolve().name for folder in options.folders}) < len(options.folders):
        raise ValueError("the folders need different names, by which the report tells them apart")
    files = [problem for folder in options.folders for problem in problems.from_folder(folder, corpus.SUFFIXES)]
    path = options.small
    small = problems.from_lines(path) if path.is_file() else problems.from_folder(path, (".dw",))
    cases = problems.from_script(options.cases, options.sets) if options.cases else []
    limits = options.timeout, options.long_timeout
    return Bench(binaries, files, small, cases, *limits, math.ceil(options.seeds), options.quick, log_files(options))


def log_files(options: argparse.Namespace) -> LogFiles | None:
    if not (options.log or options.declare):
        return None
    if not (options.log and options.declare):
        raise ValueError("--log and --declare go together")
    for path in (options.log, options.declare, options.log_python):
        if not path.is_file():
            raise ValueError(f"{path}: no such file")
    return LogFiles(options.log, options.declare, options.log_python)


def gather(bench: Bench, options: argparse.Namespace) -> dict[str, Results]:
    setting, results = current_setting(bench.quick), {}
    for name, section in SECTIONS.items():
        path, began = options.results / f"{name}.json", time.perf_counter()
        if name in options.only and (runs := section.measure(bench)):
            results[name] = Results(setting, runs)
            results[name].save(path)
            print(f"{name}: measured in {time.perf_counter() - began:.0f} s", file=sys.stderr)
        elif options.keep and path.exists():
            results[name] = Results.load(path)
    if not results:
        raise ValueError("nothing to report: `corpus` needs a folder, `sets` --cases, `logs` --log, --keep a run")
    return results


def write(page: Path, results: dict[str, Results]) -> None:
    plot = page.with_name("cactus.svg")
    if "corpus" in results:
        cactus.draw(corpus.collections(results["corpus"].runs), plot)
    replace_file(page, report.splice(page.read_text(encoding="utf-8"), report.render(results, plot.name)))


def main() -> int:
    options = parse_arguments()
    results = gather(prepare(options), options)
    print(report.render(results))
    faults = [dispute for section in results.values() for dispute in disputes(section.runs) if dispute.ours]
    for fault in faults:
        print(f"error: {fault.problem}: {fault.what}", file=sys.stderr)
    if options.write and not faults:
        write(options.write, results)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
