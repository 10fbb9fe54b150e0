"""Ordinary grammars on long inputs, against the parsers that are built for them."""

from pathlib import Path

import inputs
from measure import Job, Result, agree, expect, run
from report import MEGABYTE
from setting import Bench
from workshop import (
    GRAMMARS,
    antlr,
    bison,
    bison_with_re2c,
    generated,
    script,
    tree_counts,
)

ARITHMETIC_TOKENS = 10_000_000
JSON_BYTES = 30_000_000
STATEMENTS = 400_000


def _memory_target(bench: Bench, work: str, result: Result) -> None:
    assert result.job.input is not None
    limit = result.job.input.stat().st_size / MEGABYTE + 32
    bench.report.at_most(f"{work}: peak memory", result.peak / MEGABYTE, limit, "MB")


def _against_bison(bench: Bench, language: str, text: Path, interpreted_limit: float) -> None:
    grammar = GRAMMARS / f"{language}.ag"
    flex, re2c, native, interpreted = bench.compare(
        language,
        Job("Bison LALR with flex", bison(language), text),
        Job("Bison LALR with re2c", bison_with_re2c(language), text),
        *bench.agw.jobs(grammar, text),
    )
    agree(flex, re2c, native, interpreted)
    bench.report.at_most(f"{language}, native: against Bison with re2c", native.cpu / re2c.cpu, 0.7)
    ratio = interpreted.cpu / flex.cpu
    bench.report.at_most(f"{language}, agw parse: against Bison with flex", ratio, interpreted_limit)
    _memory_target(bench, f"{language}, native", native)
    _memory_target(bench, f"{language}, agw parse", interpreted)


def calc(bench: Bench) -> None:
    """Layered arithmetic against Bison."""
    _against_bison(bench, "calc", generated(inputs.arithmetic, bench.size(ARITHMETIC_TOKENS)), 1.2)


def json(bench: Bench) -> None:
    """Counting the values of a JSON text, against Bison."""
    _against_bison(bench, "json", generated(inputs.json_array, bench.size(JSON_BYTES)), 1)


def precedence(bench: Bench) -> None:
    """Arithmetic with precedence declarations against the layered grammar."""
    text = generated(inputs.arithmetic, bench.size(ARITHMETIC_TOKENS))
    for how, command in bench.agw.evaluators():
        layered, declared = bench.compare(
            f"Precedence, {how}",
            Job("Layered grammar", command(GRAMMARS / "calc.ag"), text),
            Job("Precedence declarations", command(GRAMMARS / "precedence.ag"), text),
        )
        agree(layered, declared)
        bench.report.at_most(f"precedence, {how}: against the layered grammar", declared.cpu / layered.cpu, 1.2)
        _memory_target(bench, f"precedence, {how}", declared)


def inherited(bench: Bench) -> None:
    """Arithmetic with an inherited depth against the same without, and at a tenth of the size."""
    text = generated(inputs.arithmetic, bench.size(ARITHMETIC_TOKENS))
    for how, command in bench.agw.evaluators():
        plain, deep = bench.compare(
            f"An inherited depth, {how}",
            Job("Without", command(GRAMMARS / "calc.ag"), text),
            Job("With", command(GRAMMARS / "depth.ag"), text),
        )
        agree(plain, deep)
        bench.report.at_most(f"inherited, {how}: against none", deep.cpu / plain.cpu, 2.5)
        bench.report.at_most(f"inherited, {how}: memory for each byte", deep.peak / text.stat().st_size, 25, "bytes")
    native = bench.agw.native(GRAMMARS / "depth.ag")
    tenth = generated(inputs.arithmetic, bench.size(ARITHMETIC_TOKENS // 10))
    bench.growth("an inherited depth", Job("A tenth", native, tenth), Job("The whole", native, text))


def statements(bench: Bench) -> None:
    """A statement language with a syntax tree, against Bison LALR and GLR, and ANTLR."""
    text = generated(inputs.statements, bench.size(STATEMENTS))
    grammar = GRAMMARS / "statements.ag"
    results = bench.compare(
        "Statements, with a syntax tree",
        Job("Bison LALR with flex", bison("statements"), text),
        Job("Bison GLR with flex", bison("statements", "glr"), text),
        *bench.agw.jobs(grammar, text),
    )
    agree(*results)
    bench.report.at_most("statements, native: against Bison", results[2].cpu / results[0].cpu, 0.9)

    short_text = generated(inputs.statements, bench.size(STATEMENTS // 10))
    results = bench.compare(
        "Statements, a tenth of the input",
        Job("agw, native", bench.agw.native(grammar), short_text),
        Job("ANTLR4 C++, SLL", antlr("Statements"), short_text),
    )
    agree(*results)


def ambiguity(bench: Bench) -> None:
    """One ambiguous statement in every hundred against the same file without."""
    grammar = GRAMMARS / "ambiguous.ag"
    for ambiguous, trees in ((False, 1), (True, 2**10)):
        sample = generated(inputs.marked_statements, 1000, ambiguous)
        expect(str(trees), run(Job("Trees", bench.agw.parse(grammar, "--count", "--json"), sample, tree_counts)))

    count = bench.size(STATEMENTS)
    for how, command in bench.agw.evaluators():
        plain, mixed = bench.compare(
            f"Local ambiguity, {how}",
            Job("No ambiguous statement", command(grammar), generated(inputs.marked_statements, count, False)),
            Job("One in a hundred", command(grammar), generated(inputs.marked_statements, count, True)),
        )
        agree(plain, mixed)
        bench.report.at_most(f"1% ambiguous statements, {how}: against none", mixed.cpu / plain.cpu, 2)
        _memory_target(bench, f"1% ambiguous statements, {how}", mixed)


def slower_peers(bench: Bench) -> None:
    """Layered arithmetic against Marpa and Lark, on shorter inputs."""
    grammar = GRAMMARS / "calc.ag"
    for tokens, peers in (
        (1_000_000, {"Marpa": script("calc_marpa.pl"), "Lark, LALR": script("calc_lark.py", "lalr")}),
        (20_000, {"Lark, Earley": script("calc_lark.py", "earley")}),
    ):
        text = generated(inputs.arithmetic, bench.size(tokens))
        results = bench.compare(
            f"calc, {bench.size(tokens):,} tokens",
            *bench.agw.jobs(grammar, text),
            *(Job(label, command, text) for label, command in peers.items()),
            slow=True,
        )
        agree(*results)
