"""Reads a file with tomllib, and prints nothing. Usage: toml_tomllib.py FILE"""

import sys
import tomllib
from pathlib import Path

tomllib.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
