"""Usage: agw_threads.py JOBS COUNT. Judges sentences of English with `parse_many`.

It prints the verdicts, and then the seconds by the clock that they took, without the loading of the grammar.
"""

import sys
import time
from itertools import cycle, islice

import agw


def main(jobs: int, count: int) -> None:
    english = agw.Grammar.load(agw.SAMPLES / "gb/english.ag")
    lines = (agw.SAMPLES / "gb/english.txt").read_text(encoding="utf-8").splitlines()
    sentences = [sentence for line in lines if (sentence := line.partition("#")[0].strip("* "))]
    started = time.perf_counter()
    print("".join("+" if result else "*" for result in english.parse_many(islice(cycle(sentences), count), jobs)))
    print(time.perf_counter() - started)


main(int(sys.argv[1]), int(sys.argv[2]))
