"""Runs the TextMate grammar as an editor does, found through the extension's manifest."""

import functools
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from classes import CLASSES, PLAIN
from oniguruma import Regex, Span

Rule = dict[str, Any]

KNOWN_KEYS = {"comment", "name", "match", "captures", "begin", "beginCaptures", "end", "patterns", "include"}

compiled = functools.cache(Regex)


def letter_of(scope: str) -> str:
    return next(each.letter for each in CLASSES if scope.startswith(each.textmate_scope + "."))


class Highlighter:
    def __init__(self, extension: Path) -> None:
        manifest = json.loads((extension / "package.json").read_text())["contributes"]
        (language,), (entry,) = manifest["languages"], manifest["grammars"]
        self.grammar: Rule = json.loads((extension / entry["path"]).read_text())
        configuration = json.loads((extension / language["configuration"]).read_text())
        assert (language["extensions"], language["id"]) == ([".ag"], entry["language"])
        assert entry["scopeName"] == self.grammar["scopeName"]
        assert configuration["comments"]["lineComment"] == "//"

    def masks(self, lines: list[str]) -> list[str]:
        stack: list[Rule] = [{"patterns": self.grammar["patterns"]}]
        return [self.mask(line, stack) for line in lines]

    def rules_within(self, parent: Rule) -> Iterator[Rule]:
        for entry in parent.get("patterns", []):
            rule = self.grammar["repository"][entry["include"][1:]] if "include" in entry else entry
            assert rule.keys() <= KNOWN_KEYS, f"this test cannot run {rule}"
            if "match" in rule or "begin" in rule:
                yield rule
            else:
                yield from self.rules_within(rule)

    def next_match(self, text: bytes, position: int, parent: Rule) -> tuple[Rule | None, list[Span]] | None:
        """The leftmost match. On a tie the parent's end wins, as the rule `None`, and then the earlier rule."""
        candidates: list[tuple[Rule | None, str]] = [(None, parent["end"])] if "end" in parent else []
        candidates += [(rule, rule.get("match") or rule["begin"]) for rule in self.rules_within(parent)]
        found = [(rule, spans) for rule, source in candidates if (spans := compiled(source).search(text, position))]
        return min(found, key=lambda match: match[1][0][0]) if found else None

    def mask(self, line: str, stack: list[Rule]) -> str:
        text = (line + "\n").encode()
        letters = [PLAIN] * len(text)

        def paint(begin: int, end: int, rules: list[Rule]) -> None:
            scopes = [rule["name"] for rule in rules if "name" in rule]
            letters[begin:end] = (letter_of(scopes[-1]) if scopes else PLAIN) * (end - begin)

        position = 0
        while match := self.next_match(text, position, stack[-1]):
            rule, spans = match
            paint(position, spans[0][1], stack)
            position = spans[0][1]
            if rule is None:
                stack.pop()
                continue
            assert spans[0][0] < position, f"{rule} matches the empty text"
            paint(*spans[0], [*stack, rule])
            for group, capture in rule.get("captures", rule.get("beginCaptures", {})).items():
                paint(*spans[int(group)], [capture])
            if "begin" in rule:
                stack.append(rule)
        paint(position, len(text), stack)
        return "".join(letter for letter, byte in zip(letters, text[:-1]) if byte & 0xC0 != 0x80)
