"""Speaks to a language server as an editor does, and reads what the server's process has used."""

import itertools
import json
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Self

from measure import BenchmarkError, Command
from report import MEGABYTE
from setting import Bench


class EditorClient:
    """One server, and the file that was opened last. Use it in a `with`."""

    def __init__(self, command: Command, path: Path, text: str) -> None:
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._document: dict[str, str] = {}
        self._last_id = 0
        self._published_at = 0.0
        self.diagnostics: list[Any] = []
        self.request("initialize", {"capabilities": {}})
        self.open(path, text)

    def open(self, path: Path, text: str) -> None:
        """The files that are open stay so."""
        self._document = {"uri": path.resolve().as_uri()}
        self._send("textDocument/didOpen", {"textDocument": {**self._document, "version": 0, "text": text}})
        self._catch_up()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()

    def request(self, method: str, params: dict[str, Any]) -> Any:
        """The result, or None for an error."""
        assert self._process.stdout
        self._last_id += 1
        self._send(method, params, id=self._last_id)
        while header := self._process.stdout.readline():
            while self._process.stdout.readline().strip():
                pass
            message = json.loads(self._process.stdout.read(int(header.split(b":")[1])))
            if "method" not in message:
                return message.get("result")
            if message["method"] == "textDocument/publishDiagnostics" and message["params"]["uri"] == self._document["uri"]:
                self.diagnostics = message["params"]["diagnostics"]
                self._published_at = time.perf_counter()
        raise BenchmarkError(f"the server has ended, with status {self._process.wait()}")

    def ask(self, method: str, line: int = 0, character: int = 0) -> Any:
        """A request about the open file."""
        position = {"line": line, "character": character}
        return self.request(f"textDocument/{method}", {"textDocument": self._document, "position": position})

    def edit(self, line: int, begin: int, end: int, text: str) -> float:
        """Replaces some characters of a line, and gives the seconds until the diagnostics are up to date."""
        start = time.perf_counter()
        place = {"start": {"line": line, "character": begin}, "end": {"line": line, "character": end}}
        changes = [{"range": place, "text": text}]
        self._send("textDocument/didChange", {"textDocument": self._document, "contentChanges": changes})
        self._catch_up()
        if self._published_at < start:
            raise BenchmarkError("an edit was not followed by diagnostics")
        return self._published_at - start

    def keystrokes(self, line: int, text: str, check: Callable[[str], None]) -> Iterator[float]:
        """Types a text into an empty line and deletes it again, without end. Gives the seconds of each edit.

        After each character, `check` gets what has been typed, and may look at `diagnostics`.
        """
        while True:
            for column, character in enumerate(text):
                seconds = self.edit(line, column, column, character)
                check(text[: column + 1])
                yield seconds
            yield self.edit(line, 0, len(text), "")

    def resident_bytes(self) -> int:
        """The server's memory at present."""
        status = Path(f"/proc/{self._process.pid}/status").read_text()
        return 1024 * int(status.split("VmRSS:")[1].split()[0])

    def _catch_up(self) -> None:
        # The server brings its diagnostics up to date before it answers anything.
        self.request("$/unknown", {})

    def _send(self, method: str, params: dict[str, Any], **more: int) -> None:
        assert self._process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._process.stdin.flush()


def report_memory(bench: Bench, subject: str, client: EditorClient, edits: Iterator[object], count: int) -> None:
    """Compares the server's memory after `count` of the edits with that after a tenth of them."""
    sizes = []
    for done, _ in enumerate(itertools.islice(edits, count), 1):
        if done in (count // 10, count):
            sizes.append(client.resident_bytes() / MEGABYTE)
    bench.report.note(f"Memory: {sizes[0]:.1f} MB after {count // 10:,} edits, and {sizes[1]:.1f} MB after {count:,}.")
    bench.report.at_most(f"{subject}, memory after ten times as many edits", sizes[1] / sizes[0], 1.1)
