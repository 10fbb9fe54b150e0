"""How long an author waits for `agw sentences`."""

import json
import tempfile
from pathlib import Path

from measure import Command, Job, expect, run
from setting import Bench
from workshop import SAMPLES


def _count_accepted(output: str) -> str:
    return str(sum(json.loads(line)["accepted"] for line in output.splitlines()))


def sentences(bench: Bench) -> None:
    """1,000 random sentences of the English model."""
    count = bench.size(1000)
    grammar = SAMPLES / "gb/english.ag"
    command: Command = [
        bench.agw.program,
        "sentences",
        grammar,
        "--random",
        str(count),
        "--seed",
        "1",
    ]
    (drawn,) = bench.compare(
        f"{count:,} random sentences of English",
        Job("agw sentences", command),
        slow=True,
    )
    lines = drawn.answer.splitlines()
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "sentences.txt")
        corpus.write_text("".join(f"{line}\n" for line in lines))
        check = Job(
            "Parse",
            bench.agw.parse(grammar, "--lines", "--json"),
            corpus,
            answer=_count_accepted,
        )
        expect(str(count), run(check))
    words = drawn.answer.split()
    bench.report.note(
        f"{len(words) / count:.1f} words a sentence, and {len(set(words)):,} different words."
    )
    bench.report.at_least(
        "random sentences of English: different ones",
        100 * len(set(lines)) / count,
        100,
        "%",
    )
    bench.report.at_most(f"{count:,} random sentences of English", drawn.cpu, 60, "s")
