"""Opens what `--html` and `--svg` write in Chromium, and measures it.

SOLVE names the command, CHROMIUM the browser, and SCREENSHOTS a folder in which to keep a picture of each view.
"""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from chromium import Chromium

HERE = Path(__file__).parent
REPOSITORY = HERE.parent.parent
SOLVE = Path(os.environ.get("SOLVE", REPOSITORY / "target/release/solve")).resolve()
FAULTS = (HERE / "faults.js").read_text()
# The scheme, the medium and the width. Paper is light even for a reader who prefers the dark.
VIEWS = {
    "light": ("light", "screen", 1100),
    "dark": ("dark", "screen", 1100),
    "print": ("dark", "print", 720),
    "phone": ("light", "screen", 400),
}

MARKUP = "<img src=x onerror=f()>"
NAMES = [MARKUP, "</text></svg><script>", "]]>&amp;", "W" * 200, "注文を受け付ける", "שלום", "🙂🙂🙂"]
QUOTED = [f'"{name}"' for name in NAMES]
INPUTS = {
    "names.dw": f"labels {', '.join(QUOTED)}\n"
    + "".join(f"ltl G F {name}\n" for name in QUOTED)
    + f"claim {'long_' * 40}: G !{QUOTED[0]} | G !{QUOTED[3]} | G !{QUOTED[4]}\n",
    "names.csv": "case,event\n" + "".join(f'"{name}\u202e\x1b\uffff",{name}\n' for name in NAMES) * 2,
    "keys.dw": f"labels {', '.join(QUOTED)}\nltl G !({' | '.join(QUOTED)})\n",
    "ring.dw": "labels a  key a  automaton { initial s0\n"
    + "".join(f"s{state} -> s{(state + 1) % 200} on a\n" for state in range(200))
    + "}\nclaim short: G !@s100\n",
}
QUESTIONS = {
    "claims": ["examples/files.dw"],
    "automata": ["examples/crossing.dw"],
    "model": ["examples/queue.dw"],
    "unsat": ["examples/queue.dw", "--finite"],
    "prove": ["-f", "G (a & b & c & d & e & f & g)", "--prove", "G !Y Y Y Y a"],
    "unknown": ["examples/queue.dw", "--timeout", "0"],
    "protocol": ["examples/protocols/rolling-deploy.dw", "--claim", "one_version", "--no-warnings"],
    "finite": ["examples/protocols/order-fulfilment.dw", "--claim", "refund_means_cancelled", "--no-warnings"],
    "long": ["ring.dw", "--no-warnings"],
    "names": ["names.dw"],
    "log": ["examples/files.dw", "--log", "examples/files.csv", "--value", "file"],
    "log-names": ["keys.dw", "--log", "names.csv"],
}


class Pictures(unittest.TestCase):
    folder: Path
    browser: Chromium

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        (cls.folder / "examples").symlink_to(REPOSITORY.resolve() / "examples")
        for name, text in INPUTS.items():
            (cls.folder / name).write_text(text, encoding="utf-8")
        for name, question in QUESTIONS.items():
            command = [str(SOLVE), *question, "--html", f"{name}.html", "--svg", f"{name}.svg"]
            solved = subprocess.run(command, cwd=cls.folder, capture_output=True, text=True, check=False)
            assert solved.returncode in (0, 1, 3), solved.stderr
        cls.browser = Chromium(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def open(self, name: str, view: str = "light") -> None:
        self.browser.emulate(*VIEWS[view])
        self.browser.open(self.folder / name)

    def test_each_file_is_legible_in_each_view_and_asks_for_nothing(self) -> None:
        pages, timelines = sorted(self.folder.glob("*.html")), sorted(self.folder.glob("*.svg"))
        self.assertEqual((len(pages), len(timelines)), (len(QUESTIONS), len(QUESTIONS) - 2))
        for path in pages + timelines:
            self.open(path.name)
            for view in VIEWS if path in pages else ["light", "dark"]:
                with self.subTest(file=path.name, view=view):
                    self.browser.emulate(*VIEWS[view])
                    if folder := os.environ.get("SCREENSHOTS"):
                        Path(folder).mkdir(parents=True, exist_ok=True)
                        Path(folder, f"{path.name}.{view}.png").write_bytes(self.browser.screenshot())
                    self.assertEqual(self.browser.evaluate(FAULTS), [])
                    self.assertEqual(self.browser.requests, [path.resolve().as_uri()])

    def test_the_ground_is_dark_only_on_a_dark_screen(self) -> None:
        grounds = {
            "claims.html": "getComputedStyle(document.documentElement).backgroundColor",
            "claims.svg": "getComputedStyle(document.querySelector('.ground')).fill",
        }
        for name, ground in grounds.items():
            for view in VIEWS:
                self.open(name, view)
                self.assertEqual(self.browser.evaluate(ground) == "rgb(255, 255, 255)", view != "dark", (name, view))

    def test_hostile_names_stay_text(self) -> None:
        for name in ["names.html", "names.svg", "log-names.html", "log-names.svg"]:
            self.open(name)
            text = self.browser.evaluate("document.documentElement.textContent")
            self.assertIn(MARKUP, text, name)
            self.assertFalse(set(text) & set("\u202e\x1b\uffff"), name)

    def test_time_runs_to_the_right_and_each_value_has_its_lane(self) -> None:
        self.open("model.svg")
        places = self.browser.evaluate(
            "[...document.querySelectorAll('.box')].map(it => it.getBoundingClientRect().toJSON())"
        )
        heights = sorted({place["y"] for place in places})
        lanes = [heights.index(place["y"]) + 1 for place in sorted(places, key=lambda place: place["x"])]
        self.assertEqual(lanes, [1, 2, 1, 3, 4, 2])

    def test_the_measuring_finds_faults(self) -> None:
        spoilers = {
            "overlap": ("text.caption", "fontSize", "60px"),
            "clipped": ("text.title", "translate", "-30px"),
            "out of its box": ("text.name", "letterSpacing", "9px"),
            "low contrast": ("text.state", "fill", "#cccccc"),
            "too wide": ("table", "width", "3000px"),
        }
        for fault, (selector, name, value) in spoilers.items():
            self.open("claims.html")
            self.browser.evaluate(f"document.querySelectorAll('{selector}').forEach(it => it.style.{name} = '{value}')")
            self.assertIn(fault, [found.split(":")[0] for found in self.browser.evaluate(FAULTS)])
