"""Tests the highlighting of .ag files. Usage: python3 -B test_editors.py AGW [Fixture | Vim | TextMate]

In valid.txt and mistakes.txt, each line of a grammar is followed by its mask: see classes.py.
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import textmate
import vim
from classes import PLAIN

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
EDITORS = ROOT / "docs/editors"


def fixture(name: str) -> tuple[list[str], list[str]]:
    lines = (HERE / name).read_text(encoding="utf-8").splitlines()
    return lines[::2], lines[1::2]


def keywords(rules: str) -> set[str]:
    """The quoted words in the parser rules of Ag.g4 whose names match `rules`."""
    text = re.sub(r"(?m)^//.*", "", (ROOT / "compiler/front/syntax/Ag.g4").read_text())
    bodies = re.findall(rf"(?m)^(?:{rules})\s*:((?:'[^']*'|[^';])*);", text)
    return {word for body in bodies for word in re.findall(r"'([^']*)'", body) if word.isidentifier()}


def without_blanks(line: str, mask: str) -> str:
    return "".join(" " if character.isspace() else letter for character, letter in zip(line, mask, strict=True))


class Fixture(unittest.TestCase):
    def test_agw_accepts_the_valid_fixture(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "valid.ag").write_text("\n".join(fixture("valid.txt")[0]), encoding="utf-8")
            Path(folder, "verbs.tsv").write_text("word\nrun\n")
            Path(folder, "words.tsv").write_text("word\tcategory\ngo\tVerb\n")
            result = subprocess.run([AGW, "check", Path(folder, "valid.ag")], capture_output=True, check=False)
        self.assertEqual(result.returncode, 0, result.stderr.decode())

    def test_every_keyword_of_the_language_is_highlighted_there(self) -> None:
        highlighted = {
            word[0]
            for line, mask in zip(*fixture("valid.txt"), strict=True)
            for word in re.finditer(r"\w+", line)
            if mask[word.start()] in "k%v"
        }
        self.assertEqual(highlighted, keywords(r"[a-z]\w*"))


class Shared:
    """Keeps unittest from running the class inside on its own."""

    class Highlighting(unittest.TestCase):
        highlighter: vim.Highlighter | textmate.Highlighter

        def check(self, lines: list[str], expected: list[str]) -> None:
            for line, wanted, found in zip(lines, expected, self.highlighter.masks(lines), strict=True):
                with self.subTest(line):
                    self.assertEqual(without_blanks(line, found), without_blanks(line, wanted))

        def test_each_character_of_a_valid_grammar_has_its_class(self) -> None:
            self.check(*fixture("valid.txt"))

        def test_a_mistake_spoils_nothing_after_it(self) -> None:
            self.check(*fixture("mistakes.txt"))

        def test_a_keyword_that_is_used_as_a_name_is_not_highlighted(self) -> None:
            line, mask = "@ -> @:@ @ { @ = @.@ / @; };", "D oo L.P P . P o P.P o P. .."
            words = sorted(keywords("name"))
            self.assertIn("token", words)
            masks = [
                mask.replace("D", "d" * len(word)).replace("L", "l" * len(word)).replace("P", PLAIN * len(word))
                for word in words
            ]
            self.check([line.replace("@", word) for word in words], masks)


class TextMate(Shared.Highlighting):
    def setUp(self) -> None:
        self.highlighter = textmate.Highlighter(EDITORS / "textmate")


class Vim(Shared.Highlighting):
    def setUp(self) -> None:
        self.highlighter = vim.Highlighter(EDITORS / "vim")

    def test_make_lists_the_errors_of_agw_check(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            source, listed = Path(folder, "a b.ag"), Path(folder, "listed")
            source.write_text('\nS -> "é" Missing;\n', encoding="utf-8")
            command = "silent make | call writefile([expand('%:t'), getline('.')[col('.') - 1 :]], $LISTED)"
            vim.run(EDITORS / "vim", source, command, {"LISTED": str(listed), "PATH": SEARCH_PATH})
            self.assertEqual(listed.read_text(), "a b.ag\nMissing;\n")


if __name__ == "__main__":
    AGW = Path(sys.argv.pop(1)).resolve()
    SEARCH_PATH = f"{AGW.parent}:{os.environ['PATH']}"
    unittest.main()
