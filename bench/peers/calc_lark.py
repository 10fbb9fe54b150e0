"""The work of ../grammars/calc.ag in Lark. Usage: calc_lark.py lalr|earley FILE"""

# Lark need not be installed for this file to be checked.
# mypy: disable-error-code="import"

import sys
from pathlib import Path
from typing import Any

from lark import Lark
from lark.visitors import Transformer_NonRecursive

PRIME = 1000003
GRAMMAR = r"""
?sum: sum "+" product -> add | sum "-" product -> subtract | product
?product: product "*" factor -> multiply | factor
?factor: NUMBER -> number | "(" sum ")"
NUMBER: /[0-9]+/
%ignore /\s+/
"""

# Each action takes the children, and gives the number of operators and the value.
ACTIONS = {
    "number": lambda c: (0, int(c[0]) % PRIME),
    "add": lambda c: (c[0][0] + c[1][0] + 1, (c[0][1] + c[1][1]) % PRIME),
    "subtract": lambda c: (c[0][0] + c[1][0] + 1, (c[0][1] - c[1][1]) % PRIME),
    "multiply": lambda c: (c[0][0] + c[1][0] + 1, c[0][1] * c[1][1] % PRIME),
}


def main(algorithm: str, path: str) -> None:
    text = Path(path).read_text()
    evaluator: Any = Transformer_NonRecursive()
    vars(evaluator).update(ACTIONS)
    # Only the LALR parser can run the actions as it goes, without a tree.
    if algorithm == "lalr":
        answer: Any = Lark(GRAMMAR, start="sum", parser="lalr", lexer="basic", transformer=evaluator).parse(text)
    else:
        answer = evaluator.transform(Lark(GRAMMAR, start="sum", parser="earley", lexer="basic").parse(text))
    print(f"operators = {answer[0]}, value = {answer[1]}")


if __name__ == "__main__":
    main(*sys.argv[1:])
