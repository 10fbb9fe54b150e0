"""A random program that samples/minic accepts with no error.

It is a run of modules, each a struct, its typedefs, a global and a few functions. They call
earlier functions, nest blocks, and use both senses of `a * b` and `(a) - b`.
"""

import random
from dataclasses import dataclass, replace

DEEPEST_BLOCK = 3
NOUNS = ("count", "total", "index", "limit", "width", "offset", "score", "step")
VERBS = ("update", "measure", "merge", "scan", "adjust", "collect")


@dataclass(frozen=True)
class Scope:
    """What a statement may use."""

    record: str
    number: str
    integers: tuple[str, ...]
    pointers: tuple[str, ...]
    depth: int = 1
    in_loop: bool = False


class Writer:
    """Makes the pieces of one program, as lists of lines."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.names = 0
        self.functions: list[str] = []

    def fresh(self, stems: tuple[str, ...]) -> str:
        self.names += 1
        return f"{self.random.choice(stems)}{self.names}"

    def operand(self, scope: Scope) -> str:
        integer = self.random.choice(scope.integers)
        pointer = self.random.choice(scope.pointers)
        constant = str(self.random.randrange(1, 100))
        forms = (integer, constant, f"{pointer}->key", f"{pointer}->items[{integer}]")
        return self.random.choices(forms, weights=(10, 6, 3, 1))[0]

    def expression(self, scope: Scope, depth: int = 2) -> str:
        """Gives an expression of type int."""
        roll = self.random.random()
        if depth == 0 or roll < 0.4:
            return self.operand(scope)
        inner = self.expression(scope, depth - 1)
        if roll < 0.82:
            return f"{inner} {self.random.choice('++--*/%')} {self.expression(scope, depth - 1)}"
        if roll < 0.88:
            return f"({inner} + {self.operand(scope)}) * {self.operand(scope)}"
        if roll < 0.9:
            return f"({self.random.choice((scope.number, scope.integers[-1]))}) - {inner}"
        if roll < 0.92 or not self.functions:
            return f"(int) ({self.random.choice(scope.pointers)}->weight * {self.operand(scope)})"
        return f"{self.random.choice(self.functions)}(null, {inner})"

    def condition(self, scope: Scope) -> str:
        comparison = self.random.choice(("<", "<=", ">", "==", "!="))
        test = f"{self.expression(scope, 1)} {comparison} {self.operand(scope)}"
        if self.random.random() < 0.2:
            return f"{self.random.choice(scope.pointers)} != null && {test}"
        return test

    def declaration(self, scope: Scope) -> tuple[str, Scope]:
        if self.random.random() < 0.3:
            name = self.fresh(("node", "cursor"))
            line = f"{scope.record} * {name} = {self.random.choice(scope.pointers)}->next;"
            return line, replace(scope, pointers=(*scope.pointers, name))
        name = self.fresh(NOUNS)
        line = f"{self.random.choice(('int', 'int', scope.number))} {name} = {self.expression(scope)};"
        return line, replace(scope, integers=(*scope.integers, name))

    def simple_statement(self, scope: Scope) -> str:
        integer = self.random.choice(scope.integers)
        pointer = self.random.choice(scope.pointers)
        roll = self.random.random()
        if roll < 0.6:
            return f"{integer} = {self.expression(scope)};"
        if roll < 0.75:
            return f"{pointer}->key = {self.expression(scope)};"
        if roll < 0.83:
            return f"{pointer}->weight = {pointer}->weight * 0.5 + {integer};"
        if roll < 0.9:
            return f"{pointer} = {pointer}->next;"
        if roll < 0.91:
            return f"{integer} * {self.random.choice(scope.integers)};"
        return f"if ({self.condition(scope)}) {'break' if scope.in_loop else 'return 0'};"

    def compound_statement(self, scope: Scope) -> list[str]:
        inner = replace(scope, depth=scope.depth + 1)
        roll = self.random.random()
        if roll < 0.55:
            lines = [f"if ({self.condition(scope)}) {{", *self.block(inner)]
            if roll < 0.2:
                lines += ["} else {", *self.block(inner)]
            return [*lines, "}"]
        inner = replace(inner, in_loop=True)
        if roll < 0.7:
            return [f"while ({self.condition(scope)}) {{", *self.block(inner), "}"]
        head = f"for (int i = 0; i < {self.operand(scope)}; i = i + 1) {{"
        return [head, *self.block(replace(inner, integers=(*inner.integers, "i"))), "}"]

    def block(self, scope: Scope) -> list[str]:
        lines: list[str] = []
        for _ in range(self.random.randint(1, 12 // scope.depth)):
            roll = self.random.random()
            if roll < 0.28:
                line, scope = self.declaration(scope)
                lines.append(line)
            elif roll < 0.48 and scope.depth <= DEEPEST_BLOCK:
                lines += self.compound_statement(scope)
            else:
                lines.append(self.simple_statement(scope))
        return [f"  {line}" for line in lines]

    def function(self, scope: Scope) -> list[str]:
        name = self.fresh(VERBS)
        head = f"int {name}({scope.record}* list, int size) {{"
        lines = [head, *self.block(scope), f"  return {self.expression(scope)};", "}", ""]
        self.functions.append(name)
        return lines

    def module(self) -> list[str]:
        record, number, variable = self.fresh(("Entry",)), self.fresh(("Size",)), self.fresh(NOUNS)
        tag = f"struct {record.lower()}"
        fields = ("int key", "float weight", "int* items", f"{tag}* next")
        lines = [f"// Lists of {record}.", f"{tag} {{", *(f"  {field};" for field in fields), "};"]
        lines += [f"typedef {tag} {record};", f"typedef int {number};", f"int {variable} = 0;", ""]
        for _ in range(self.random.randint(2, 8)):
            lines += self.function(Scope(record, number, (variable, "size"), ("list",)))
        return lines


def minic_program(lines: int, seed: int) -> str:
    """Gives a program of exactly that many lines. Globals fill what is too short for a module."""
    writer = Writer(seed)
    program: list[str] = []
    while len(program) + len(module := writer.module()) <= lines:
        program += module
    while len(program) < lines:
        program.append(f"int {writer.fresh(NOUNS)} = {len(program)};")
    return "".join(f"{line}\n" for line in program)
