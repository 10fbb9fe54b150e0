"""What errors cost: one in a large file, and nothing but errors."""

import json
import random
import string
import sysconfig
from pathlib import Path

import inputs
from lua_sample import lua_libraries
from measure import Command, Job, expect, run
from setting import Bench
from workshop import SAMPLES, generated

MEGABYTE = 1_000_000
WAYS = (("rejected", ()), ("--recover", ("--recover",)))


def _sound_lines(language: str, size: int) -> list[str]:
    """Parts that can be joined, between any two of which a stray `]` is an error."""
    if language == "json":
        return inputs.json_array(size).splitlines(keepends=True)
    if language == "lua":
        part = lua_libraries(1) if size >= MEGABYTE else "print(1 + x)\n"
    else:
        part = Path(sysconfig.get_path("stdlib"), "bisect.py").read_text()
    return [part] * max(2, round(size / len(part)))


def sound_text(language: str, size: int) -> str:
    return "".join(_sound_lines(language, size))


def one_error(language: str, size: int, percent: int) -> str:
    """The same with a stray `]`, that far into it."""
    parts = _sound_lines(language, size)
    parts.insert(min(max(1, len(parts) * percent // 100), len(parts) - 1), "]\n")
    return "".join(parts)


def garbage(size: int) -> str:
    draw = random.Random(1).random
    alphabet = string.ascii_lowercase + string.digits + string.punctuation + " " * 16 + "\n\n"
    block = "".join(alphabet[int(draw() * len(alphabet))] for _ in range(min(size, 2000)))
    # A long bracket that never closes would turn all the rest into one token.
    return block.replace("[[", "[ ").replace("[=", "[ ") * (size // len(block))


def wrong_language(size: int) -> str:
    function = "def area(width, height):\n    if width < 0:\n        return None\n    return width * height\n"
    return function * (size // len(function))


def _errors(output: str) -> str:
    result = json.loads(output)
    return "0" if result["accepted"] else str(len(result.get("errors", [result["error"]])))


def _native(bench: Bench, language: str, *options: str) -> Command:
    return bench.agw.native(SAMPLES / language / f"{language}.ag", *options)


def errors(bench: Bench) -> None:
    """A megabyte with one error against the sound file, and garbage at ten times the size."""
    size = bench.size(MEGABYTE)
    for language in ("json", "lua", "python"):
        sound = Job("Sound", _native(bench, language, "--quiet"), generated(sound_text, language, size))
        broken = [
            Job(
                f"One error at {percent}%, {way}",
                _native(bench, language, "--quiet", *options),
                generated(one_error, language, size, percent),
                statuses=(1,),
            )
            for percent in (1, 99)
            for way, options in WAYS
        ]
        counted = Job("Errors", _native(bench, language, "--recover", "--json"), broken[-1].input, _errors, (1,))
        expect("1", run(counted))
        base, *results = bench.compare(f"One error, {language}", sound, *broken)
        bench.report.at_most(f"One error, {language}: the slowest", max(each.cpu for each in results) / base.cpu, 2)

    sizes = bench.size(20_000, 10), bench.size(200_000, 10)
    for name, generator in (("garbage", garbage), ("Python", wrong_language)):
        for way, options in WAYS:
            command = _native(bench, "lua", "--quiet", *options)
            small, large = (Job(f"{n:,} bytes", command, generated(generator, n), statuses=(1,)) for n in sizes)
            bench.growth(f"Lua's parser on {name}, {way}", small, large)
