"""Folders of formulas and automata, beside the peers that read them."""

from statistics import geometric_mean, median

from .. import tools
from ..bench import Bench
from ..markdown import NOTHING, Part, Target, table, times, volume
from ..runs import OURS, UNSUPPORTED, Run, by_case, of_tool

TITLE = "Formulas and automata from folders"
SUFFIXES = (".pltl", ".ltl", ".hoa")
SHARE = 3 / 4


def measure(bench: Bench) -> list[Run]:
    ltl_peers = tools.ltl_peers()
    runs = []
    for problem in bench.corpus:
        peers: list[tools.Tool] = [tools.spot] if problem.case.suffix == ".hoa" else ltl_peers
        runs += [bench.once(tool, problem, bench.corpus_limit) for tool in (bench.ours, *peers)]
    return runs


def collections(runs: list[Run]) -> dict[str, list[Run]]:
    """The formulas of each folder, and its automata."""
    groups: dict[str, list[Run]] = {}
    for run in runs:
        kind = "Automata" if run.case.suffix == ".hoa" else "Formulas"
        groups.setdefault(f"{kind} in `{run.case.group}`", []).append(run)
    return groups


def report(runs: list[Run]) -> list[Part]:
    return [report_collection(name, group) for name, group in collections(runs).items()]


def report_collection(name: str, runs: list[Run]) -> Part:
    total, limit = len(by_case(runs)), runs[0].limit
    solved = {run.tool: [other for other in of_tool(runs, run.tool) if other.solved] for run in runs}
    ours = {run.case: run for run in solved[OURS]}
    rows = []
    for tool, finished in solved.items():
        others = {run.case for run in runs if run.solved and run.tool != tool}
        verdicts = [sum(run.outcome == verdict for run in finished) for verdict in ("SAT", "UNSAT")]
        alone = sum(run.case not in others for run in finished)
        unread = sum(run.outcome == UNSUPPORTED for run in of_tool(runs, tool))
        ratios = [run.seconds / ours[run.case].seconds for run in finished if run.case in ours]
        ratio = times(geometric_mean(ratios)) if ratios else NOTHING
        peak = volume(max((run.peak for run in finished), default=0))
        rows.append([tool, len(finished), *verdicts, alone, unread, ratio, peak])
    header = ["Tool", "Solved", "SAT", "UNSAT", "By it alone", "Unsupported", "Time ratio", "Most memory"]
    text = f"{name}: {total} files, {limit:g} s each."
    if sizes := [run.certificate for run in ours.values()]:
        text += f" The median certificate has {volume(median(sizes))}, the largest {volume(max(sizes))}."
    text += "\n\n" + table(header, rows)

    peers = {tool: len(finished) for tool, finished in solved.items() if tool != OURS}
    measured = f"{len(ours)} of {total}; " + ", ".join(f"{tool} {count}" for tool, count in peers.items())
    if runs[0].case.suffix == ".hoa":
        return Part(Target(name, "none", measured, None), text)
    goal = f"{SHARE:.0%} within {limit:g} s each, and more than any one peer"
    return Part(Target(name, goal, measured, len(ours) >= SHARE * total and len(ours) > max(peers.values())), text)
