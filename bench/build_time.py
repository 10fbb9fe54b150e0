"""How long `agw build` takes on a large grammar, against release 0.2.0."""

import random
import tempfile
from pathlib import Path

from measure import Job, agree, run
from release import release_program
from setting import Bench

# A kind of child: how it is written, its type, its value, and a text for it.
CHILDREN = (
    ("{}:NAME", "string", "{}.text", "name"),
    ("{}:INT", "int", "int({}.text)", "7"),
    ("{}:Phrase", "Node", "{}.tree", "leaf"),
    ('{}:Phrase* %sep ","', "list<Node>", "{}.tree", "one, two"),
)


def _grammar_and_sentences(productions: int) -> tuple[str, str]:
    """Each production has a keyword, a constructor and two to four children, and one sentence uses it."""
    dice = random.Random(1)
    constructors, rules, sentences = ["Leaf(name: string)"], ["NAME { tree = Leaf(NAME.text); }"], []
    for number in range(productions):
        kinds = [dice.choice(CHILDREN) for _ in range(dice.randint(2, 4))]
        written, types, values, texts = (
            [kind[column].format(f"child{place}") for place, kind in enumerate(kinds)] for column in range(4)
        )
        fields = ", ".join(f"field{place}: {name}" for place, name in enumerate(types))
        children = ' ";" '.join(written)
        constructors.append(f"Node{number}({fields})")
        rules.append(f'"key{number}" "(" {children} ")" {{ tree = Node{number}({", ".join(values)}); }}')
        sentences.append(f"key{number}({'; '.join(texts)})\n")
    grammar = (
        "token NAME = /[a-z]+/;\ntoken INT = /[0-9]+/;\n"
        f"type Node = {' | '.join(constructors)};\nsyn tree: Node on Phrase;\n"
        + "".join(f"Phrase -> {rule};\n" for rule in rules)
    )
    return grammar, "".join(sentences)


def large_build(bench: Bench) -> None:
    """`agw build` of 300 productions, each with a constructor, against 0.2.0's."""
    productions = bench.size(300, quick_divisor=30)
    with tempfile.TemporaryDirectory() as folder:
        grammar, sentences, old, new = (Path(folder, name) for name in ("many.ag", "sentences.txt", "old", "new"))
        for path, text in zip((grammar, sentences), _grammar_and_sentences(productions), strict=True):
            path.write_text(text)
        before, now = bench.compare(
            f"Building {productions} productions",
            Job("0.2.0", [release_program(), "build", grammar, "-o", old]),
            Job("agw build", bench.agw.build(grammar, new)),
            slow=True,
        )
        agree(*(run(Job(program.name, [program, "--lines"], sentences, answer=str)) for program in (old, new)))
    bench.report.at_most(f"agw build of {productions} productions: against 0.2.0", now.cpu / before.cpu, 0.3)
