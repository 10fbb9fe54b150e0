"""The language server of the Lua sample: the time from a keystroke to its diagnostics, and memory over many edits."""

import itertools
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from editor_client import EditorClient
from measure import BenchmarkError, Command
from report import MEGABYTE, print_table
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
    """Types a line and deletes it again, without end. Most of the texts on the way are broken."""
    while True:
        for column, character in enumerate(TYPED):
            yield client.edit(line, column, column, character)
        if client.diagnostics:
            raise BenchmarkError(f"the whole line has an error: {client.diagnostics[0]['message']}")
        yield client.edit(line, 0, len(TYPED), "")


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
    edits = bench.size(10_000)
    sizes = []
    with EditorClient(command, path, text) as client:
        for count, _ in zip(range(1, edits + 1), _keystrokes(client, line), strict=False):
            client.ask(("semanticTokens/full", "documentSymbol", "completion")[count % 3], line)
            if count in (edits // 10, edits):
                sizes.append(client.resident_bytes() / MEGABYTE)
    bench.report.note(f"Memory: {sizes[0]:.1f} MB after {edits // 10:,} edits, and {sizes[1]:.1f} MB after {edits:,}.")
    bench.report.at_most("Lua, memory after ten times as many edits", sizes[1] / sizes[0], 1.1)
