"""A headless Chromium, driven through the DevTools protocol on a pair of pipes."""

import base64
import fcntl
import json
import os
import select
import shutil
import subprocess
from pathlib import Path
from typing import Any

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
]
# The descriptors on which Chromium reads commands and writes replies.
COMMANDS, REPLIES = 3, 4
PATIENCE_SECONDS = 60


def program() -> str:
    names = (
        [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else ["chromium", "chromium-browser", "google-chrome"]
    )
    for name in names:
        if found := shutil.which(name):
            return found
    raise FileNotFoundError(f"cannot find {names[0]}: install Chromium, or set CHROMIUM to its path")


class Chromium:
    """One tab. `requests` has the addresses that it has asked for since the last page was opened."""

    def __init__(self, profile: Path) -> None:
        its_input, self._commands = os.pipe()
        self._replies, its_output = os.pipe()

        def connect() -> None:
            # Either pipe may have one of the two numbers already.
            copies = [fcntl.fcntl(pipe, fcntl.F_DUPFD_CLOEXEC, REPLIES + 1) for pipe in (its_input, its_output)]
            os.dup2(copies[0], COMMANDS)
            os.dup2(copies[1], REPLIES)

        # Chromium refuses to start as root with its sandbox.
        sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
        command = [program(), *FLAGS, *sandbox, f"--user-data-dir={profile}", "about:blank"]
        quiet = subprocess.DEVNULL
        self._process = subprocess.Popen(command, preexec_fn=connect, close_fds=False, stdout=quiet, stderr=quiet)
        os.close(its_input)
        os.close(its_output)
        self._buffer = b""
        self._number = 0
        self._session: dict[str, str] = {}
        self._is_loaded = False
        self.requests: list[str] = []
        target = self._call("Target.createTarget", url="about:blank")["targetId"]
        self._session = {"sessionId": self._call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        self._call("Page.enable")
        self._call("Network.enable")

    def close(self) -> None:
        """Chromium ends when its pipe does."""
        os.close(self._commands)
        try:
            self._process.wait(PATIENCE_SECONDS)
        finally:
            self._process.kill()
            os.close(self._replies)

    def open(self, path: Path) -> None:
        self.requests, self._is_loaded = [], False
        self._call("Page.navigate", url=path.resolve().as_uri())
        while not self._is_loaded:
            self._receive()

    def emulate(self, scheme: str = "light", media: str = "screen", width: int = 1100) -> None:
        self._call(
            "Emulation.setEmulatedMedia", media=media, features=[{"name": "prefers-color-scheme", "value": scheme}]
        )
        self._call("Emulation.setDeviceMetricsOverride", width=width, height=400, deviceScaleFactor=1, mobile=False)

    def evaluate(self, script: str) -> Any:  # noqa: ANN401
        reply = self._call("Runtime.evaluate", expression=script, returnByValue=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(reply["exceptionDetails"])
        return reply["result"].get("value")

    def screenshot(self) -> bytes:
        """The whole page, as PNG."""
        clip = {**self._call("Page.getLayoutMetrics")["cssContentSize"], "scale": 1}
        return base64.b64decode(self._call("Page.captureScreenshot", clip=clip, captureBeyondViewport=True)["data"])

    def pdf(self) -> bytes:
        return base64.b64decode(self._call("Page.printToPDF")["data"])

    def _call(self, method: str, **parameters: object) -> dict[str, Any]:
        self._number += 1
        command = {"id": self._number, "method": method, "params": parameters, **self._session}
        with os.fdopen(self._commands, "wb", closefd=False) as pipe:
            pipe.write(json.dumps(command).encode() + b"\0")
        while (message := self._receive()).get("id") != self._number:
            pass
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return dict(message["result"])

    def _receive(self) -> dict[str, Any]:
        while b"\0" not in self._buffer:
            is_ready = select.select([self._replies], [], [], PATIENCE_SECONDS)[0]
            if not is_ready or not (chunk := os.read(self._replies, 1 << 20)):
                raise ConnectionError("Chromium does not answer")
            self._buffer += chunk
        text, self._buffer = self._buffer.split(b"\0", 1)
        message: dict[str, Any] = json.loads(text)
        if message.get("method") == "Network.requestWillBeSent":
            self.requests.append(message["params"]["request"]["url"])
        self._is_loaded |= message.get("method") == "Page.loadEventFired"
        return message
