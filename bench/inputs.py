"""Seeded inputs. They draw only on `Random.random`, whose sequence is the same in every version of Python."""

import random
from collections.abc import Sequence

DEEPEST = 50
WORDS = (
    *("key", "city", "kind", "total", "rows", "score", "index", "owner", "date", "size"),
    *("title", "body", "active", "uri", "depth", "label", "source", "weight", "margin", "version"),
)


class _Dice:
    def __init__(self) -> None:
        self.fraction = random.Random(1).random

    def chance(self, probability: float) -> bool:
        return self.fraction() < probability

    def below(self, bound: int) -> int:
        return int(self.fraction() * bound)

    def pick(self, choices: Sequence[str]) -> str:
        return choices[self.below(len(choices))]


def arithmetic(tokens: int) -> str:
    """One expression of about that many tokens: numbers below 1000, `+ - *` and parentheses."""
    dice = _Dice()
    words: list[str] = []
    unclosed = 0
    while len(words) < tokens:
        while unclosed < DEEPEST and dice.chance(0.2):
            words.append("(")
            unclosed += 1
        words.append(str(dice.below(1000)))
        while unclosed > 0 and dice.chance(0.22):
            words.append(")")
            unclosed -= 1
        words.append(dice.pick("+-*"))
    words[-1:] = ")" * unclosed
    return "\n".join(" ".join(words[start : start + 24]) for start in range(0, len(words), 24)) + "\n"


def _json_scalar(dice: _Dice) -> str:
    kind = dice.below(100)
    if kind < 45:
        escape = dice.pick((r"\"", r"\\", r"\/", r"\n", r"\r", r"\u20ac")) if dice.chance(0.1) else ""
        return '"' + " ".join(dice.pick(WORDS) for _ in range(1 + dice.below(4))) + escape + '"'
    if kind < 70:
        return str(dice.below(110_000) - 10_000)
    if kind < 85:
        exponent = f"e{dice.below(40) - 20}" if dice.chance(0.2) else ""
        return f"{1000 * dice.fraction():.3f}{exponent}"
    return dice.pick(("null", "true", "false"))


def _json_value(dice: _Dice, depth: int) -> str:
    if depth == DEEPEST or not dice.chance(0.9 if depth == 0 else 0.3):
        return _json_scalar(dice)
    children = [_json_value(dice, depth + 1) for _ in range(dice.below(7))]
    if dice.chance(0.4):
        return "[" + ", ".join(children) + "]"
    names = WORDS[dice.below(len(WORDS)) :] + WORDS
    return "{" + ", ".join(f'"{name}": {child}' for name, child in zip(names, children, strict=False)) + "}"


def json_array(size: int) -> str:
    """One JSON array of about that many bytes."""
    dice = _Dice()
    elements = []
    while size > 0:
        elements.append(_json_value(dice, 0))
        size -= len(elements[-1]) + 2
    return "[" + ",\n".join(elements) + "]\n"


def _expression(dice: _Dice, depth: int = 0) -> str:
    text = _operand(dice, depth)
    while dice.chance(0.5):
        operator = dice.pick(("+", "+", "-", "-", "*", "*", "/", "<", "==", "&&", "||"))
        text += f" {operator} {_operand(dice, depth)}"
    return text


def _operand(dice: _Dice, depth: int) -> str:
    kind = dice.below(100 if depth < 4 else 80)
    if kind < 50:
        return dice.pick(WORDS)
    if kind < 80:
        return str(dice.below(1000))
    if kind < 85:
        return dice.pick("-!") + _operand(dice, depth + 1)
    if kind < 93:
        return f"({_expression(dice, depth + 1)})"
    return _call(dice, depth + 1)


def _call(dice: _Dice, depth: int) -> str:
    return f"{dice.pick(WORDS)}({', '.join(_expression(dice, depth) for _ in range(dice.below(3)))})"


def _simple_statement(dice: _Dice) -> str:
    kind = dice.below(100)
    if kind < 35:
        return f"let {dice.pick(WORDS)} = {_expression(dice)};"
    if kind < 75:
        return f"{dice.pick(WORDS)} = {_expression(dice)};"
    if kind < 90:
        return f"{_call(dice, 1)};"
    return f"return {_expression(dice)};"


def _statement_lines(count: int) -> list[str]:
    """Each line holds one simple statement, and may also open or close a block."""
    dice = _Dice()
    lines = []
    # The keywords of the blocks that are open.
    blocks: list[str] = []
    for _ in range(count):
        line = "  " * len(blocks) + _simple_statement(dice)
        if len(blocks) < 6 and dice.chance(0.15):
            blocks.append(dice.pick(("if", "if", "while")))
            line += f" {blocks[-1]} ({_expression(dice)}) {{"
        elif blocks and dice.chance(0.3):
            line += " }"
            if blocks.pop() == "if" and dice.chance(0.4):
                blocks.append("else")
                line += " else {"
        lines.append(line + (" // " + dice.pick(WORDS) if dice.chance(0.05) else ""))
    return [*lines, "}" * len(blocks)]


def statements(count: int) -> str:
    """A program for grammars/statements.ag with that many simple statements."""
    return "\n".join(_statement_lines(count)) + "\n"


def marked_statements(count: int, ambiguous: bool) -> str:
    """The same, but every hundredth is `kind * key;`, which may be a declaration, or else `kind + key;`."""
    lines = _statement_lines(count)
    for index in range(0, count, 100):
        lines[index] = f"kind {'*' if ambiguous else '+'} key;" + lines[index].partition(";")[2]
    return "\n".join(lines) + "\n"


def letters(count: int) -> str:
    return "a " * count


def lines_of_letters(count: int) -> str:
    """That many lines of 10 to 40 letters."""
    dice = _Dice()
    return "".join(letters(10 + dice.below(31)) + "\n" for _ in range(count))


def recursion(shape: str, depth: int) -> str:
    """An input for grammars/recursion.ag."""
    return f"{shape} " + ("(" * depth + ")" * depth if shape == "nested" else letters(depth))


def trailing_comma(length: int) -> str:
    """An input for grammars/trailing_comma.ag."""
    return "[" + "x, " * length + "]"


def numbers(method: str, count: int) -> str:
    """An input for grammars/collections.ag: the numbers below `count`, shuffled."""
    dice = _Dice()
    return f"{method} " + " ".join(map(str, sorted(range(count), key=lambda _: dice.fraction())))


def word(index: int) -> str:
    """A different word of four syllables for each index below 80^4."""
    consonants, vowels = "bcdfghklmnprstvz", "aeiou"
    # The factor is prime to 80, so the words are scattered but do not repeat.
    digits = [index * 7_654_321 // 80**place % 80 for place in range(4)]
    return "".join(consonants[digit // 5] + vowels[digit % 5] for digit in digits)


def word_table(count: int) -> str:
    """The table of grammars/lexicon.ag."""
    return "word\tnumber\trank\n" + "".join(
        f"{word(i)}\t{'Plural' if i % 2 else 'Singular'}\t{i}\n" for i in range(count)
    )


def lines_of_arithmetic(count: int) -> str:
    """That many expressions, one on each line."""
    dice = _Dice()
    return "".join(f"({dice.below(1000)} + {dice.below(1000)}) * {dice.below(1000)} - 1\n" for _ in range(count))
