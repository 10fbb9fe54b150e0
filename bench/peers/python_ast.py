"""Parses each file with `ast.parse`, and prints how many there were. Usage: python_ast.py FILE..."""

import ast
import sys
from pathlib import Path

for name in sys.argv[1:]:
    ast.parse(Path(name).read_bytes())
print(len(sys.argv) - 1)
