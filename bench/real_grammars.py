"""Bison grammars that others wrote, imported, against Bison itself. They are not a part of this project."""

import os
import random
import re
import tarfile
import tempfile
from dataclasses import dataclass
from pathlib import Path

import bison_grammar
from bison_grammar import BisonGrammar
from measure import BenchmarkError, Job, expect, run
from setting import Bench
from workshop import PEERS, cached, execute

TOKENS = 1_000_000
DISTINCT_STATEMENTS = 20_000
APT_SOURCES = Path("/etc/apt/sources.list.d/debian.sources")


@dataclass(frozen=True)
class _Source:
    """Where a grammar is in Debian, and how a long input is made of its statements."""

    name: str
    package: str
    path: str
    statement: str
    terminator: tuple[str, ...]

    @property
    def stem(self) -> str:
        return self.name.lower()


def _fetch(source: _Source, grammar: Path) -> None:
    """Takes one file from a source package. apt gets lists of its own, so the system's stay as they are."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "lists/partial").mkdir(parents=True)
        release = APT_SOURCES.read_text().split("\n\n")[0]
        (folder / "debian.sources").write_text(re.sub("(?m)^Types:.*", "Types: deb-src", release) + "\n")
        settings = {
            "Dir::Etc::SourceList": os.devnull,
            "Dir::Etc::SourceParts": folder,
            "Dir::State::Lists": folder / "lists",
            "Dir::Cache": folder,
        }
        apt = ["env", f"--chdir={folder}", "apt-get", "-qq", *(f"-o{key}={value}" for key, value in settings.items())]
        execute(*apt, "update")
        execute(*apt, "source", "--download-only", "--tar-only", source.package)
        archives = [path for path in folder.glob("*.orig.tar.*") if path.suffix != ".asc"]
        for path in archives:
            with tarfile.open(path) as archive:
                for member in archive:
                    if member.name.partition("/")[2] == source.path and (file := archive.extractfile(member)):
                        grammar.write_bytes(file.read())
                        return
    raise BenchmarkError(f"the source package {source.package} has no {source.path}")


def _find(bench: Bench, source: _Source) -> Path:
    name = f"{source.stem}.y"
    if bench.bison_grammars is None:
        return cached(name, [], lambda path: _fetch(source, path))
    if not (bench.bison_grammars / name).is_file():
        raise BenchmarkError(f"{bench.bison_grammars} has no {name}")
    return bench.bison_grammars / name


def _peer(source: _Source, report: Path) -> Path:
    def make(program: Path) -> None:
        grammar = BisonGrammar(report)
        parser, scanner = program.with_name("parser.y"), program.with_name("scanner.l")
        parser.write_text(grammar.parser_text())
        scanner.write_text(grammar.scanner_text())
        code = [parser.with_suffix(".c"), scanner.with_suffix(".c")]
        execute("bison", "-Wnone", "--header", "-o", code[0], parser)
        execute("flex", "-o", code[1], scanner)
        execute(os.environ.get("CC", "cc"), "-O2", f"-I{PEERS}", "-o", program, *code)

    return cached(f"{source.stem}-yacc", [report, Path(bison_grammar.__file__), PEERS / "recogniser.h"], make)


def _input(bench: Bench, source: _Source, report: Path, peer: Path) -> Path:
    """Random statements. Levels can make a parser reject one, so the peer picks those that it accepts."""
    wanted = bench.size(TOKENS)

    def make(path: Path) -> None:
        grammar, dice = BisonGrammar(report), random.Random(1)
        lengths = {}
        for _ in range(bench.size(DISTINCT_STATEMENTS)):
            texts = [*grammar.sentence(source.statement, dice.randint(5, 60), dice), *source.terminator]
            lengths[" ".join(texts)] = len(texts)
        path.write_text("".join(f"{line}\n" for line in lengths))
        accepted = run(Job("Bison", [peer, "--filter"], path)).answer.splitlines()

        lines, tokens = [], 0
        while tokens < wanted:
            lines.append(dice.choice(accepted))
            tokens += lengths[lines[-1]]
        path.write_text("\n".join(lines) + "\n")

    return cached(f"{source.stem}-{wanted}.txt", [report, Path(bison_grammar.__file__), Path(__file__)], make)


def _against_bison(bench: Bench, source: _Source) -> None:
    try:
        original = _find(bench, source)
    except (BenchmarkError, OSError) as error:
        bench.report.heading(source.name)
        bench.report.note(f"Skipped: {error}\n\nName a folder that has {source.stem}.y with --bison-grammars.")
        return

    report = cached(
        f"{source.stem}.xml",
        [original],
        lambda path: execute("bison", "-Wnone", f"--xml={path}", "-o", path.with_suffix(".c"), original),
    )
    peer, grammar = _peer(source, report), bench.agw.imported(original)
    text = _input(bench, source, report, peer)
    bison, native, interpreted = bench.compare(
        f"{source.name}, {bench.size(TOKENS):,} tokens",
        Job("Bison LALR with flex", [peer], text),
        *bench.agw.jobs(grammar, text),
    )
    expect("accepted", bison, native, interpreted)
    bench.report.at_most(f"{source.name}, native: against Bison", native.cpu / bison.cpu, 1)

    with tempfile.TemporaryDirectory() as folder:
        generator, check = bench.compare(
            f"{source.name}, from the grammar to its tables",
            Job("bison", ["bison", "-Wnone", "-o", Path(folder, "parser.c")], original),
            Job("agw check", [bench.agw.program, "check"], grammar),
        )
    bench.report.at_most(f"{source.name}: agw check against bison", check.cpu / generator.cpu, 1)


def postgresql(bench: Bench) -> None:
    """PostgreSQL's grammar, imported, against Bison's parser of it and against `bison`."""
    _against_bison(bench, _Source("PostgreSQL", "postgresql-15", "src/backend/parser/gram.y", "toplevel_stmt", (";",)))


def php(bench: Bench) -> None:
    """The same for PHP's grammar."""
    _against_bison(bench, _Source("PHP", "php8.2", "Zend/zend_language_parser.y", "top_statement", ()))
