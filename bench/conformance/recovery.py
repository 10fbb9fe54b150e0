"""Deletes one token from real Lua, Python and JSON files, and counts the errors that `--recover` reports.

Where the language's own parser finds the file broken, there must be exactly one error, 9 times in 10. The exit status
is 1 otherwise. None of the three samples has a production with `%error`; Lua's has two for broken phrases.

The files are those of Debian's lua-penlight and luarocks, of Python's standard library, and the JSON under /usr/share.
"""

import json
import random
import re
import sys
import sysconfig
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import lua
import python
from trials import answers, common_options, judge, sample_parser

# Larger files only take longer.
MOST_BYTES = 30_000
JSON_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|[\w.+-]+|\S')

# Each gives broken texts without end, with where they came from.
Damage = Callable[[random.Random], Iterator[tuple[str, str]]]


def _files(pattern: str, *folders: Path) -> list[Path]:
    found = (path for folder in folders for path in folder.rglob(pattern) if "site-packages" not in path.parts)
    paths = sorted(path for path in found if path.is_file() and 100 < path.stat().st_size <= MOST_BYTES)
    if not paths:
        sys.exit(f"there is no file {pattern} in {', '.join(map(str, folders))}")
    return paths


def broken_lua(rng: random.Random) -> Iterator[tuple[str, str]]:
    paths = _files("*.lua", *lua.LIBRARIES)
    while True:
        path = rng.choice(paths)
        if lua.luac_error_line(lua.read_text(path)) is None and (source := lua.read_source(path)).tokens:
            index = rng.randrange(len(source.tokens))
            if lua.luac_error_line(text := source.without(index)) is not None:
                yield source.describe(index), text


def broken_python(rng: random.Random) -> Iterator[tuple[str, str]]:
    paths = _files("*.py", Path(sysconfig.get_path("stdlib")))
    while True:
        path = rng.choice(paths)
        whole = python.make_case(str(path), path.read_text(encoding="utf-8", errors="replace"))
        if whole.outline and whole.outline.statements and not (case := python.without_a_token(whole, rng)).outline:
            yield case.origin, case.text


def _is_json(text: str) -> bool:
    try:
        json.loads(text)
    except ValueError:
        return False
    return True


def broken_json(rng: random.Random) -> Iterator[tuple[str, str]]:
    paths = _files("*.json", Path("/usr/share"))
    while True:
        path = rng.choice(paths)
        if _is_json(whole := path.read_text(encoding="utf-8", errors="replace")):
            token = rng.choice(list(JSON_TOKEN.finditer(whole)))
            if not _is_json(text := f"{whole[: token.start()]} {whole[token.end() :]}"):
                yield f"{path} without {token[0][:20]!r} at offset {token.start()}", text


LANGUAGES: dict[str, Damage] = {"lua": broken_lua, "python": broken_python, "json": broken_json}


def main() -> int:
    options = common_options(__doc__)
    options.add_argument("languages", nargs="*", metavar="LANGUAGE", help="lua, python or json (default: all)")
    arguments = options.parse_args()
    languages = arguments.languages or list(LANGUAGES)
    if not set(languages) <= set(LANGUAGES) or (arguments.native and len(languages) != 1):
        options.error("name lua, python or json, and with --native just one of them")
    warnings.simplefilter("ignore")

    met = []
    for language in languages:
        damage = LANGUAGES[language](random.Random(arguments.seed))
        trials = [next(damage) for _ in range(arguments.trials)]
        results = answers([*sample_parser(language, arguments), "--recover"], (text for _, text in trials))
        counts = [len(result.get("errors", [])) for result in results]
        misses = [f"{origin}: {count} errors" for (origin, _), count in zip(trials, counts, strict=True) if count != 1]
        met.append(judge(f"{language}: exactly one error after one deletion", misses, len(trials), 0.9))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
