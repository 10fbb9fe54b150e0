"""The TOML sample against Python's tomllib, and on documents that are large in one way."""

import json
import tomllib
from random import Random

from measure import Job, expect, run
from setting import Bench
from workshop import SAMPLES, generated, script

PACKAGES = 20_000
LINES = 200_000
LINE_SHAPES = {"keys": "key{} = 1", "dotted-keys": "a.key{}.b = 1", "tables": "[table{}]", "elements": "[[a]]\nb = {}"}


def toml_packages(count: int) -> str:
    """Something like a lock file, with every kind of value."""
    chance = Random(1)
    pick = chance.randint
    return "".join(
        f"# Package {number}\n[[package]]\n"
        f'name = "package-{number}"\n'
        f'version = "{pick(0, 9)}.{pick(0, 40)}.{pick(0, 20)}"\n'
        f"checksum = '{chance.getrandbits(128):032x}'\n"
        f"size = {pick(1, 10**7)}\n"
        f"rating = {5 * chance.random():.2f}\n"
        f"released = {pick(1990, 2030)}-{pick(1, 12):02}-{pick(1, 28):02}T{pick(0, 23):02}:30:00Z\n"
        f"needs = {json.dumps([f'package-{pick(0, count)}' for _ in range(pick(0, 5))])}\n"
        f'source = {{ registry = "main", mirrored = {chance.choice(["true", "false"])} }}\n\n'
        f"[package.build]\n"
        f"limits.jobs = {pick(1, 64)}\n"
        f'script = """\nconfigure\\t--quiet\nmake"""\n\n'
        for number in range(count)
    )


def toml_lines(shape: str, count: int) -> str:
    return "".join(LINE_SHAPES[shape].format(number) + "\n" for number in range(count))


def _checksums(output: str) -> str:
    packages = json.loads(output)["readings"][0]["table"]["package"]["Array"]["elements"]
    return " ".join(package["Table"]["entries"]["checksum"]["Text"]["value"] for package in packages)


def toml(bench: Bench) -> None:
    """samples/toml, which builds the whole value, against tomllib."""
    grammar = SAMPLES / "toml" / "toml.ag"
    text = generated(toml_packages, bench.size(PACKAGES))
    checksums = " ".join(package["checksum"] for package in tomllib.loads(text.read_text())["package"])
    expect(checksums, run(Job("agw, native", bench.agw.native(grammar, "--json"), text, _checksums)))

    peer, compiled, _ = bench.compare(
        "TOML",
        Job("tomllib", script("toml_tomllib.py"), text),
        *bench.agw.jobs(grammar, text, "--quiet"),
    )
    bench.report.note("The value is not printed while it is timed. bench/conformance/toml.py compares whole values.")
    bench.report.at_most("toml, native: against tomllib", compiled.cpu / peer.cpu, 1)

    quiet = bench.agw.native(grammar, "--quiet")
    for shape in LINE_SHAPES:
        counts = bench.size(LINES // 10), bench.size(LINES)
        small, large = (Job(f"{count:,}", quiet, generated(toml_lines, shape, count)) for count in counts)
        # A map costs a logarithm for each key.
        bench.growth(f"TOML, {shape}", small, large, limit=15)
