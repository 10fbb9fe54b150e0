"""Compares samples/lua with `luac5.4 -p`, on real Lua files and on damaged copies of them.

Each file that luac accepts must have one tree. With one token deleted at random, the verdicts must agree 99 times in
100. With one deleted in each of three separate functions, the errors must be on just the lines where luac finds them
one at a time, 9 times in 10. The exit status is 1 otherwise.

The default files are those of Debian's lua-penlight and luarocks.
"""

import random
import re
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from trials import Command, answers, common_options, judge, sample_parser

LIBRARIES = [Path("/usr/share/lua/5.1", name) for name in ("pl", "luarocks")]

# Good enough for the files that luac accepts.
LEXEME = re.compile(
    r"""
      \A\#[^\n]* | --\[(?P<comment>=*)\[.*?\](?P=comment)\] | --[^\n]*
    | (?P<token>
          \[(?P<level>=*)\[.*?\](?P=level)\]
        | (?P<quote>["'])(?:\\.|.)*?(?P=quote)
        | 0[xX](?:[pP][+-]|[\w.])* | \.?\d(?:[eE][+-]|[\w.])*
        | \w+ | \.{1,3} | [=~<>]= | << | >> | // | :: | \S
      )
    """,
    re.VERBOSE | re.DOTALL | re.ASCII,
)

Token = re.Match[str]


@dataclass(frozen=True)
class Source:
    """A file that luac accepts. Each function is a range of its tokens, from `function` through `end`."""

    path: Path
    text: str
    tokens: Sequence[Token]
    functions: Sequence[range]

    def without(self, *indices: int) -> str:
        """The text with these tokens blanked out, so that the others keep their places."""
        text = self.text
        for token in (self.tokens[index] for index in indices):
            text = text[: token.start()] + re.sub(".", " ", token[0]) + text[token.end() :]
        return text

    def describe(self, *indices: int) -> str:
        tokens = [self.tokens[index] for index in sorted(indices)]
        places = [f"{token[0][:20]!r} on line {line_of(self.text, token.start())}" for token in tokens]
        return f"{self.path} without {', '.join(places)}"


@dataclass(frozen=True)
class Outcome:
    """What the grammar makes of a text."""

    trees: str
    error_lines: frozenset[int]


def line_of(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def read_text(path: Path) -> str:
    """Latin-1 takes any bytes, as Lua does. With no blank last line, both parsers put the end on one line."""
    return path.read_text(encoding="latin-1").rstrip()


def read_source(path: Path) -> Source:
    text = read_text(path)
    tokens = [lexeme for lexeme in LEXEME.finditer(text) if lexeme["token"]]
    functions, openers = [], []
    for index, token in enumerate(tokens):
        if token[0] in ("function", "if", "do"):
            openers.append(index)
        elif token[0] == "end" and tokens[start := openers.pop()][0] == "function":
            functions.append(range(start, index + 1))
    return Source(path, text, tokens, functions)


def luac_error_line(text: str) -> int | None:
    """The line of luac's first error."""
    result = subprocess.run(["luac5.4", "-p", "-"], input=text.encode("latin-1"), capture_output=True, check=False)
    if result.returncode == 0:
        return None
    # A stray goto or break is noticed at the end of its function, and the message gives its own line.
    found = re.search(rb"(?:<goto.*>|outside a loop) at line (\d+)", result.stderr) or re.search(
        rb"stdin:(\d+):", result.stderr
    )
    return int(found[1]) if found else 0


def read_outcome(answer: dict[str, Any]) -> Outcome:
    errors = [] if answer["accepted"] else answer.get("errors", [answer["error"]])
    return Outcome(answer["count"], frozenset(error["line"] for error in errors))


def parse(parser: Command, texts: Sequence[str]) -> list[Outcome]:
    return [read_outcome(answer) for answer in answers(parser, texts)]


def check_trees(parser: Command, sources: Sequence[Source]) -> bool:
    outcomes = parse(parser, [source.text for source in sources])
    misses = [
        f"{source.path} has {outcome.trees} trees"
        for source, outcome in zip(sources, outcomes, strict=True)
        if outcome.trees != "1"
    ]
    return judge("Files with one tree", misses, len(sources), 1)


def check_verdicts(parser: Command, sources: Sequence[Source], trials: int, rng: random.Random) -> bool:
    chosen = rng.choices([source for source in sources if source.tokens], k=trials)
    deletions = [(source, rng.randrange(len(source.tokens))) for source in chosen]
    texts = [source.without(index) for source, index in deletions]
    misses = [
        f"{source.describe(index)} has {outcome.trees} trees"
        for (source, index), text, outcome in zip(deletions, texts, parse(parser, texts), strict=True)
        if outcome.trees != ("1" if luac_error_line(text) is None else "0")
    ]
    return judge("Verdicts that agree after one deletion", misses, trials, 0.99)


def separate_functions(source: Source, rng: random.Random) -> list[range]:
    """Up to three functions, none of which holds another."""
    chosen: list[range] = []
    for function in rng.sample(source.functions, len(source.functions)):
        if all(function.stop <= other.start or other.stop <= function.start for other in chosen):
            chosen.append(function)
    return chosen[:3]


def check_recovery(parser: Command, sources: Sequence[Source], trials: int, rng: random.Random) -> bool:
    deletions: list[tuple[Source, list[int]]] = []
    sources = [source for source in sources if len(separate_functions(source, rng)) == 3]
    while sources and len(deletions) < trials:
        source = rng.choice(sources)
        if len(functions := separate_functions(source, rng)) == 3:
            deletions.append((source, [rng.choice(function) for function in functions]))

    misses = []
    outcomes = parse(parser, [source.without(*indices) for source, indices in deletions])
    for (source, indices), outcome in zip(deletions, outcomes, strict=True):
        lines = {line for index in indices if (line := luac_error_line(source.without(index))) is not None}
        if lines != outcome.error_lines:
            misses.append(f"{source.describe(*indices)}: lines {sorted(outcome.error_lines)}, not {sorted(lines)}")
    return judge("Just luac's errors after three deletions", misses, len(deletions), 0.9)


def main() -> int:
    options = common_options(__doc__)
    options.add_argument("folders", nargs="*", type=Path, default=LIBRARIES, metavar="DIR", help="folders of Lua files")
    arguments = options.parse_args()

    parser = sample_parser("lua", arguments)
    paths = sorted(path for folder in arguments.folders for path in folder.rglob("*.lua"))
    sources = [read_source(path) for path in paths if luac_error_line(read_text(path)) is None]
    if not sources:
        options.error("there are no Lua files; install lua-penlight and luarocks, or name a folder")

    print(f"luac accepts {len(sources)} of {len(paths)} files")
    rng = random.Random(arguments.seed)
    met = [
        check_trees(parser, sources),
        check_verdicts(parser, sources, arguments.trials, rng),
        check_recovery(parser, sources, arguments.trials, rng),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except FileNotFoundError as error:
        sys.exit(f"{error.filename} is missing; this needs Debian's lua5.4")
