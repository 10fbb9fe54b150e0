"""Runs agw and its peers on the same work, checks that their answers agree, and prints Markdown tables.

A time is that of the whole process, and the best of several interleaved runs. The exit status is 1 if a program
fails or the answers disagree. A missed target is only reported.
"""

import argparse
import os
import platform
import sys
from collections.abc import Callable
from pathlib import Path

import authoring
import broken_inputs
import build_time
import chart_work
import corpora
import deterministic
import feature_grammars
import front_ends
import grammar_editor
import imported
import latency
import lua_editor
import lua_sample
import playground
import python_package
import python_sample
import real_grammars
import scaling
import syntax_trees
import toml_sample
import whole_values
from measure import BenchmarkError
from report import Report
from setting import Bench
from workshop import ROOT, Agw

SECTIONS: dict[str, Callable[[Bench], None]] = {
    "calc": deterministic.calc,
    "json": deterministic.json,
    "precedence": deterministic.precedence,
    "inherited": deterministic.inherited,
    "statements": deterministic.statements,
    "ambiguity": deterministic.ambiguity,
    "peers": deterministic.slower_peers,
    "postgresql": real_grammars.postgresql,
    "php": real_grammars.php,
    "json-sample": whole_values.json_sample,
    "long-numbers": whole_values.long_numbers,
    "toml": toml_sample.toml,
    "recursion": scaling.recursion,
    "chart": chart_work.tokens,
    "fixity-0.2.0": chart_work.declared_levels,
    "catalan": scaling.catalan,
    "collections": scaling.collections,
    "minic": scaling.minic,
    "minic-0.2.0": front_ends.minic_against_release,
    "protobuf": front_ends.protobuf,
    "python": python_sample.python,
    "lua": lua_sample.lua,
    "trees": syntax_trees.trees,
    "errors": broken_inputs.errors,
    "atis": corpora.atis,
    "commandtalk": corpora.commandtalk,
    "features": feature_grammars.features,
    "antlr": imported.antlr,
    "jobs": corpora.jobs,
    "package": python_package.package,
    "startup": latency.startup,
    "build": build_time.large_build,
    "lexicon": latency.lexicon,
    "levels": latency.levels,
    "serve": grammar_editor.serve,
    "editor": lua_editor.editor,
    "sentences": authoring.sentences,
    "playground": playground.playground,
}


def _read_arguments() -> argparse.Namespace:
    sections = "\n".join(
        f"  {name:14}{section.__doc__}" for name, section in SECTIONS.items()
    )
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description=__doc__,
        epilog=f"sections:\n{sections}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "sections",
        nargs="*",
        metavar="SECTION",
        help="what to measure (default: everything)",
    )
    parser.add_argument(
        "--quick",
        action="store_true",
        help="small inputs and one run, to check the answers",
    )
    parser.add_argument(
        "--runs", type=int, metavar="N", help="runs of each program (default: 3)"
    )
    parser.add_argument(
        "--agw",
        type=Path,
        default=ROOT / "build/bin/agw",
        metavar="PATH",
        help="the program (default: build/bin/agw)",
    )
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared/data/nltk",
        metavar="DIR",
        help="the folder of NLTK's large_grammars (default: ../shared/data/nltk)",
    )
    parser.add_argument(
        "--bison-grammars",
        type=Path,
        metavar="DIR",
        help="a folder with postgresql.y and php.y (default: fetch them from Debian's source packages)",
    )
    parser.add_argument(
        "--grammars-v4", type=Path, metavar="DIR", help="a copy of antlr/grammars-v4"
    )
    parser.add_argument(
        "--antlr-jar",
        type=Path,
        metavar="JAR",
        help="ANTLR 4.13, for what Debian's cannot build",
    )

    arguments = parser.parse_intermixed_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(
                f"there is no section `{name}`; the sections are {', '.join(SECTIONS)}"
            )
    if arguments.runs is not None and arguments.runs < 1:
        parser.error("--runs must be at least 1")
    if not arguments.agw.is_file():
        parser.error(
            f"there is no program {arguments.agw}; run `./dev build`, or name one with --agw"
        )
    return arguments


def _machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (
        line.partition(":")[2].strip()
        for line in lines
        if line.startswith("model name")
    )
    cores = len(os.sched_getaffinity(0))
    return f"{next(models, platform.machine())}, {cores} cores, load {os.getloadavg()[0]:.1f}"


def main() -> int:
    arguments = _read_arguments()
    runs = arguments.runs or (1 if arguments.quick else 3)
    agw = Agw(arguments.agw.resolve())
    peers = (arguments.bison_grammars, arguments.grammars_v4, arguments.antlr_jar)
    bench = Bench(agw, arguments.data, arguments.quick, runs, Report(), *peers)
    bench.report.note(
        f"{_machine()}. Best of {runs}. A ratio is to the CPU time in the first row of its table."
    )

    failed = []
    for name in arguments.sections or SECTIONS:
        try:
            SECTIONS[name](bench)
        except BenchmarkError as error:
            print(f"bench: {name}: {error}", file=sys.stderr)
            failed.append(name)

    bench.report.print_targets()
    if bench.quick:
        bench.report.note(
            "The targets are set for the full inputs, not for those of --quick."
        )
    bench.report.note(
        f"**Failed: {', '.join(failed)}.**" if failed else "All answers agree."
    )
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
