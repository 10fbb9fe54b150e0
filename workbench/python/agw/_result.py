"""The outcome of one parse. Each part becomes Python values when it is first asked for."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from agw import _core
from agw._errors import Error, Explanation, LimitError, Violation, naming_keywords
from agw._request import Request
from agw._text import ParsedText
from agw._tree import Tree

if TYPE_CHECKING:
    from agw._core import _Error


@dataclass(frozen=True)
class Statistics:
    """The counts of work that `agw parse --stats` gives."""

    tokens: int
    items: int
    evaluations: int
    pruned: int
    stack_tokens: int


class Result:
    """What `Grammar.parse` returns. It is true if the input is accepted, and stays valid without its grammar."""

    accepted: bool
    _forest: _core.Parsed | None = None

    def __init__(self, request: Request, given: bytes, parsed: _core.Parsed) -> None:
        self.accepted = parsed.accepted()
        self._request = request
        self._given = given
        self._parsed = parsed
        if request.forest:
            self._forest = parsed

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        return "<agw.Result: accepted>" if self.accepted else f"<agw.Result: rejected at {self.errors[0]}>"

    @cached_property
    def readings(self) -> list[dict[str, Any]]:
        """The start symbol's attributes by name, for each reading. Empty if the input is rejected."""
        return self._parsed.readings()

    @cached_property
    def partial(self) -> list[dict[str, Any]]:
        """The readings of a rejected input that has been mended, or has only semantic errors."""
        return self._parsed.partial()

    @cached_property
    def errors(self) -> list[Error]:
        return list(self._errors_from(self._parsed.errors()))

    @cached_property
    def warnings(self) -> list[Error]:
        """What the grammar's `warning`s have raised."""
        return list(self._errors_from(self._parsed.warnings()))

    @cached_property
    def why(self) -> Explanation | None:
        """None unless the parse had `why=True`."""
        if not self._request.why:
            return None
        cost, broken, explanations = self._parsed.why() or (None, [], [])
        index = self._text.index
        violations = tuple(
            Violation(principle or None, message, index(offset), index(end), line, column, note)
            for principle, message, offset, end, line, column, note in broken
        )
        return Explanation(cost, violations, tuple(map(tuple, explanations)))

    @cached_property
    def statistics(self) -> Statistics:
        return Statistics(*self._parsed.statistics())

    @cached_property
    def text(self) -> str:
        """The text that was parsed, in which offsets count. Its line ends and accents may have been made plain."""
        return self._text.between(0, None)

    def count(self) -> int | float:
        """The exact number of trees, or `math.inf`. It is 0 for a rejected input."""
        return self._with_forest().count() if self.accepted else 0

    def trees(self) -> Iterator[Tree]:
        """The trees, found one by one. There may be no end to them."""
        if self.accepted or self._has_partial:
            yield from self._trees(self._with_forest().trees(False))

    def nearest_trees(self) -> Iterator[Tree]:
        """The trees of the analyses of least cost, for an input that was rejected under `why=True`."""
        if self.why is not None and self.why.cost:
            is_unpickled = not hasattr(self, "_parsed")
            yield from self._trees((self._with_forest() if is_unpickled else self._parsed).trees(True))

    def __getstate__(self) -> dict[str, Any]:
        """A pickle has the values, and what is needed to find the trees again."""
        kept = ("accepted", "readings", "partial", "errors", "warnings", "why", "statistics")
        return {name: getattr(self, name) for name in (*kept, "_has_partial", "_text", "_request", "_given")}

    @cached_property
    def _has_partial(self) -> bool:
        return self._parsed.has_partial()

    @cached_property
    def _text(self) -> ParsedText:
        # An input that could not be decoded leaves no text in the result.
        is_refused = not self.accepted and not self._parsed.text()
        return ParsedText(self._given if is_refused else self._parsed.text())

    def _errors_from(self, errors: list[_Error]) -> Iterator[Error]:
        text_of = cache(ParsedText)
        for kind, message, offset, end, line, column, end_line, end_column, expected, words, note, file in errors:
            text, name = (self._text, None) if file is None else (text_of(file[1]), os.fsdecode(file[0]))
            place = text.index(offset), text.index(end), line, column, end_line, end_column
            shown = naming_keywords(message) if kind == "limit" else message
            yield Error(kind, shown, *place, tuple(expected), tuple(words), note, name)

    def _with_forest(self) -> _core.Parsed:
        """Most results are never asked for trees, and a forest is dear. So it is recorded by a second parse."""
        if self._forest is None:
            again = self._request.native.parse(self._given, True, self._request.externs)
            for error in self._errors_from(again.errors()):
                if error.kind == "limit" and error not in self.errors:
                    raise LimitError(error.message)
            if again.accepted() != self.accepted:
                raise RuntimeError("the input parses differently now; give `forest=True`, to record its trees at once")
            self._forest = again
        return self._forest

    def _trees(self, cursor: _core.TreeCursor) -> Iterator[Tree]:
        while (flat := cursor.next(self._request.externs)) is not None:
            yield Tree(flat, self._text, 0)
