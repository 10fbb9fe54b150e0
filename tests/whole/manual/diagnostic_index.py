"""Makes docs/diagnostics.md from the sources. Run it to bring that page up to date; test_manual.py compares the two.

A code is a string of lower-case words with hyphens, in a statement that reports something. Its message is the next string there.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from pages import ROOT

PAGE = ROOT / "docs/diagnostics.md"
STRING = r'"(?:[^"\\\n]|\\.)*"'
PIECE = re.compile(rf"//.*|'(?:[^'\\\n]|\\.)'|(?P<strings>{STRING}(?:\s*{STRING})*)|(?P<end>;)")
CODE = re.compile(r"[a-z]+(-[a-z]+)+|unschedulable")
REPORTER = re.compile(r"(?:(error|warning|warn|refuse|report|fail)\(|Error\{|code = )[^;\"]*$")

OPENING = """\
# Diagnostics

Each error and warning about a grammar has a code. It is the `code` of `agw check --json`, and stays the same from release to
release, while the wording may change. `…` stands for what a message quotes. A code with many messages shows the three shortest.

This page is made from the sources by `python3 tests/whole/manual/diagnostic_index.py`.
"""

SUBJECTS = {
    "compiler/front/syntax": "Syntax",
    "compiler/front/load": "Files and imports",
    "compiler/front/patterns": "Tokens and patterns",
    "compiler/front/check/tokens": "Tokens and patterns",
    "compiler/back/scanner": "Tokens and patterns",
    "compiler/front/lexicon": "Lexicons and tables",
    "compiler/front/check/words": "Lexicons and tables",
    "compiler/front/typing": "Types and expressions",
    "compiler": "Declarations, productions and attributes",
    "workbench/import": "Importing",
    "workbench": "Tests and other commands",
}


@dataclass(frozen=True)
class Report:
    code: str
    severity: str
    message: str


def joined(strings: str) -> str:
    return re.sub(r"\\(.)", r"\1", "".join(string[1:-1] for string in re.findall(STRING, strings)))


def reports_in(source: str) -> Iterator[Report]:
    pieces = [piece for piece in PIECE.finditer(source) if piece.lastgroup]
    for piece, following in pairwise(pieces):
        if not piece["strings"] or not CODE.fullmatch(code := joined(piece["strings"])):
            continue
        if reporter := REPORTER.search(source, max(0, piece.start() - 160), piece.start()):
            is_remedy = ".help(" in source[piece.end() : following.start()]
            message = joined(following["strings"]) if following["strings"] and not is_remedy else ""
            yield Report(code, "warning" if reporter[1] in ("warning", "warn") else "error", message)


def subject_of(file: Path) -> str:
    return next(subject for folder, subject in SUBJECTS.items() if file.is_relative_to(ROOT / folder))


def cell(message: str) -> str:
    """A format string as the text of a table's cell."""
    text = re.sub(r"\{\{|\}\}|\{[^{}]*\}", lambda field: field[0][0] if field[0] in ("{{", "}}") else "…", message)
    return text.replace("|", "\\|").replace("<", "&lt;") if text.count("`") < 2 else text.replace("|", "\\|")


def page() -> str:
    found: dict[str, list[tuple[str, Report]]] = {}
    for file in sorted([*ROOT.glob("compiler/**/*.[ch]pp"), *ROOT.glob("workbench/**/*.[ch]pp")]):
        for report in reports_in(file.read_text(encoding="utf-8")):
            found.setdefault(report.code, []).append((subject_of(file), report))

    rows: dict[str, list[str]] = {subject: [] for subject in SUBJECTS.values()}
    for code, places in sorted(found.items()):
        severities = " or ".join(sorted({report.severity for _, report in places}))
        messages = {cell(report.message) for _, report in places if " " in report.message.strip()}
        shown = "<br>".join(sorted(messages, key=lambda message: (len(message), message))[:3])
        rows[places[0][0]].append(f"| `{code}` | {severities} | {shown or 'It names the cause.'} |\n")
    heading = "\n## {}\n\n| Code | Severity | Message |\n|---|---|---|\n"
    return OPENING + "".join(heading.format(subject) + "".join(listed) for subject, listed in rows.items() if listed)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
