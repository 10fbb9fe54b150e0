"""The language server of the Lua sample: the time from a keystroke to its diagnostics, and memory over many edits."""

import itertools
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from editor_client import EditorClient, report_memory
from measure import BenchmarkError, Command
from report import print_table
from setting import Bench
from workshop import SAMPLES

PENLIGHT = Path("/usr/share/lua/5.1/pl")
TYPED = "local function twice(n) if n > 1 then return {n, 2 * n} end end print(twice('a'))"


def _text(lines: int) -> tuple[str, int]:
    """At least so many lines of Penlight, and the number of an empty one near the middle."""
    parts: list[str] = []
    for path in sorted(PENLIGHT.glob("*.lua")):
        if sum(part.count("\n") for part in parts) < lines:
            parts.append(f"do\n{path.read_text(encoding='latin-1')}\nend\n")
    if not parts:
        raise BenchmarkError(f"there is no Lua in {PENLIGHT}; install lua-penlight")
    before, after = "".join(parts[: len(parts) // 2]), "".join(parts[len(parts) // 2 :])
    return f"{before}\n{after}", before.count("\n")


def _keystrokes(client: EditorClient, line: int) -> Iterator[float]:
    """Most of the texts on the way are broken."""

    def check(typed: str) -> None:
        if typed == TYPED and client.diagnostics:
            raise BenchmarkError(f"the whole line has an error: {client.diagnostics[0]['message']}")

    return client.keystrokes(line, TYPED, check)


def _after_an_edit(client: EditorClient, line: int, method: str) -> float:
    client.edit(line, 0, 0, TYPED)
    start = time.perf_counter()
    if not client.ask(method, line, TYPED.rindex("twice")):
        raise BenchmarkError(f"{method} gives nothing")
    seconds = time.perf_counter() - start
    client.edit(line, 0, len(TYPED), "")
    return seconds


def editor(bench: Bench) -> None:
    """Typing in 10,000 lines of Lua, and 10,000 edits of a smaller file."""
    grammar, path = SAMPLES / "lua/lua.ag", Path("typed.lua")
    command: Command = [bench.agw.program, "serve", grammar]
    text, line = _text(bench.size(10_000, 10))
    bench.report.heading(f"An editor on {len(text.splitlines()):,} lines of Lua")
    with EditorClient(command, path, text) as client:
        times = sorted(itertools.islice(_keystrokes(client, line), len(TYPED) + 1))
        rows = [("Diagnostics: the median", statistics.median(times)), ("Diagnostics: the slowest", times[-1])]
        for method in ("definition", "references", "completion", "semanticTokens/full", "documentSymbol"):
            rows.append((f"The first {method} after an edit", _after_an_edit(client, line, method)))
    print_table(["Work", "Wall (ms)"], [[work, f"{1000 * seconds:.1f}"] for work, seconds in rows])
    bench.report.at_most("Lua, from a keystroke to its diagnostics: the median", 1000 * rows[0][1], 50, "ms")

    text, line = _text(1)
    methods = itertools.cycle(("documentSymbol", "completion", "semanticTokens/full"))
    with EditorClient(command, path, text) as client:
        edits = (client.ask(next(methods), line) for _ in _keystrokes(client, line))
        report_memory(bench, "Lua", client, edits, bench.size(10_000))
