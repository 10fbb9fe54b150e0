"""Parses with attribute grammars.

>>> import agw
>>> grammar = agw.Grammar('token N = /[0-9]+/; syn half: rat on S; S -> N { half = rat(N.text) / 2; };')
>>> grammar.parse("7").readings
[{'half': Fraction(7, 2)}]
"""

from pathlib import Path

from agw import _core
from agw._diagnostics import Diagnostic, GrammarError, Note
from agw._errors import Error, Explanation, Failure, LimitError, Violation
from agw._grammar import ExternFunction, Grammar, Principle
from agw._result import Result, Statistics
from agw._tree import Tree
from agw._values import Data, FrozenDict, Function, Node, Some

__version__ = _core.version

SAMPLES = Path(_core.__file__).parent / "samples"
"""The folder of the grammars that come with the package, such as `SAMPLES / "gb/english.ag"`."""

__all__ = [
    "SAMPLES",
    "Data",
    "Diagnostic",
    "Error",
    "Explanation",
    "ExternFunction",
    "Failure",
    "FrozenDict",
    "Function",
    "Grammar",
    "GrammarError",
    "LimitError",
    "Node",
    "Note",
    "Principle",
    "Result",
    "Some",
    "Statistics",
    "Tree",
    "Violation",
]

# Tracebacks and pickles then name the classes as users do.
for _name in set(__all__) - {"SAMPLES"}:
    globals()[_name].__module__ = __name__
