"""Runs the formatter and the renamer of samples/lua on real Lua files.

Formatting must change no token and no comment, luac must compile the result to the same code, and a second run must
change nothing. After a local variable is renamed, luac must compile the same code too. The exit status is 1 otherwise.

The default files are those of Debian's lua-penlight and luarocks. samples/lua/CMakeLists.txt builds the two programs.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from lua import LEXEME, LIBRARIES, line_of
from trials import ROOT, judge

NEW_NAME = "renamed_here"


def run(program: Path, text: str, *arguments: str) -> str | None:
    """What the program prints for a file with this text, or None if it refuses."""
    with tempfile.NamedTemporaryFile(suffix=".lua") as file:
        Path(file.name).write_bytes(text.encode("latin-1"))
        result = subprocess.run([program, file.name, *arguments], capture_output=True, check=False)
    return result.stdout.decode("latin-1") if result.returncode == 0 else None


def code_of(text: str) -> bytes | None:
    """luac's instructions, without the lines, the addresses and the remarks, which hold the names of variables."""
    command = ["luac5.4", "-p", "-l", "-"]
    result = subprocess.run(command, input=text.encode("latin-1"), capture_output=True, check=False)
    if result.returncode != 0:
        return None
    return b"\n".join(re.findall(rb"^\t\d+\t\[\d+\]\t([^;\n]*)", result.stdout, re.MULTILINE))


def lexemes(text: str) -> list[str]:
    return [lexeme[0] for lexeme in LEXEME.finditer(text)]


def check_formatter(program: Path, texts: dict[Path, str]) -> list[bool]:
    formatted = {path: run(program, text) or "" for path, text in texts.items()}
    changed = [str(path) for path, text in texts.items() if lexemes(formatted[path]) != lexemes(text)]
    recompiled = [str(path) for path, text in texts.items() if code_of(formatted[path]) != code_of(text)]
    unsettled = [str(path) for path, text in formatted.items() if run(program, text) != text]
    print(f"The formatter changes the spaces of {sum(formatted[path] != texts[path] for path in texts)} files")
    return [
        judge("Files with the same tokens and comments", changed, len(texts), 1),
        judge("Files with the same code", recompiled, len(texts), 1),
        judge("Files that a second run leaves alone", unsettled, len(texts), 1),
    ]


def declared_names(text: str) -> Sequence[int]:
    """The offsets of the names that follow `local`, `local function` or `for`, or that are a first parameter."""
    tokens = [lexeme for lexeme in LEXEME.finditer(text) if lexeme["token"]]
    words = [token[0] for token in tokens]
    openings = [["local"], ["local", "function"], ["for"], ["function", "("]]
    return [
        token.start()
        for index, token in enumerate(tokens)
        if re.fullmatch(r"(?!function$|_ENV$)[A-Za-z_]\w*", token[0])
        and any(words[max(0, index - len(opening)) : index] == opening for opening in openings)
    ]


def check_renamer(program: Path, texts: dict[Path, str], trials: int, rng: random.Random) -> bool:
    places = [(path, offset) for path, text in texts.items() for offset in declared_names(text)]
    chosen = rng.sample(places, min(trials, len(places)))
    misses = []
    for path, offset in chosen:
        text = texts[path]
        column = offset - text.rfind("\n", 0, offset)
        place = f"{line_of(text, offset)}:{column}"
        renamed = run(program, text, place, NEW_NAME) or ""
        old_name = lexemes(text[offset:])[0]
        if renamed == text or renamed.replace(NEW_NAME, old_name) != text or code_of(renamed) != code_of(text):
            misses.append(f"{path}:{place}")
    return judge("Renamings that keep the code and all other bytes", misses, len(chosen), 1)


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("folders", nargs="*", type=Path, default=LIBRARIES, metavar="DIR", help="folders of Lua files")
    options.add_argument("--tools", type=Path, default=ROOT / "build/lua_tools", metavar="DIR", help="of the programs")
    options.add_argument("--trials", type=int, default=300, metavar="N", help="renamings (default: 300)")
    options.add_argument("--seed", type=int, default=1, metavar="N", help="for their places (default: 1)")
    arguments = options.parse_args()

    paths = sorted(path for folder in arguments.folders for path in folder.rglob("*.lua"))
    texts = {path: text for path in paths if code_of(text := path.read_bytes().decode("latin-1")) is not None}
    if not texts:
        options.error("there are no Lua files; install lua-penlight and luarocks, or name a folder")

    print(f"luac accepts {len(texts)} of {len(paths)} files")
    met = [
        *check_formatter(arguments.tools / "lua-format", texts),
        check_renamer(arguments.tools / "lua-rename", texts, arguments.trials, random.Random(arguments.seed)),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except FileNotFoundError as error:
        sys.exit(f"{error.filename} is missing; this needs Debian's lua5.4, and the programs of samples/lua")
