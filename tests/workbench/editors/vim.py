"""Runs Vim with no terminal, and with no files but its own and ours."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

from classes import CLASSES


def run(runtime: Path, file: Path, command: str, environment: dict[str, str]) -> None:
    """Opens `file`, whose type Vim has to detect, and runs `command`. Any error in Vim raises."""
    setup = "set encoding=utf-8 | let &rtp = escape($OURS, ',') . ',' . $VIMRUNTIME | filetype plugin on | syntax on"
    subprocess.run(
        ["vim", "-N", "-u", "NONE", "-i", "NONE", "-n", "-es", "--cmd", setup, "-c", command, "-c", "qall!", file],
        env={**os.environ, "OURS": str(runtime), **environment},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        check=True,
    )


class Highlighter:
    def __init__(self, runtime: Path) -> None:
        self.runtime = runtime

    def masks(self, lines: list[str]) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            source, masks = Path(folder, "source.ag"), Path(folder, "masks")
            source.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
            environment = {
                "SCRIPT": str(Path(__file__).with_name("masks.vim")),
                "LETTERS": json.dumps({each.vim_group: each.letter for each in CLASSES}),
                "MASKS": str(masks),
            }
            run(self.runtime, source, "execute 'source' fnameescape($SCRIPT)", environment)
            return masks.read_text().splitlines()
