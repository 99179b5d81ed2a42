"""The cactus plot: how many problems each tool solves, given a time for each."""

from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from .runs import OURS, Run, by_case, of_tool
from .tools import AALTA, BLACK, SPOT

STYLES = {OURS: ("#0072b2", "-"), BLACK: ("#333333", "--"), AALTA: ("#d55e00", "-."), SPOT: ("#009e73", ":")}


def draw(collections: dict[str, list[Run]], path: Path) -> None:
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "cactus", "text.parse_math": False}):
        figure = Figure(figsize=(7.5, 4 * len(collections)), layout="constrained")
        for row, (title, runs) in enumerate(collections.items(), 1):
            panel(figure.add_subplot(len(collections), 1, row), title.replace("`", '"'), runs)
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def panel(axes: Axes, title: str, runs: list[Run]) -> None:
    for tool, (colour, dashes) in STYLES.items():
        if attempts := of_tool(runs, tool):
            seconds = sorted(run.seconds for run in attempts if run.solved)
            label = f"{tool}: {len(seconds)}" + (" (timed without its start)" if tool == SPOT else "")
            axes.plot(range(1, len(seconds) + 1), seconds, color=colour, linestyle=dashes, linewidth=1.8, label=label)
    total = len(by_case(runs))
    axes.set(title=title, xlabel=f"Files solved, of {total}", ylabel="Seconds for each", yscale="log", xlim=(0, total))
    axes.set_ylim(top=runs[0].limit)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda seconds, _: f"{seconds:g}"))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e4e4e4")
    axes.legend(loc="best")
