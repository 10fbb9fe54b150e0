"""From Bison's report of a grammar: a copy without actions, a flex scanner, and random sentences."""

import ast
import random
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree


@dataclass(frozen=True)
class Rule:
    left: str
    right: tuple[str, ...]
    precedence: str | None


def spelling(token: str) -> str:
    """A text that the token matches in the imported grammar too: its alias, or else its name."""
    text: str = ast.literal_eval(token) if token[0] in "'\"" else token
    return text[1:-1] if re.fullmatch("'.+'", text) else text


class BisonGrammar:
    """Read from the file that `bison --xml` writes. An action in the middle of a rule is a symbol there."""

    def __init__(self, report: Path) -> None:
        root = next(ElementTree.parse(report).getroot().iter("grammar"))
        accept, *self._rules = (
            Rule(
                rule.findtext("lhs", ""),
                tuple(symbol.text or "" for symbol in rule.iter("symbol")),
                rule.get("percent_prec"),
            )
            for rule in root.iter("rule")
        )
        self._start, end = accept.right
        self._tokens = [token.attrib for token in root.iter("terminal") if token.attrib["name"] not in (end, "error")]
        self._choices: dict[str, list[tuple[str, ...]]] = defaultdict(list)
        for rule in self._rules:
            if "error" not in rule.right:
                self._choices[rule.left].append(rule.right)

        symbols = [token["name"] for token in self._tokens] + [rule.left for rule in self._rules]
        self._names = {symbol: f"S{number}" for number, symbol in enumerate(symbols)} | {"error": "error"}
        self._lowest = self._find_lowest()

    def parser_text(self) -> str:
        """The same rules and levels, and so the same automaton, with plain names and no actions."""
        lines = ["%code { int yylex(void); void yyerror(const char *message); }", f"%start {self._names[self._start]}"]
        levels: dict[tuple[int, str], list[str]] = defaultdict(list)
        for token in self._tokens:
            lines.append(f"%token {self._names[token['name']]}")
            if "prec" in token:
                levels[int(token["prec"]), token["assoc"]].append(self._names[token["name"]])
        lines += [f"%{associativity} {' '.join(names)}" for (_, associativity), names in sorted(levels.items())]
        lines.append("%%")
        for rule in self._rules:
            precedence = f" %prec {self._names[rule.precedence]}" if rule.precedence else ""
            lines.append(f"{self._names[rule.left]}: {' '.join(map(self._names.__getitem__, rule.right))}{precedence};")
        return "\n".join([*lines, "%%", '#include "recogniser.h"', ""])

    def scanner_text(self) -> str:
        """With flex's fastest tables."""
        lines = [
            "%option 8bit full batch never-interactive noinput nounput noyywrap",
            '%{\n#include "parser.h"\n%}\n%%',
            r"[ \n]+ ;",
        ]
        used = {symbol for rule in self._rules for symbol in rule.right}
        for token in (token["name"] for token in self._tokens if token["name"] in used):
            pattern = "".join(f"\\x{byte:02x}" for byte in spelling(token).encode())
            lines.append(f"{pattern} return {self._names[token]};")
        return "\n".join([*lines, ". return YYUNDEF;", ""])

    def sentence(self, symbol: str, choices: int, dice: random.Random) -> list[str]:
        """The texts of a random phrase. After so many free choices, each symbol takes its lowest tree."""
        # Children are expanded in a random order, so that the choices are not all spent on the left.
        tree: list[list[int] | str] = [symbol]
        pending = [0]
        while pending:
            node = pending.pop(dice.randrange(len(pending)))
            rights = self._choices.get(str(tree[node]))
            if rights is None:
                continue
            right = dice.choice(rights) if choices > 0 else self._lowest[str(tree[node])]
            choices -= len(rights) > 1
            children = list(range(len(tree), len(tree) + len(right)))
            tree[node] = children
            tree += right
            pending += children

        texts, pending = [], [0]
        while pending:
            content = tree[pending.pop()]
            if isinstance(content, str):
                texts.append(spelling(content))
            else:
                pending += reversed(content)
        return texts

    def _find_lowest(self) -> dict[str, tuple[str, ...]]:
        """For each symbol, a right side that leads to a tree of the least height."""
        lowest: dict[str, tuple[str, ...]] = {}
        while found := {
            left: right
            for left, rights in self._choices.items()
            for right in sorted(rights, key=len, reverse=True)
            if left not in lowest and all(symbol in lowest or symbol not in self._choices for symbol in right)
        }:
            lowest |= found
        return lowest
