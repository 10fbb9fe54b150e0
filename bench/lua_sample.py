"""The Lua sample on real programs, against Lua's own compiler."""

from pathlib import Path

from measure import BenchmarkError, Job
from setting import Bench
from workshop import SAMPLES, generated

COPIES = 20


def lua_libraries(copies: int) -> str:
    """One program that holds each file of Penlight and LuaRocks as a function, so many times over."""
    paths = sorted(path for name in ("pl", "luarocks") for path in Path("/usr/share/lua/5.1", name).rglob("*.lua"))
    if not paths:
        raise BenchmarkError("there are no Lua files; install lua-penlight and luarocks")
    texts = [path.read_text(encoding="latin-1") for path in paths]
    return "".join(f"module = function(...)\n{text}\nend\n" for text in texts if not text.startswith("#")) * copies


def lua(bench: Bench) -> None:
    """The Lua sample, with its tree and its checks, against `luac -p`."""
    text = generated(lua_libraries, bench.size(COPIES))
    grammar = SAMPLES / "lua" / "lua.ag"
    # None prints anything. Each must accept the program, which its status shows.
    peer, native, _ = bench.compare(
        "Lua",
        Job("luac -p", ["luac5.4", "-p"], text),
        *bench.agw.jobs(grammar, text, "--quiet"),
    )
    bench.report.at_most("Lua, native: against luac -p", native.cpu / peer.cpu, 1)
