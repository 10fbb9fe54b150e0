"""Large grammars of antlr/grammars-v4: the native parser of each, imported, against ANTLR's own."""

import json
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import BenchmarkError, Command, Job, race, run
from report import print_table
from setting import Bench
from workshop import PEERS

# agw gets the examples over and over, up to this many bytes, so that they outweigh its start.
AGW_BYTES = 4_000_000
MOST_FILES = 4_000  # Their paths must fit on a command line.


@dataclass(frozen=True)
class _Language:
    """A split grammar: NAMELexer.g4 and NAMEParser.g4 in a folder, with an `examples` folder beside them."""

    folder: str
    name: str
    start: str
    examples: str


LANGUAGES = [
    _Language("sql/mariadb", "MariaDB", "root", "*.sql"),
    _Language("java/java20", "Java20", "start_", "*.java"),
    _Language("kotlin/kotlin-formal", "Kotlin", "kotlinFile", "*.kt"),
]


def execute(*command: str | Path) -> None:
    run(Job(str(command[0]), command))


def _generate(tool: Command, language: _Language, source: Path, folder: Path) -> None:
    folder.mkdir()
    for part in ("Lexer", "Parser"):
        grammar = source / f"{language.name}{part}.g4"
        execute(
            *tool,
            "-no-listener",
            "-Xexact-output-dir",
            "-o",
            folder,
            "-lib",
            folder,
            grammar,
        )


def _driver(template: str, language: _Language, folder: Path) -> Path:
    path = folder / template
    path.write_text(
        (PEERS / template)
        .read_text()
        .replace("GRAMMAR", language.name)
        .replace("START", language.start)
    )
    return path


def _cpp_peer(language: _Language, source: Path, folder: Path) -> Command:
    _generate(["antlr4", "-Werror", "-Dlanguage=Cpp"], language, source, folder)
    options: list[str | Path] = [
        "-std=c++17",
        "-O2",
        "-w",
        "-I/usr/include/antlr4-runtime",
        "-o",
        folder / "peer",
    ]
    _driver("warm_antlr.cpp", language, folder)
    execute(
        os.environ.get("CXX", "c++"),
        *options,
        *folder.glob("*.cpp"),
        "-lantlr4-runtime",
        "-pthread",
    )
    return [folder / "peer"]


def _java_peer(jar: Path, language: _Language, source: Path, folder: Path) -> Command:
    _generate(["java", "-jar", jar], language, source, folder)
    _driver("WarmAntlr.java", language, folder)
    execute("javac", "-nowarn", "-cp", jar, *folder.glob("*.java"))
    return ["java", "-Xss64m", "-cp", f"{jar}:{folder}", "WarmAntlr"]


def _peer(
    bench: Bench, language: _Language, source: Path, folder: Path
) -> tuple[str, Command]:
    """Debian's ANTLR is 4.7, which lacks `caseInsensitive`."""
    try:
        return "ANTLR, C++", _cpp_peer(language, source, folder / "cpp")
    except BenchmarkError as error:
        if bench.antlr_jar is None:
            raise BenchmarkError(
                f"Debian's ANTLR cannot build {language.folder}; give --antlr-jar"
            ) from error
    return "ANTLR, Java", _java_peer(bench.antlr_jar, language, source, folder / "java")


def _verdicts(output: str) -> str:
    return "".join(
        "1" if json.loads(line)["accepted"] else "0" for line in output.splitlines()
    )


def _agw_seconds(bench: Bench, parser: Path, files: list[Path], verdicts: str) -> float:
    """For one pass over the files: the difference between many passes and one."""
    size = sum(file.stat().st_size for file in files)
    passes = 2 + min(bench.size(AGW_BYTES) // size, MOST_FILES // len(files))
    jobs = [
        Job(
            "agw, native",
            [parser, "--verbatim", "--json", *files * count],
            None,
            _verdicts,
            statuses=(0, 1),
        )
        for count in (1, passes)
    ]
    once, often = race(jobs, bench.runs)
    if once.answer != verdicts:
        differing = [
            file.name
            for file, one, other in zip(files, once.answer, verdicts, strict=True)
            if one != other
        ]
        raise BenchmarkError(f"agw and ANTLR disagree on {', '.join(differing)}")
    return max(often.cpu - once.cpu, 0.001) / (passes - 1)


def _measure(
    bench: Bench, language: _Language, repository: Path, folder: Path
) -> list[str]:
    source = folder / "source"
    source.mkdir()
    for grammar in (repository / language.folder).glob("*.g4"):
        shutil.copy(grammar, source)
    files = sorted(
        (repository / language.folder / "examples").rglob(language.examples)
    )[: 3 if bench.quick else None]
    if not files:
        raise BenchmarkError(f"{repository / language.folder} has no examples")

    label, peer = _peer(bench, language, source, folder)
    verdicts, seconds = run(
        Job(label, [*peer, "1" if bench.quick else "10", *files])
    ).answer.split()

    imported, parser = folder / "imported.ag", folder / "parser"
    execute(
        bench.agw.program,
        "import",
        source / f"{language.name}Parser.g4",
        "--start",
        language.start,
        "-o",
        imported,
    )
    execute(*bench.agw.build(imported, parser))
    own = _agw_seconds(bench, parser, files, verdicts)

    ratio = float(seconds) / own
    bench.report.at_least(f"{language.folder}: {label} against agw, native", ratio, 10)
    return [
        language.folder,
        str(len(files)),
        label,
        f"{float(seconds):.4f}",
        f"{own:.4f}",
        f"{ratio:.1f}",
    ]


def antlr(bench: Bench) -> None:
    """MariaDB's SQL, Java and Kotlin, imported, against ANTLR after warm-up (needs --grammars-v4)."""
    if bench.grammars_v4 is None:
        bench.report.note(
            "The section `antlr` is skipped: --grammars-v4 names no copy of antlr/grammars-v4."
        )
        return
    rows = []
    for language in LANGUAGES:
        with tempfile.TemporaryDirectory() as folder:
            rows.append(_measure(bench, language, bench.grammars_v4, Path(folder)))
    bench.report.heading("One pass over the examples of an ANTLR grammar, with no tree")
    print_table(
        ["Grammar", "Files", "Peer", "Peer's CPU (s)", "agw's CPU (s)", "Ratio"], rows
    )
