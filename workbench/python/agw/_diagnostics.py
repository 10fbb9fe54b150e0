"""The errors and warnings about a grammar."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from agw._core import _Diagnostic


@dataclass(frozen=True)
class _SourceRange:
    file: str
    line: int
    column: int
    end_line: int
    end_column: int


@dataclass(frozen=True)
class Note(_SourceRange):
    """A piece of evidence for a diagnostic, such as the place of an earlier declaration."""

    message: str


@dataclass(frozen=True)
class Diagnostic(_SourceRange):
    """An error or a warning about a grammar. It prints as `agw check` prints it."""

    severity: str
    code: str
    message: str
    help: str
    notes: tuple[Note, ...]
    rendered: str = field(repr=False)

    def __str__(self) -> str:
        return self.rendered.removesuffix("\n")


class GrammarError(Exception):
    """A grammar has errors, or cannot be read."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = list(diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def diagnostic_from(native: _Diagnostic) -> Diagnostic:
    place, is_error, code, message, remedy, notes, rendered = native
    evidence = tuple(Note(*where, text) for where, text in notes)
    return Diagnostic(*place, "error" if is_error else "warning", code, message, remedy, evidence, rendered)
