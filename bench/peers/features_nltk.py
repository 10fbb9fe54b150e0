"""NLTK's side of the comparison on feature grammars.

features_nltk.py sentences GRAMMAR COUNT   prints generated sentences, and damaged ones
features_nltk.py compare GRAMMAR FILE JSON prints the CPU seconds that FeatureChartParser takes for the lines, and
                                           then each line on which `agw parse --count --json` differs
"""

# NLTK has no type stubs.
# mypy: disable-error-code="import"

import json
import random
import re
import sys
from pathlib import Path
from time import process_time
from typing import Any

from nltk.featstruct import TYPE, unify
from nltk.grammar import FeatureGrammar
from nltk.parse import FeatureChartParser
from nltk.sem.logic import Expression

LONGEST_SENTENCE = 10
DEEPEST_TREE = 8
VARIABLE = r"(?:[?@]\w+|(?<![\w'])[A-Za-z]\d*\b)"


def expand(grammar: Any, wanted: Any, depth: int, choose: random.Random) -> list[str] | None:
    """The words of a random phrase. Constant features are heeded, and variables are left to chance."""
    if isinstance(wanted, str):
        return [wanted]
    productions = [each for each in grammar.productions(lhs=wanted) if unify(each.lhs(), wanted) is not None]
    if not productions or depth > DEEPEST_TREE:
        return None
    words: list[str] = []
    for symbol in choose.choice(productions).rhs():
        part = expand(grammar, symbol, depth + 1, choose)
        if part is None or len(words) + len(part) > LONGEST_SENTENCE:
            return None
        words += part
    return words


def damaged(words: list[str], vocabulary: list[str], choose: random.Random) -> list[str]:
    """With one word dropped, replaced, added or moved."""
    place, other = choose.randrange(len(words)), choose.randrange(len(words))
    rest, word = words[:place] + words[place + 1 :], choose.choice(vocabulary)
    return choose.choice(
        [
            rest,
            [*rest[:place], word, *rest[place:]],
            [*words[:place], word, *words[place:]],
            [*rest[:other], words[place], *rest[other:]],
        ]
    )


def print_sentences(grammar: Any, count: int) -> None:
    """A third are grammatical, a third are such sentences damaged, and in the rest variables may disagree."""
    choose, parser = random.Random(1), FeatureChartParser(grammar)
    vocabulary = sorted({word for each in grammar.productions() for word in each.rhs() if isinstance(word, str)})
    for _ in range(100 * count):
        words = expand(grammar, grammar.start(), 0, choose)
        if not words or (count % 3 < 2 and next(parser.parse(words), None) is None):
            continue
        print(" ".join(damaged(words, vocabulary, choose) or words if count % 3 == 0 else words))
        count -= 1
        if count == 0:
            return


def with_numbered_variables(text: str) -> str:
    """Each variable gets the number of the place where it is bound, or where it first occurs if it is free."""
    numbers: dict[str, int] = {}
    places = iter(range(len(text)))

    def number(match: re.Match[str]) -> str:
        for name in re.findall(VARIABLE, match[0]):
            if match["binder"] or name not in numbers:
                numbers[name] = next(places)
        return re.sub(VARIABLE, lambda name: f"#{numbers[name[0]]}", match[0])

    return re.sub(rf"(?P<binder>\\|\b(?:all|exists|iota) )[\w ]+\.|{VARIABLE}", number, text)


def same_value(theirs: Any, ours: str | None) -> bool:
    if theirs is None or ours is None:
        return theirs is None and ours is None
    if isinstance(theirs, Expression) and not theirs.variables():
        return bool(theirs == Expression.fromstring(ours))
    text = repr(theirs) if isinstance(theirs, dict) else str(theirs)
    return with_numbered_variables(text) == with_numbered_variables(ours)


def agrees(roots: list[Any], answer: dict[str, Any]) -> bool:
    """The verdict, the count, and every feature of the root in every tree and in every reading."""
    if not roots or not answer["accepted"]:
        return not roots and not answer["accepted"]

    def same(root: Any, reading: dict[str, Any]) -> bool:
        names = {*root, *reading} - {TYPE}
        return all(same_value(root.get(name), reading.get(name)) for name in names if isinstance(name, str))

    readings = answer["readings"]
    return (
        answer["count"] == str(len(roots))
        and all(any(same(root, reading) for reading in readings) for root in roots)
        and all(any(same(root, reading) for root in roots) for reading in readings)
    )


def main(action: str, grammar_path: str, operand: str, answers_path: str = "") -> None:
    grammar = FeatureGrammar.fromstring(Path(grammar_path).read_text())
    if action == "sentences":
        print_sentences(grammar, int(operand))
        return

    parser = FeatureChartParser(grammar)
    lines = Path(operand).read_text().splitlines()
    start = process_time()
    roots = [[tree.label() for tree in parser.parse(line.split())] for line in lines]
    print(process_time() - start)
    for line, theirs, ours in zip(lines, roots, Path(answers_path).read_text().splitlines(), strict=True):
        if not agrees(theirs, json.loads(ours)):
            print(f"{line}: NLTK has {theirs}, and agw {ours}")


if __name__ == "__main__":
    main(*sys.argv[1:])
