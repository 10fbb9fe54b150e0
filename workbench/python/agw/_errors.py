"""Why an input is rejected, and the exceptions of a parse."""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Error:
    """An error in an input, or a warning about it.

    `result.text[error.offset : error.end_offset]` is the place, unless that is in a `file` which the grammar has
    read with `load`. Lines and columns count from 1.
    """

    kind: str
    message: str
    offset: int
    end_offset: int
    line: int
    column: int
    end_line: int
    end_column: int
    expected: tuple[str, ...]
    words: tuple[str, ...]
    note: str
    file: str | None

    def __str__(self) -> str:
        place = f"{self.line}:{self.column}"
        return f"{self.file}:{place}: {self.message}" if self.file else f"{place}: {self.message}"


@dataclass(frozen=True)
class Violation:
    """A condition that the analysis of least cost breaks."""

    principle: str | None
    message: str
    offset: int
    end_offset: int
    line: int
    column: int
    note: str

    def __str__(self) -> str:
        return f"{self.principle}: {self.message}" if self.principle else self.message


@dataclass(frozen=True)
class Explanation:
    """What `why=True` finds. The cost is 0 for an accepted input, and None if there is no analysis at any cost.

    `explanations` has each set of principles that an analysis of least cost breaks.
    """

    cost: int | None
    violations: tuple[Violation, ...]
    explanations: tuple[tuple[str, ...], ...]


class Failure(Exception):
    """An extern function raises this to fail its equation, which discards one derivation."""


class LimitError(RuntimeError):
    """A limit was passed while values, counts or trees were made of a result."""


def naming_keywords(message: str) -> str:
    """A message about a limit, with `max_depth` for the command's `--max-depth`."""
    return re.sub(r"--max(-[a-z]+)+", lambda option: option[0][2:].replace("-", "_"), message)


def limit_error(message: str) -> LimitError:
    return LimitError(naming_keywords(message))
