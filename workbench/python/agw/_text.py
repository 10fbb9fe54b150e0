"""Between Python's texts and the engine's, which are UTF-8 with offsets in bytes."""

from __future__ import annotations

import os
import re
from array import array
from bisect import bisect_left
from collections.abc import Iterable

Path = str | os.PathLike[str]

_CONTINUATION_BYTE = re.compile(rb"[\x80-\xbf]")


def encoded(text: str | bytes) -> bytes:
    """A lone surrogate is let through, so that the parse reports it with its position."""
    if isinstance(text, str):
        return text.encode("utf-8", "surrogatepass")
    if isinstance(text, (bytes, bytearray, memoryview)):
        return bytes(text)
    raise TypeError(f"the text to parse must be a str or bytes, not {type(text).__name__}")


def encoded_path(path: Path) -> bytes:
    if b"\0" in (name := os.fsencode(path)):
        raise ValueError("a path cannot hold a zero byte")
    return name


def checked_name(name: object, option: str) -> str:
    if not isinstance(name, str):
        raise TypeError(f"a name in `{option}` must be a str, not {type(name).__name__}")
    return name


def names_in(given: str | Iterable[str], option: str) -> list[str]:
    """In order, each once. One str may have several, with commas between them, as the command takes them."""
    names = (name.strip() for name in given.split(",")) if isinstance(given, str) else given
    return sorted({checked_name(name, option) for name in names})


class ParsedText:
    """The text of a result."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        matches = () if data.isascii() else _CONTINUATION_BYTE.finditer(data)
        self._continuation_bytes = array("Q", (match.start() for match in matches))

    def index(self, offset: int) -> int:
        """The number of characters before a byte."""
        return offset - bisect_left(self._continuation_bytes, offset)

    def between(self, offset: int, end_offset: int | None) -> str:
        return self.data[offset:end_offset].decode("utf-8", "replace")
