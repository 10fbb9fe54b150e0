"""Usage: agw_calls.py GRAMMAR TEXT COUNT. Does what agw_calls.cpp does, through the Python package."""

import sys

import agw


def main(path: str, text: str, count: int) -> None:
    grammar = agw.Grammar.load(path)
    value = 0
    for _ in range(count):
        value = grammar.parse(text).readings[0]["value"]
    print(value)


main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
