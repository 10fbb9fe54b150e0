"""What the Python package adds to a call, and what it gains from a second thread."""

import os
from dataclasses import replace
from operator import attrgetter
from pathlib import Path

from measure import BenchmarkError, Job, Result, agree, expect, run
from setting import Bench
from workshop import PEERS, ROOT, SAMPLES, cached, execute

PYTHON = ROOT / "build/python/bin/python"


def _library_program(build: Path) -> Path:
    driver, libraries = PEERS / "agw_calls.cpp", [build / f"lib/libagw_{name}.a" for name in ("compiler", "runtime")]
    if not all(library.is_file() for library in libraries):
        raise BenchmarkError(f"there is no {libraries[0]}; name an agw in its build folder")
    options = ["-std=c++20", "-O2", f"-I{ROOT}/runtime/include", f"-I{ROOT}/compiler/include"]
    command = [os.environ.get("CXX", "c++"), *options, str(driver), *map(str, libraries)]
    linked = ["-lantlr4-runtime", "-lutf8proc", "-pthread"]
    return cached("agw_calls", [driver, *libraries], lambda program: execute(*command, *linked, "-o", program))


def _calls(bench: Bench, program: Path) -> None:
    count = bench.size(500_000)
    commands = {"C++": [program], "Python": [PYTHON, PEERS / "agw_calls.py"]}
    jobs = [
        Job(f"{language}, {label}", [*command, SAMPLES / "calc/calc.ag", "1 + 2 / 4", str(calls)])
        for calls, label in ((count, f"{count:,} calls"), (1, "one call"))
        for language, command in commands.items()
    ]
    native, python, native_start, python_start = results = bench.compare("Calls on a short input", *jobs)
    expect("3/2", *results)
    added = (python.cpu - python_start.cpu) - (native.cpu - native_start.cpu)
    bench.report.at_most("Python: added to a call on a short input", 1e6 * added / count, 20, "microseconds")


def _judged(job: Job) -> Result:
    """With the time that the program has taken of itself."""
    result = run(job)
    verdicts, seconds = result.answer.split()
    return replace(result, answer=verdicts, wall=float(seconds))


def _threads(bench: Bench) -> None:
    count = bench.size(2_000)
    jobs = [Job(f"jobs={n}", [PYTHON, PEERS / "agw_threads.py", str(n), str(count)]) for n in (1, 2)]
    rounds = [[_judged(job) for job in jobs] for _ in range(bench.runs)]
    one, two = (min(results, key=attrgetter("wall")) for results in zip(*rounds, strict=True))
    agree(one, two)
    bench.report.comparison(f"`parse_many` on {count:,} sentences of English; the wall time is without loading", [one, two])
    bench.report.at_least("Python: throughput of two threads against one", one.wall / two.wall, 1.7)


def package(bench: Bench) -> None:
    """The Python package: a call against one from C++, and two threads against one."""
    build = bench.agw.program.parents[1]
    program = _library_program(build)
    execute("env", f"AGW_BUILD={build}", ROOT / "workbench/python/install.sh")
    _calls(bench, program)
    _threads(bench)
