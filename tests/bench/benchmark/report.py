"""The report in Markdown, and its place in a page."""

from statistics import median

from .disputes import disputes
from .markdown import Target, table, times
from .results import Results
from .runs import OURS, UNVERIFIED, Run, of_tool
from .sections import SECTIONS

BEGIN, END = "<!-- begin report -->", "<!-- end report -->"
SLOW, VERIFY_SHARE = 0.5, 1 / 4


def render(results: dict[str, Results], plot: str | None = None) -> str:
    runs = [run for section in results.values() for run in section.runs]
    targets, details = [], []
    for name, section in results.items():
        parts = SECTIONS[name].report(section.runs)
        targets += [part.target for part in parts]
        details += [f"### {SECTIONS[name].TITLE}", *(part.text for part in parts if part.text)]
        if name == "corpus" and plot:
            details.append(f"![How many files each tool solves within a given time]({plot})")
    verdicts = {True: "yes", False: "**no**", None: ""}
    rows = [[t.what, t.goal, t.measured, verdicts[t.met]] for t in (*targets, verification(runs))]
    summary = table(["What", "Target", "Measured", "Met"], rows, right=False)
    disputed = [[f"`{dispute.problem}`", dispute.what] for dispute in disputes(runs)]
    agreement = table(["Problem", "What happened"], disputed, right=False) if disputed else "None."
    return "\n\n".join([settings(results), summary, *details, "### Disagreements and failures", agreement])


def settings(results: dict[str, Results]) -> str:
    sections: dict[str, list[str]] = {}
    for name, section in results.items():
        sections.setdefault(section.setting, []).append(f"`{name}`")
    scopes = {setting: f" ({', '.join(names)})" if len(sections) > 1 else "" for setting, names in sections.items()}
    return "\n".join(f"Measured {setting}{scope}." for setting, scope in scopes.items())


def verification(runs: list[Run]) -> Target:
    """Over all sections. A check that ran out of time counts as endless."""
    slow = {run.case: run for run in of_tool(runs, OURS) if run.seconds > SLOW}.values()
    ratios = [run.verify_seconds / run.seconds for run in slow if run.solved]
    ratios += [float("inf") for run in slow if run.outcome == UNVERIFIED]
    goal = f"at most {times(VERIFY_SHARE)} the time of `solve`, at the median where that is over {SLOW} s"
    if not ratios:
        return Target("`verify`", goal, "no problem took that long", None)
    measured = f"{times(median(ratios))} over {len(ratios)} problems"
    return Target("`verify`", goal, measured, median(ratios) <= VERIFY_SHARE)


def splice(page: str, report: str) -> str:
    before, begin, rest = page.partition(BEGIN)
    _, end, after = rest.partition(END)
    if not end:
        raise ValueError(f"the page needs the lines {BEGIN} and {END}")
    return f"{before}{begin}\n\n{report}\n\n{end}{after}"
