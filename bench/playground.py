"""The playground in Chromium: the size of its first load, and the time from a keystroke to its tree."""

import json
import statistics
import subprocess

from measure import BenchmarkError
from report import MEGABYTE, print_table
from setting import Bench
from workshop import ROOT

SITE = ROOT / "build/playground"
TYPED = (("calculator", "the calculator", 100), ("english", "a sentence of English", 300))


def _first_load(bench: Bench, sizes: dict[str, int]) -> None:
    bench.report.heading("The playground's first load")
    largest_first = sorted(sizes.items(), key=lambda entry: -entry[1])
    print_table(["File", "Under gzip (kB)"], [[path, f"{size / 1000:,.1f}"] for path, size in largest_first])
    bench.report.at_most("playground, first load under gzip", sum(sizes.values()) / MEGABYTE, 4, "MB")


def _keystrokes(bench: Bench, measured: dict[str, dict[str, list[float]]]) -> None:
    rows = []
    for key, name, limit in TYPED:
        every, last = measured[key]["all"], measured[key]["last"]
        figures = (statistics.median(every), max(every), statistics.median(last))
        rows.append([name, str(len(every)), *(f"{milliseconds:.0f}" for milliseconds in figures)])
        bench.report.at_most(f"playground, from a keystroke to the tree of {name}", figures[0], limit, "ms")
    bench.report.heading("Typing in the playground")
    print_table(["Input", "Keystrokes", "Median (ms)", "Slowest (ms)", "A text's last key (ms)"], rows)


def playground(bench: Bench) -> None:
    """The first load of the page that `./dev playground --build` has made, and typing in it."""
    if not (SITE / "index.html").is_file():
        bench.report.missed("playground", "not measured: run `./dev playground --build` first")
        return
    command = [str(ROOT / "workbench/playground/run_tool.sh"), "workbench/playground/tools/measure.ts"]
    run = subprocess.run([*command, str(SITE), str(bench.runs)], capture_output=True, text=True, check=False)
    if run.returncode != 0:
        raise BenchmarkError(f"the page could not be measured:\n{run.stderr}")
    measured = json.loads(run.stdout)
    _first_load(bench, measured.pop("firstLoad"))
    _keystrokes(bench, measured)
