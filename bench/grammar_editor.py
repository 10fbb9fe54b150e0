"""The language server for grammars: the time from a keystroke to its diagnostics, and memory over many edits."""

import itertools
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from editor_client import EditorClient, report_memory
from measure import BenchmarkError, Job
from report import print_table
from setting import Bench
from workshop import SAMPLES

TYPED = "fun typed_twice(n: int): list<int> = [n, 2 * n];"


def _keystrokes(client: EditorClient) -> Iterator[float]:
    """In the first line. Each text is broken until the line is whole."""

    def check(typed: str) -> None:
        is_broken = any(found["severity"] == 1 for found in client.diagnostics)
        if is_broken == (typed == TYPED):
            raise BenchmarkError(f"the diagnostics are wrong after `{typed}`")

    return client.keystrokes(0, TYPED, check)


def _with_empty_line(path: Path) -> str:
    return "\n" + path.read_text(encoding="utf-8")


def _completion(client: EditorClient) -> float:
    begun = TYPED[: TYPED.index("n, 2")]
    client.edit(0, 0, 0, begun)
    start = time.perf_counter()
    if client.ask("completion", 0, len(begun))["items"][0]["label"] != "n":
        raise BenchmarkError("completion does not offer the parameter")
    return time.perf_counter() - start


def _latency(bench: Bench) -> None:
    grammar = SAMPLES / "gb/english.ag"
    (check,) = bench.compare("The GB sample, from nothing", Job("agw check", [bench.agw.program, "check", grammar]))
    bench.report.at_most("GB, loading", check.cpu, 0.5, "s")
    largest = max(SAMPLES.glob("gb/lexicon/*.ag"), key=lambda path: path.stat().st_size)
    rows = []
    for module in (SAMPLES / "gb/syntax/grammar.ag", largest):
        with EditorClient([bench.agw.program, "serve"], grammar, grammar.read_text(encoding="utf-8")) as client:
            client.open(module, _with_empty_line(module))
            times = list(itertools.islice(_keystrokes(client), len(TYPED) + 1))
            figures = (statistics.median(times), max(times), _completion(client))
        name = str(module.relative_to(grammar.parent))
        rows.append([name, *(f"{1000 * seconds:.0f}" for seconds in figures), f"{figures[0] / check.wall:.2f}"])
        bench.report.at_most(f"GB, from a keystroke in {name} to its diagnostics", 1000 * figures[0], 150, "ms")
    bench.report.heading("Typing in the GB sample")
    print_table(["File", "Median (ms)", "Slowest (ms)", "Completion (ms)", "Median to agw check"], rows)


def _memory(bench: Bench) -> None:
    grammar = SAMPLES / "calc/calc.ag"
    methods = itertools.cycle(("documentSymbol", "completion", "hover"))
    with EditorClient([bench.agw.program, "serve"], grammar, _with_empty_line(grammar)) as client:
        edits = (client.ask(next(methods), 0, done % len(TYPED)) for done, _ in enumerate(_keystrokes(client), 1))
        report_memory(bench, "agw serve", client, edits, bench.size(10_000, 20))


def serve(bench: Bench) -> None:
    """Typing in the GB sample's grammar, and 10,000 edits of the calculator's."""
    _latency(bench)
    _memory(bench)
