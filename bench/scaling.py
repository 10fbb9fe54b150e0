"""How the time grows with the input."""

import json
from math import comb

import inputs
from measure import Job, LimitError, agree, expect
from minic_program import minic_program
from report import MEGABYTE
from setting import Bench
from workshop import GRAMMARS, SAMPLES, generated


def recursion(bench: Bench) -> None:
    """Left recursion, right recursion and nesting at ten times the size, on the stack and in the chart."""
    for options, size in (((), 400_000), (("--chart-only",), 100_000)):
        depths = bench.size(size), bench.size(10 * size)
        command = bench.agw.native(GRAMMARS / "recursion.ag", *options)
        for shape in ("left", "right", "nested"):
            small, large = (Job(f"{depth:,}", command, generated(inputs.recursion, shape, depth)) for depth in depths)
            results = bench.growth(", ".join([f"{shape} recursion", *options]), small, large)
            for depth, result in zip(depths, results, strict=True):
                expect(f"depth = {depth}", result)

    lengths = bench.size(50_000), bench.size(500_000)
    command = bench.agw.native(GRAMMARS / "trailing_comma.ag", "--count")
    small, large = (Job(f"{length:,}", command, generated(inputs.trailing_comma, length)) for length in lengths)
    results = bench.growth("right recursion with a trailing comma, counted", small, large)
    for length, result in zip(lengths, results, strict=True):
        expect(f"length = {length}\n1 tree", result)


def _count_and_trees(output: str) -> str:
    result = json.loads(output)
    return f"{result['count']} trees, {len(set(result['trees']))} shown"


def catalan(bench: Bench) -> None:
    """S -> S S | "a" at twice the length, and its count and first trees."""
    native = bench.agw.native(GRAMMARS / "catalan.ag")
    lengths = bench.size(250, 5), bench.size(500, 5)
    small, large = (Job(f"{length} tokens", native, generated(inputs.letters, length)) for length in lengths)
    agree(*bench.growth('S -> S S | "a"', small, large, limit=9))

    length = bench.size(300, 5)
    work = f'S -> S S | "a", {length} tokens, counted, with ten trees'
    options = ("--count", "--trees", "10", "--json")
    text = generated(inputs.letters, length)
    jobs = bench.agw.jobs(GRAMMARS / "catalan.ag", text, *options, answer=_count_and_trees)
    for result in bench.compare(work, *jobs):
        expect(f"{comb(2 * length - 2, length - 1) // length} trees, 10 shown", result)
        bench.report.at_most(f"{work}, {result.job.label}", result.cpu, 3, "s")
        bench.report.at_most(f"{work}, {result.job.label}: peak memory", result.peak / MEGABYTE, 500, "MB")


def collections(bench: Bench) -> None:
    """A list of a million items, built in three ways, and a map of a million keys, against a tenth of that."""
    counts = bench.size(100_000), bench.size(1_000_000)
    methods = {"star": "list by Item*", "append": "list by ++", "combine": "list by combine", "map": "map"}
    for how, command in bench.agw.evaluators():
        program = command(GRAMMARS / "collections.ag")
        for method, name in methods.items():
            small, large = (Job(f"{count:,}", program, generated(inputs.numbers, method, count)) for count in counts)
            # A map is allowed a little more, for its logarithm.
            limit = 13 if method == "map" else 12
            for count, result in zip(counts, bench.growth(f"{name}, {how}", small, large, limit), strict=True):
                expect(f"size = {count}, total = {comb(count, 2)}", result)


def minic(bench: Bench) -> None:
    """samples/minic on 100,000 lines, and at ten times the size."""
    native = bench.agw.native(SAMPLES / "minic/minic.ag")

    tenth, whole, tenfold = (
        Job(f"{size:,} lines", [*native, "--quiet"], generated(minic_program, size, 1))
        for size in map(bench.size, (10_000, 100_000, 1_000_000))
    )
    _, result = bench.growth("minic", tenth, whole)
    bench.report.at_most(f"minic, {whole.label}", result.cpu, 2, "s")
    bench.report.note("The exit status shows that each program has no error.")
    try:
        bench.growth("minic, ten times the size", whole, tenfold)
    except LimitError as error:
        bench.report.note(f"```\n{error}```")
        bench.report.missed(f"minic: {tenfold.label} against {whole.label}", "reaches a limit")
