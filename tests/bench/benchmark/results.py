"""The runs of a section with the setting that they were measured in, and their file."""

import json
import os
import platform
import re
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path

from . import tools
from .problems import Case
from .runs import Run


@dataclass(frozen=True)
class Results:
    setting: str
    runs: list[Run]

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, json.dumps(asdict(self)))

    @staticmethod
    def load(path: Path) -> "Results":
        saved = json.loads(path.read_text())
        return Results(saved["setting"], [Run(**run | {"case": Case(**run["case"])}) for run in saved["runs"]])


def current_setting(quick: bool) -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    machine = f"{os.cpu_count()} cores ({model[1] if model else platform.machine()}), {memory:.0f} GiB"
    setting = f"on {date.today()} with {machine}, {platform.system()}; {', '.join(tools.versions())}"
    return f"{setting}; as a quick trial" if quick else setting


def replace_file(path: Path, text: str) -> None:
    partial = path.with_name(f"{path.name}.partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)
