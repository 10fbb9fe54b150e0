"""The lossless syntax trees of Lua, Python and JSON, against tree-sitter's."""

import sys
import sysconfig
from pathlib import Path

import inputs
from lua_sample import lua_libraries
from measure import Job, expect
from setting import Bench
from workshop import SAMPLES, generated, tree_sitter

LUA_COPIES = 5
PYTHON_MODULES = 170
JSON_BYTES = 5_000_000

PACKAGES = {
    "lua": "@tree-sitter-grammars/tree-sitter-lua@0.4.1",
    "python": "tree-sitter-python@0.25.0",
    "json": "tree-sitter-json@0.24.8",
}


def python_modules(count: int) -> str:
    """Modules of the standard library, as one. An import from `__future__` could stand only at its start."""
    texts = (path.read_text() for path in sorted(Path(sysconfig.get_path("stdlib")).glob("*.py")))
    return "\n".join([text for text in texts if "from __future__" not in text][:count])


def _compare(bench: Bench, language: str, text: Path) -> None:
    peer, ours = bench.compare(
        f"The syntax tree of {language}",
        Job("tree-sitter", tree_sitter(language, PACKAGES[language]), text),
        Job("agw, native", bench.agw.tree_builder(SAMPLES / language / f"{language}.ag"), text),
    )
    expect(str(text.stat().st_size), peer, ours)
    bench.report.at_least(f"syntax tree of {language}: speed against tree-sitter", peer.cpu / ours.cpu, 3)
    bench.report.at_most(f"syntax tree of {language}: memory against tree-sitter", ours.peak / peer.peak, 1)


def trees(bench: Bench) -> None:
    """The lossless trees of Lua, Python and JSON, against tree-sitter."""
    _compare(bench, "lua", generated(lua_libraries, bench.size(LUA_COPIES)))
    if sys.version_info[:2] == (3, 11):
        _compare(bench, "python", generated(python_modules, bench.size(PYTHON_MODULES)))
    else:
        bench.report.note("Python is skipped: the sample is of Python 3.11, and this is another version.")
    _compare(bench, "json", generated(inputs.json_array, bench.size(JSON_BYTES)))
    bench.report.note("Neither program may find an error. agw also computes the sample's attributes and conditions.")
