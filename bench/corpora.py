"""Many sentences: NLTK's large grammars, and threads."""

import math
import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import inputs
from measure import Job, agree, expect, race, run
from report import MEGABYTE, print_table
from setting import Bench
from workshop import GRAMMARS, generated, script, tree_counts

# With LeftCornerChartParser, the fastest of NLTK's chart parsers on both grammars. peers/count_nltk.py runs any.
NLTK_PARSER = "IncrementalLeftCornerChartParser"

# agw gets the corpus over and over, up to this many sentences, so that they outweigh its loading.
AGW_SENTENCES = 8000


@dataclass(frozen=True)
class _Cost:
    """The CPU seconds for loading the grammar and for one pass over the sentences, and the peak memory."""

    label: str
    loading: float
    parsing: float
    peak: int

    @property
    def total(self) -> float:
        return self.loading + self.parsing


def _agw_cost(bench: Bench, source: Path, corpus: Path, counts: list[str]) -> _Cost:
    passes = AGW_SENTENCES // len(counts) + 1
    nothing, repeated = corpus.with_name("nothing.txt"), corpus.with_name("repeated.txt")
    nothing.write_text("")
    repeated.write_text(corpus.read_text() * passes)

    command = bench.agw.parse(bench.agw.imported(source), "--lines", "--count", "--json")
    # The status is 1 because some sentences have no tree.
    both = [Job("agw parse", command, text, tree_counts, statuses=(0, 1)) for text in (nothing, repeated)]
    loading, whole = race(both, bench.runs)
    expect("\n".join(counts * passes), whole)
    parsing = (whole.cpu - loading.cpu) / passes if whole.cpu > loading.cpu else math.nan
    return _Cost(whole.job.label, loading.cpu, parsing, whole.peak)


def _peer_cost(job: Job, counts: list[str]) -> _Cost:
    """A peer runs once. After its counts it prints its own CPU seconds for loading and for parsing."""
    result = run(job)
    answer, _, seconds = result.answer.rpartition("\n")
    expect("\n".join(counts), replace(result, answer=answer))
    loading, parsing = map(float, seconds.split())
    return _Cost(job.label, loading, parsing, result.peak)


def _print_costs(*costs: _Cost) -> None:
    rows = [
        [
            cost.label,
            f"{cost.loading:.3f}",
            f"{cost.parsing:.4f}",
            f"{cost.parsing / costs[0].parsing:.1f}",
            f"{cost.total / costs[0].total:.1f}",
            f"{cost.peak / MEGABYTE:.1f}",
        ]
        for cost in costs
    ]
    print_table(["Program", "Loading (s)", "Sentences (s)", "Ratio", "Ratio with loading", "Peak (MB)"], rows)


def _large_grammar(bench: Bench, name: str, with_loading: int) -> _Cost | None:
    """Compares the three programs, and gives agw's cost. `with_loading` is the target against NLTK."""
    source, suite = bench.data / f"{name.lower()}.cfg", bench.data / f"{name.lower()}_sentences.txt"
    bench.report.heading(name)
    if not (source.is_file() and suite.is_file()):
        bench.report.note(f"Skipped: {source} or {suite.name} is missing. Name NLTK's large_grammars with --data.")
        return None

    entries = re.findall(r"^(\d+) ?: (.*)$", suite.read_text(encoding="latin-1"), re.MULTILINE)
    entries = entries[: bench.size(len(entries), 10)]
    counts = [count for count, _ in entries]
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "sentences.txt")
        corpus.write_text("".join(f"{sentence}\n" for _, sentence in entries))
        ours = _agw_cost(bench, source, corpus, counts)
        marpa = _peer_cost(Job("Marpa", script("count_marpa.pl", source), corpus), counts)
        nltk = _peer_cost(Job(f"NLTK {NLTK_PARSER}", script("count_nltk.py", NLTK_PARSER, source), corpus), counts)

    _print_costs(ours, marpa, nltk)
    bench.report.note(
        f"Each program gives the published count for all {len(counts)} sentences. Marpa's time is for recognising "
        "them and building their forests. It leaves out the counting, which is done in Perl."
    )
    for peer, cost, factor, in_all in (("NLTK", nltk, 100, with_loading), ("Marpa", marpa, 1, 1)):
        bench.report.at_least(f"{name}, sentences alone: speed against {peer}", cost.parsing / ours.parsing, factor)
        bench.report.at_least(f"{name}, with loading: speed against {peer}", cost.total / ours.total, in_all)
    return ours


def atis(bench: Bench) -> None:
    """The ATIS sentences, counted, against NLTK and Marpa."""
    _large_grammar(bench, "ATIS", 100)


def commandtalk(bench: Bench) -> None:
    """The same for CommandTalk, and the time to load it."""
    if cost := _large_grammar(bench, "CommandTalk", 30):
        bench.report.at_most("CommandTalk: loading under agw parse", cost.loading, 2, "s")


def jobs(bench: Bench) -> None:
    """Two threads against one on a corpus, in wall time."""
    for work, grammar, corpus in (
        ("ambiguous lines", "catalan.ag", generated(inputs.lines_of_letters, bench.size(5000))),
        ("short lines", "calc.ag", generated(inputs.lines_of_arithmetic, bench.size(300_000))),
    ):
        command = bench.agw.native(GRAMMARS / grammar, "--lines", "--count", "--json")
        one, two = bench.compare(
            f"Threads, {work}",
            *(Job(f"--jobs {count}", [*command, "--jobs", count], corpus, answer=str) for count in ("1", "2")),
        )
        agree(one, two)
        bench.report.at_least(f"--jobs 2, {work}: throughput against one job", one.wall / two.wall, 1.7)
