"""Compares samples/python with `ast.parse`, on real Python files and on damaged copies of them.

Each file that `ast.parse` accepts must have one tree, and the same statements and definitions. With one token deleted
at random, the verdicts must agree 99 times in 100. The exit status is 1 otherwise.

The default files are those of the standard library.
"""

import ast
import io
import random
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from trials import Command, answers, common_options, judge, sample_parser


@dataclass(frozen=True)
class Outline:
    """What a parser makes of a text that it accepts."""

    trees: str
    statements: int
    definitions: list[str]


@dataclass(frozen=True)
class Case:
    """A text, where it came from, and what `ast.parse` makes of it."""

    origin: str
    text: str
    outline: Outline | None


def _parts(node: ast.AST) -> Iterator[ast.AST]:
    """The children that can hold statements."""
    return (child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr))


def _statements(node: ast.AST) -> int:
    return isinstance(node, ast.stmt) + sum(map(_statements, _parts(node)))


def _definitions(node: ast.AST, prefix: str = "") -> Iterator[str]:
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        yield prefix + node.name
        prefix += f"{node.name}."
    for part in _parts(node):
        yield from _definitions(part, prefix)


def make_case(origin: str, text: str) -> Case:
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        return Case(origin, text, None)
    return Case(origin, text, Outline("1", _statements(tree), list(_definitions(tree))))


def read_cases(folder: Path) -> Iterator[Case]:
    """The files, each decoded as it declares. Those that cannot be are left out, and so are installed packages."""
    for path in sorted(folder.rglob("*.py")):
        if "site-packages" in path.relative_to(folder).parts:
            continue
        data = path.read_bytes()
        try:
            encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
            text = data.decode(encoding)
        except (SyntaxError, UnicodeDecodeError):
            continue
        yield make_case(str(path), text)


def without_a_token(case: Case, rng: random.Random) -> Case:
    """Any token with a text can go, a line end or an indentation too, but not a comment or a blank line."""
    lines = io.StringIO(case.text).readlines()
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    token = rng.choice([each for each in tokens if each.string and each.type not in (tokenize.COMMENT, tokenize.NL)])
    start, end = (sum(map(len, lines[: line - 1])) + column for line, column in (token.start, token.end))
    origin = f"{case.origin}:{token.start[0]}:{token.start[1] + 1} without {token.string[:20]!r}"
    return make_case(origin, case.text[:start] + case.text[end:])


def _read_outline(answer: dict[str, Any]) -> Outline | None:
    return Outline(answer["count"], **answer["readings"][0]) if answer["accepted"] else None


def _describe(outline: Outline | None) -> str:
    if outline is None:
        return "rejects it"
    return f"finds {outline.trees} tree(s), {outline.statements} statements and {len(outline.definitions)} definitions"


def check(claim: str, parser: Command, cases: Sequence[Case], least_share: float) -> bool:
    outlines = map(_read_outline, answers(parser, (case.text for case in cases)))
    misses = [
        f"{case.origin}: ast.parse {_describe(case.outline)}, but the sample {_describe(outline)}"
        for case, outline in zip(cases, outlines, strict=True)
        if outline != case.outline
    ]
    return judge(claim, misses, len(cases), least_share)


def main() -> int:
    options = common_options(__doc__)
    library = Path(sysconfig.get_path("stdlib"))
    options.add_argument("folders", nargs="*", type=Path, default=[library], metavar="DIR", help="of Python files")
    arguments = options.parse_args()
    if sys.version_info[:2] != (3, 11):
        options.error("the sample is of Python 3.11, so run this with that version")
    parser = sample_parser("python", arguments)
    warnings.simplefilter("ignore")

    files = [case for folder in arguments.folders for case in read_cases(folder)]
    accepted = [case for case in files if case.outline]
    programs = [case for case in accepted if case.outline and case.outline.statements]
    if not programs:
        options.error("there are no Python programs in these folders")
    print(f"ast.parse accepts {len(accepted)} of {len(files)} files")
    whole = check("Files with one tree and the same outline", parser, accepted, 1)

    rng = random.Random(arguments.seed)
    copies = [without_a_token(case, rng) for case in rng.choices(programs, k=arguments.trials)]
    print(f"ast.parse accepts {sum(case.outline is not None for case in copies)} of {len(copies)} damaged copies")
    damaged = check("Verdicts that agree after one deletion", parser, copies, 0.99)
    return 0 if whole and damaged else 1


if __name__ == "__main__":
    sys.exit(main())
