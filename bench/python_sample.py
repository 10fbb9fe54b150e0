"""The sample of Python's syntax on the standard library, against Python's own parser."""

import sys
import sysconfig
from pathlib import Path

from measure import Job, agree
from report import MEGABYTE
from setting import Bench
from workshop import SAMPLES, script


def _modules() -> list[Path]:
    """Packages of tests are left out, since they hold files that are wrong on purpose."""
    folder = Path(sysconfig.get_path("stdlib"))
    unwanted = {"site-packages", "test", "tests", "idle_test"}
    return sorted(path for path in folder.rglob("*.py") if unwanted.isdisjoint(path.relative_to(folder).parts))


def _accepted(output: str) -> str:
    return str(output.count('{"accepted": true'))


def python(bench: Bench) -> None:
    """Python's standard library, against ast.parse."""
    if sys.version_info[:2] != (3, 11):
        bench.report.heading("Python")
        bench.report.note("Skipped: the sample is of Python 3.11, and this is another version.")
        return

    modules = _modules()
    modules = modules[: bench.size(len(modules))]
    size = sum(module.stat().st_size for module in modules) / MEGABYTE
    grammar = SAMPLES / "python" / "python.ag"
    peer, native, interpreted = bench.compare(
        f"Python: {len(modules)} modules, {size:.1f} MB",
        Job("ast.parse", script("python_ast.py", *modules)),
        *bench.agw.jobs(grammar, None, "--json", *map(str, modules), answer=_accepted),
    )
    bench.report.note("`ast.parse` builds the whole tree. The sample counts the statements and lists the definitions.")
    agree(peer, native, interpreted)
    bench.report.at_most("python, native: against ast.parse", native.cpu / peer.cpu, 1)
