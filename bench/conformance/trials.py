"""Runs a sample grammar on many texts, and reports how often it agrees with its language's own parser."""

import argparse
import itertools
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
FILES_IN_A_RUN = 200

Command = Sequence[str | Path]


def common_options(description: str) -> argparse.ArgumentParser:
    options = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("--agw", type=Path, default=ROOT / "build/bin/agw", metavar="PATH", help="the program")
    options.add_argument("--native", type=Path, metavar="PATH", help="a parser from `agw build`, to run in its place")
    options.add_argument("--trials", type=int, default=1000, metavar="N", help="of each kind (default: 1000)")
    options.add_argument("--seed", type=int, default=1, metavar="N", help="for the damage (default: 1)")
    return options


def sample_parser(language: str, arguments: argparse.Namespace) -> Command:
    """The command that parses with samples/LANGUAGE, as the common options ask."""
    program: Path = (arguments.native or arguments.agw).resolve()
    if not program.is_file():
        sys.exit(f"there is no program {program}; run `./dev build`, or name one with --agw or --native")
    return [program] if arguments.native else [program, "parse", ROOT / "samples" / language / f"{language}.ag"]


def answers(parser: Command, texts: Iterable[str]) -> Iterator[dict[str, Any]]:
    """What `--json --count` prints for each text."""
    remaining = iter(texts)
    while batch := list(itertools.islice(remaining, FILES_IN_A_RUN)):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, str(number)) for number in range(len(batch))]
            for path, text in zip(paths, batch, strict=True):
                path.write_bytes(text.encode())
            result = subprocess.run([*parser, "--json", "--count", *paths], capture_output=True, check=False)
        if result.returncode not in (0, 1, 3):
            sys.exit(f"the parser ended with status {result.returncode}\n{result.stderr.decode()}")
        yield from map(json.loads, result.stdout.splitlines())


def judge(claim: str, misses: Sequence[str], trials: int, least_share: float) -> bool:
    """Prints the misses and the score, and tells whether the score is high enough."""
    for miss in misses:
        print(f"  {miss}")
    hits = trials - len(misses)
    met = hits >= least_share * trials
    print(f"{claim}: {hits} of {trials}{'' if met else f', which is below {least_share:.0%}'}", flush=True)
    return met
