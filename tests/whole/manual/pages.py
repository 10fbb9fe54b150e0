"""Reads the Markdown pages of the manual: their sections, links and code."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
FENCED = re.compile(r"(?ms)^ *```(\w*)\n(.*?)^ *```$")


@dataclass(frozen=True)
class Link:
    file: Path
    anchor: str


def all_pages() -> list[Path]:
    return [ROOT / "README.md", *sorted([*ROOT.glob("docs/**/*.md"), *ROOT.glob("samples/**/*.md")])]


def prose(page: Path) -> str:
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def blocks(page: Path, language: str) -> list[str]:
    return [text for kind, text in FENCED.findall(page.read_text(encoding="utf-8")) if kind == language]


def sections(page: Path) -> dict[str, str]:
    """The prose under each heading, subsections included, by the anchor that GitHub gives it."""
    text = prose(page)
    found: dict[str, str] = {}
    for heading in re.finditer(r"(?m)^(#+) (.*)", text):
        anchor = re.sub(r"[^\w -]", "", heading[2].lower()).replace(" ", "-")
        found.setdefault(anchor, re.split(rf"(?m)^#{{1,{len(heading[1])}}} ", text[heading.end() :])[0])
    return found


def code_spans(text: str) -> list[str]:
    return [span[2] for span in re.finditer(r"(?s)(`+)(.+?)\1", text)]


def links(page: Path, text: str) -> list[Link]:
    """The relative links and pictures in `text`, which is a part of `page`."""
    plain = re.sub(r"(?s)(`+).+?\1", "code", text)
    targets = [target.partition("#") for target in re.findall(r'(?:\]\(|src=")([^)"]+)', plain) if ":" not in target]
    return [Link((page.parent / file).resolve() if file else page, anchor) for file, _, anchor in targets]
