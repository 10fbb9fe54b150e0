"""Compares the verdicts of samples/protobuf with protoc's, on real .proto files and on damaged ones.

It needs Debian's protobuf-compiler and libprotobuf-dev. Every whole file must agree, and 98 in 100 of each kind of damaged
one. The exit status is 1 otherwise.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random

from trials import Command, answers, common_options, judge, sample_parser

TOKEN = re.compile(r"""//.*|/\*(?s:.*?)\*/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\d[\w.]*|\w+|\S""")
WORDS = "optional required repeated group map oneof stream option reserved max int32 bytes double true default Fresh"
NUMBERS = "0 1 -1 010 0x10 1.5 999 1000 19000 19999 20000 536870911 536870912 2147483647 2147483648"

Tokens = Sequence[re.Match[str]]
# The text with one mistake, and what was done; or None if the file has no place for one.
Damage = Callable[[str, Tokens, Random], tuple[str, str] | None]


def _replace_one(text: str, places: Tokens, choices: Sequence[str], random: Random) -> tuple[str, str] | None:
    if not places:
        return None
    old, new = random.choice(places), random.choice(choices)
    line = text.count("\n", 0, old.start()) + 1
    return text[: old.start()] + new + text[old.end() :], f"{line}: `{old[0]}` to `{new}`"


def _name(text: str, tokens: Tokens, random: Random) -> tuple[str, str] | None:
    names = [token for token in tokens if token[0].isidentifier()]
    return _replace_one(text, names, random.choice([[name[0] for name in names], WORDS.split()]), random)


def _number(text: str, tokens: Tokens, random: Random) -> tuple[str, str] | None:
    numbers = [token for token in tokens if token[0][0].isdigit()]
    return _replace_one(text, numbers, random.choice([[number[0] for number in numbers], NUMBERS.split()]), random)


def _token(text: str, tokens: Tokens, random: Random) -> tuple[str, str] | None:
    return _replace_one(text, tokens, random.choice([[""], [f" {token[0]} " for token in tokens]]), random)


def _line(text: str, _: Tokens, random: Random) -> tuple[str, str] | None:
    """A statement is dropped, or replaced by another."""
    lines = list(re.finditer(r"(?m)^ *\w[^/\n{}]*;", text))
    return _replace_one(text, lines, ["", *(line[0] for line in random.sample(lines, min(3, len(lines))))], random)


DAMAGE: dict[str, Damage] = {"name": _name, "number": _number, "token": _token, "statement": _line}


def _protoc_accepts(text: str, include: Path) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "trial.proto").write_text(text)
        command = ["protoc", f"-I{folder}", f"-I{include}", f"-o{folder}/out", "trial.proto"]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0


def _misses(parser: Command, include: Path, trials: Sequence[tuple[str, str]]) -> list[str]:
    misses = []
    for (text, title), answer in zip(trials, answers(parser, [text for text, _ in trials]), strict=True):
        if answer["accepted"] != _protoc_accepts(text, include):
            misses.append(f"{title}: " + ("accepted" if answer["accepted"] else answer["error"]["message"]))
    return misses


def main() -> int:
    options = common_options(__doc__)
    options.add_argument("files", nargs="*", type=Path, metavar="FILE", help="default: those of google/protobuf")
    options.add_argument("--include", type=Path, default=Path("/usr/include"), metavar="DIR", help="for imports")
    arguments = options.parse_args()
    files = arguments.files or sorted((arguments.include / "google/protobuf").rglob("*.proto"))
    if not files or shutil.which("protoc") is None:
        sys.exit("install protobuf-compiler and libprotobuf-dev")

    parser = [*sample_parser("protobuf", arguments), "--include", arguments.include]
    whole = [(path.read_text(), path.name) for path in files]
    met = judge("Whole files", _misses(parser, arguments.include, whole), len(whole), 1)
    tokens = {text: [token for token in TOKEN.finditer(text) if token[0][:2] not in ("//", "/*")] for text, _ in whole}
    for kind, damage in DAMAGE.items():
        random = Random(arguments.seed)
        trials = [
            (damaged[0], f"{name}:{damaged[1]}")
            for text, name in random.choices(whole, k=arguments.trials)
            if (damaged := damage(text, tokens[text], random))
        ]
        met &= judge(f"One {kind} changed", _misses(parser, arguments.include, trials), len(trials), 0.98)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
