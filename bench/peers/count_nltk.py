"""Counts the trees of each line on NLTK's chart, without listing them. Usage: count_nltk.py PARSER GRAMMAR FILE

PARSER is the name of a class in nltk.parse.chart or nltk.parse.earleychart. The last line gives the CPU seconds for
loading, and for the sentences.
"""

# NLTK has no type stubs.
# mypy: disable-error-code="import"

import gc
import sys
from functools import cache
from math import prod
from pathlib import Path
from time import process_time
from typing import Any

from nltk import CFG
from nltk.parse import chart, earleychart


def count_trees(parser: Any, words: list[str]) -> int:
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return 0
    edges = parser.chart_parse(words)

    @cache
    def count(edge: Any) -> int:
        return sum(prod(map(count, children)) for children in edges.child_pointer_lists(edge))

    return sum(map(count, edges.select(start=0, end=len(words), lhs=parser.grammar().start(), is_complete=True)))


def main(parser_name: str, grammar_path: str, sentences_path: str) -> None:
    grammar = CFG.fromstring(Path(grammar_path).read_text(encoding="latin-1"))
    parser = (vars(chart) | vars(earleychart))[parser_name](grammar)
    # The collector would walk the whole grammar again and again.
    gc.freeze()
    loading = process_time()
    for line in Path(sentences_path).read_text().splitlines():
        print(count_trees(parser, line.split()))
    print(loading, process_time() - loading)


if __name__ == "__main__":
    main(*sys.argv[1:])
