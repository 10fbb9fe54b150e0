"""What the chart costs: for each token, and where late conditions choose among all the trees of an expression."""

import random

import inputs
from deterministic import ARITHMETIC_TOKENS, JSON_BYTES, STATEMENTS
from measure import Job, agree
from release import release_program
from setting import Bench
from workshop import GRAMMARS, Agw, generated


def tokens(bench: Bench) -> None:
    """Deterministic input with --chart-only against the same on the stack."""
    for language, text in (
        ("calc", generated(inputs.arithmetic, bench.size(ARITHMETIC_TOKENS))),
        ("json", generated(inputs.json_array, bench.size(JSON_BYTES))),
        ("statements", generated(inputs.statements, bench.size(STATEMENTS))),
    ):
        grammar = GRAMMARS / f"{language}.ag"
        for how, command in bench.agw.evaluators():
            stack, chart = bench.compare(
                f"A token in the chart: {language}, {how}",
                Job("On the stack", command(grammar), text),
                Job("With --chart-only", command(grammar, "--chart-only"), text),
            )
            agree(stack, chart)
            bench.report.at_most(f"{language} in the chart, {how}: against the stack", chart.cpu / stack.cpu, 4)


def declared_expression(operators: int) -> str:
    """Declarations of five operators, and one expression with that many of them."""
    fraction = random.Random(1).random
    operations = "".join(f" {'<+-*^'[int(5 * fraction())]} {'abcd'[int(4 * fraction())]}" for _ in range(operators))
    return f"infixl 4 <; infixl 6 +; infixl 6 -; infixl 7 *; infixr 8 ^;\na{operations}\n"


def declared_levels(bench: Bench) -> None:
    """400 operators whose levels the input declares, against 0.2.0 (see minic-0.2.0)."""
    grammar, count = GRAMMARS / "declared_levels.ag", bench.size(400, quick_divisor=10)
    text = generated(declared_expression, count)
    before, now = bench.compare(
        f"Levels declared in the input, {count} operators",
        Job("0.2.0, agw parse", Agw(release_program()).parse(grammar), text),
        Job("agw parse", bench.agw.parse(grammar), text),
    )
    agree(before, now)
    bench.report.at_most("levels declared in the input: against 0.2.0", now.cpu / before.cpu, 0.1)
