"""Scores a grammar of English on a table in the format of CoLA (Warstadt, Singh and Bowman 2019), which you supply.

It prints the share of good sentences that are accepted, that of bad ones rejected, and the Matthews correlation.
A sentence that reaches a limit counts as rejected.
"""

import argparse
import json
import math
import subprocess
import sys
from collections import Counter
from pathlib import Path

ENGLISH = Path(__file__).resolve().parents[2] / "samples/gb/english.ag"


def judgements(table: Path, sources: list[str]) -> list[tuple[bool, str]]:
    """The columns are the source, 1 or 0, the author's own mark, and the sentence."""
    found = []
    for number, line in enumerate(table.read_text(encoding="utf-8").splitlines(), 1):
        row = line.split("\t")
        if len(row) != 4 or row[1] not in ("0", "1") or not row[3].strip():
            sys.exit(f"{table}:{number}: error: expected a source, 1 or 0, a mark and a sentence, between tabs")
        if not sources or row[0] in sources:
            found.append((row[1] == "1", row[3]))
    return found


def verdicts(agw: str, grammar: Path, sentences: list[str]) -> list[bool]:
    command = [agw, "parse", str(grammar), "--lines", "--json"]
    run = subprocess.run(command, input="\n".join(sentences), capture_output=True, encoding="utf-8", check=False)
    answers = [json.loads(line)["accepted"] for line in run.stdout.splitlines()]
    if len(answers) != len(sentences):
        sys.exit(f"error: {len(answers)} answers for {len(sentences)} sentences\n{run.stderr}")
    return answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--agw", default="build/bin/agw")
    parser.add_argument("--grammar", type=Path, default=ENGLISH)
    parser.add_argument("--sources", nargs="+", default=[], help="only these sources (default: all)")
    options = parser.parse_args()

    try:
        rows = judgements(options.table, options.sources)
        accepted = verdicts(options.agw, options.grammar, [sentence for _, sentence in rows])
    except OSError as error:
        sys.exit(f"error: {error}")
    count = Counter(zip((good for good, _ in rows), accepted, strict=True))
    kept, lost, let_in, starred = count[True, True], count[True, False], count[False, True], count[False, False]
    if kept + lost == 0 or let_in + starred == 0:
        sys.exit("error: the score needs both good and bad sentences")
    spread = math.sqrt((kept + lost) * (let_in + starred) * (kept + let_in) * (lost + starred))
    print(f"good accepted: {kept} of {kept + lost} ({kept / (kept + lost):.1%})")
    print(f"bad rejected: {starred} of {let_in + starred} ({starred / (let_in + starred):.1%})")
    print(f"Matthews correlation: {(kept * starred - lost * let_in) / spread if spread else 0:.3f}")


if __name__ == "__main__":
    main()
