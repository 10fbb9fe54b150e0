"""Holds the manual to the tree and to the program. Usage: python3 -B test_manual.py AGW

The examples in its pages are run by tests/workbench/cli/pages_test.cpp.
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import diagnostic_index
from pages import ROOT, Link, all_pages, blocks, code_spans, links, prose, sections

COMMANDS = ROOT / "docs/commands.md"
OPTION = re.compile(r"(?<![\w-])--?[a-z][a-z-]*")
SOURCE_PATH = re.compile(r"(?<![\w/.])(?:bench|cmake|compiler|docs|runtime|samples|stdlib|tests|workbench)/[\w./-]*")


def shell(command: str, folder: Path = ROOT) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, "PATH": f"{AGW.parent}:{os.environ['PATH']}"}
    return subprocess.run(command, shell=True, cwd=folder, env=environment, capture_output=True, text=True, check=False)


def help_of_commands() -> dict[str, str]:
    names = re.findall(r"(?m)^  ([a-z]+) ", shell("agw --help").stdout)
    assert "parse" in names
    return {name: shell(f"agw {name} --help").stdout for name in names}


def options_and_choices(help_text: str) -> set[str]:
    names = re.findall(r"(?m)^  (-\S+)", help_text)
    choices = re.findall(r"(?m)^  -.*: ([\w-]+(?:, [\w-]+)+)$", help_text)
    return {word.strip() for listed in names + choices for word in listed.split(",")}


def documentation_of(command: str) -> str:
    """What commands.md says of all commands and of this one, and the sections that it refers to for that."""
    opening = prose(COMMANDS).partition("\n## ")[0]
    text = re.sub(rf"(?m)^\| `agw (?!{command}\b).*", "", opening) + sections(COMMANDS).get(command, "")
    seen: set[Link] = set()
    elsewhere = ""
    while fresh := set(links(COMMANDS, text)) - seen:
        seen |= fresh
        for link in (each for each in fresh if each.file.suffix == ".md"):
            part = sections(link.file)[link.anchor] if link.anchor else prose(link.file)
            if link.file == COMMANDS:
                text += part
            else:
                elsewhere += part
    return text + elsewhere


def drawing(svg: Path) -> list[tuple[str, ...]]:
    """The nodes with their labels, and the edges. Their coordinates vary with Graphviz and its fonts."""
    groups = (group for group in ElementTree.parse(svg).iterfind(".//{*}g") if group.get("class") in ("node", "edge"))
    return sorted(tuple(text.strip() for text in group.itertext() if text.strip()) for group in groups)


class Manual(unittest.TestCase):
    def test_links_lead_to_files_and_headings(self) -> None:
        for page in all_pages():
            for link in links(page, prose(page)):
                with self.subTest(page=page, link=link):
                    self.assertTrue(link.file.exists())
                    self.assertTrue(not link.anchor or link.anchor in sections(link.file))

    def test_the_readme_leads_to_every_page(self) -> None:
        readme = ROOT / "README.md"
        linked = {link.file for link in links(readme, prose(readme))}
        self.assertEqual(set(ROOT.glob("docs/*.md")) - linked, set())

    def test_source_paths_exist(self) -> None:
        for page in all_pages():
            for path in SOURCE_PATH.findall(" ".join(code_spans(prose(page)))):
                with self.subTest(page=page, path=path):
                    is_placeholder = Path(path).name.isupper()
                    self.assertTrue(is_placeholder or (ROOT / path).exists())

    def test_every_command_option_and_choice_is_documented(self) -> None:
        for command, help_text in help_of_commands().items():
            with self.subTest(command):
                self.assertIn(f"| `agw {command}", prose(COMMANDS))
                documented = re.findall(r"[\w-]+", " ".join(code_spans(documentation_of(command))))
                self.assertEqual(options_and_choices(help_text) - set(documented), set())

    def test_every_option_in_the_table_of_a_command_exists(self) -> None:
        for command, help_text in help_of_commands().items():
            with self.subTest(command):
                cells = re.findall(r"(?m)^\| (`-.*?) \|", sections(COMMANDS).get(command, ""))
                self.assertEqual(set(OPTION.findall(" ".join(cells))) - options_and_choices(help_text), set())

    def test_every_public_name_of_the_standard_library_is_documented(self) -> None:
        documented = set(re.findall(r"\w+", " ".join(code_spans(prose(ROOT / "docs/stdlib.md")))))
        for module in ROOT.glob("stdlib/*.ag"):
            with self.subTest(module.name):
                names = re.findall(r"(?m)^(?:fun|const|token|type) ([A-Za-z]\w*)", module.read_text(encoding="utf-8"))
                self.assertEqual(set(names) - documented, set())

    def test_the_index_of_diagnostics_is_that_of_the_sources(self) -> None:
        remedy = "run tests/whole/manual/diagnostic_index.py"
        self.assertEqual(diagnostic_index.PAGE.read_text(encoding="utf-8"), diagnostic_index.page(), remedy)

    def test_the_index_has_the_codes_that_the_program_reports(self) -> None:
        faulty = 'token A = /^/; S -> B "x" { v = 1 + "a"; }; T -> "t"; syn v: int on S; const C = f();'
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "faulty.ag").write_text(faulty, encoding="utf-8")
            codes = set(re.findall(r'"code": "([^"]+)"', shell("agw check faulty.ag --json", Path(folder)).stdout))
        self.assertGreaterEqual(len(codes), 3)
        self.assertEqual(codes - set(code_spans(prose(diagnostic_index.PAGE))), set())

    def test_the_summary_has_every_keyword(self) -> None:
        syntax = re.sub(r"(?m)^//.*", "", (ROOT / "compiler/front/syntax/Ag.g4").read_text(encoding="utf-8"))
        summary = re.findall(r"\w+", "".join(blocks(ROOT / "docs/syntax.md", "text")))
        self.assertEqual(set(re.findall(r"'([a-z]{2,})'", syntax)) - set(summary), set())

    def test_the_command_that_opens_a_sample_works(self) -> None:
        texts = (grammar.read_text(encoding="utf-8") for grammar in ROOT.glob("samples/*/*.ag"))
        commands = [command for text in texts for command in re.findall(r"(?m)^//   (agw parse .*)", text)]
        self.assertTrue(commands)
        for command in commands:
            with self.subTest(command):
                result = shell(command)
                self.assertEqual(result.returncode, 1 if "--why" in command else 0, result.stderr)

    def test_the_picture_is_what_the_readme_draws(self) -> None:
        readme = ROOT / "README.md"
        (command,) = re.findall(r"(?m)^\$ (.*> minus\.svg.*)", "".join(blocks(readme, "console")))
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "minus.ag").write_text(blocks(readme, "ag")[0], encoding="utf-8")
            self.assertEqual(shell(command, Path(folder)).returncode, 0)
            drawn = drawing(Path(folder, "minus.svg"))
        self.assertTrue(drawn)
        self.assertEqual(drawing(ROOT / "docs/minus.svg"), drawn)


if __name__ == "__main__":
    AGW = Path(sys.argv.pop(1)).resolve()
    unittest.main()
