# mypy: ignore-errors
"""What the tests of the installed package share. `./dev python` runs them."""

import subprocess
import sys
import textwrap
from pathlib import Path

import agw
import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def calc(root):
    return agw.Grammar.load(root / "samples/calc/calc.ag")


@pytest.fixture(scope="session")
def json_grammar(root):
    return agw.Grammar.load(root / "samples/json/json.ag")


@pytest.fixture(scope="session")
def english():
    return agw.Grammar.load(agw.SAMPLES / "gb/english.ag")


@pytest.fixture(scope="session")
def judged_sentences():
    lines = (agw.SAMPLES / "gb/english.txt").read_text(encoding="utf-8").splitlines()
    return [sentence for line in lines if (sentence := line.partition("#")[0].strip("* "))]


@pytest.fixture
def run_script(tmp_path):
    """Runs code in another interpreter, in an empty folder, and gives what it prints. It must end cleanly."""

    def run(code, *arguments):
        command = [sys.executable, "-X", "faulthandler", "-c", "import agw\n" + textwrap.dedent(code), *arguments]
        ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=240, check=False)
        assert (ended.returncode, ended.stderr) == (0, "")
        return ended.stdout

    return run
