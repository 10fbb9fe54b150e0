"""How long a user waits for the first answer, and for a native parser."""

import shutil
import tempfile
from pathlib import Path

import inputs
from measure import Job, expect, run
from setting import Bench
from workshop import GRAMMARS, SAMPLES, tree_counts


def startup(bench: Bench) -> None:
    """`agw parse` and `agw build` on a small grammar."""
    grammar, sentence = SAMPLES / "calc/calc.ag", ("-e", "1 + 2 * 3")
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "calc")
        parse, build = bench.compare(
            "Start-up, on samples/calc",
            Job("agw parse", bench.agw.parse(grammar, *sentence)),
            Job("agw build", bench.agw.build(grammar, program)),
        )
        expect("value = 7", parse, run(Job("Native", [program, *sentence])))
    bench.report.at_most("agw parse on a small grammar", 1000 * parse.cpu, 50, "ms")
    bench.report.at_most("agw build on a small grammar", build.cpu, 5, "s")


def _lexicon_grammar(folder: Path, words: int) -> Path:
    folder.mkdir()
    (folder / "words.tsv").write_text(inputs.word_table(words))
    return Path(shutil.copy(GRAMMARS / "lexicon.ag", folder))


def lexicon(bench: Bench) -> None:
    """Loading and building a lexicon table of 100,000 words."""
    words = bench.size(100_000)
    sentence = ("-e", inputs.word(words - 1))
    with tempfile.TemporaryDirectory() as folder:
        small, large = _lexicon_grammar(Path(folder, "small"), 10), _lexicon_grammar(Path(folder, "large"), words)
        program = large.with_name("lexicon")
        load, small_build, large_build = bench.compare(
            "A lexicon table",
            Job(f"agw parse, {words:,} words", bench.agw.parse(large, *sentence)),
            Job("agw build, 10 words", bench.agw.build(small, small.with_name("lexicon"))),
            Job(f"agw build, {words:,} words", bench.agw.build(large, program)),
        )
        expect(f"number = Plural, rank = {words - 1}", load, run(Job("Native", [program, *sentence])))
    bench.report.at_most(f"lexicon of {words:,} words: loading", load.cpu, 0.5, "s")
    bench.report.at_most(f"lexicon of {words:,} words: added to agw build", large_build.cpu - small_build.cpu, 2, "s")


def _operator_grammar(count: int) -> str:
    operators = [f'"op{level}"' for level in range(count)]
    declarations = "".join(f"left {operator};\n" for operator in operators)
    return f'{declarations}E -> {" | ".join(f"E {operator} E" for operator in operators)} | "x";\n'


def levels(bench: Bench) -> None:
    """`agw check` on 150 precedence levels, each with one infix operator."""
    count = bench.size(150, quick_divisor=10)
    with tempfile.TemporaryDirectory() as folder:
        usual, yacc = Path(folder, "usual.ag"), Path(folder, "yacc.ag")
        usual.write_text(_operator_grammar(count))
        yacc.write_text(f"option yacc;\n{_operator_grammar(count)}")
        results = bench.compare(
            f"{count} precedence levels",
            Job("agw check", [bench.agw.program, "check", usual]),
            Job("agw check, with option yacc", [bench.agw.program, "check", yacc]),
        )
        sentence = " ".join(f"x op{level}" for level in range(count)) + " x"
        for grammar in (usual, yacc):
            command = bench.agw.parse(grammar, "-e", sentence, "--count", "--json")
            expect("1", run(Job("Trees", command, answer=tree_counts)))
    for result in results:
        bench.report.at_most(f"{count} levels: {result.job.label}", result.cpu, 0.5, "s")
