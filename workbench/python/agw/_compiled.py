"""Compiles a grammar, and stores it for a pickle as the files that were read."""

from __future__ import annotations

import json
import os
import pickle
import threading
import weakref
import zlib
from collections import deque
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from agw import _core
from agw._diagnostics import GrammarError, diagnostic_from

if TYPE_CHECKING:
    from agw._core import _FileAnswers

PICKLE_VERSION = 1


@dataclass(frozen=True)
class LoadOptions:
    basic_machine: bool
    max_scanner_states: int | None
    max_automaton_items: int | None

    def __post_init__(self) -> None:
        for name in ("max_scanner_states", "max_automaton_items"):
            limit = getattr(self, name)
            if limit is not None and not (isinstance(limit, int) and 0 <= limit < 2**64):
                raise ValueError(f"`{name}` must be a positive int, not {limit!r}")


class Compiled:
    """A native grammar. With a `record` of files, it reads no others."""

    def __init__(
        self, path: bytes, texts: dict[bytes, bytes], record: list[_FileAnswers] | None, options: LoadOptions
    ) -> None:
        loaded = _core.load(path, texts, record, **asdict(options))
        if isinstance(loaded, list):
            raise GrammarError([diagnostic_from(diagnostic) for diagnostic in loaded])
        self.native = loaded
        self.starts = tuple(loaded.starts())
        self._path = path
        self._options = options

    @cached_property
    def stored(self) -> bytes:
        """Compressed JSON, in which each character of a string stands for one byte."""
        # An identity only tells which paths lead to one file, and as it is it would give away this machine's folders.
        numbers: dict[bytes, bytes] = {}
        files = [
            (path, exists, identity and numbers.setdefault(identity, b"#%d" % len(numbers)), data, names)
            for path, exists, identity, data, names in self.native.record()
        ]
        content = {"path": self._path, "options": asdict(self._options), "files": files}
        stored = zlib.compress(json.dumps(content, default=lambda data: data.decode("latin-1")).encode())
        _alive.setdefault(stored, self)
        return stored

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (PICKLE_VERSION, _core.version, self.stored)


# A worker is sent the same grammar with every task, and should compile it only once.
_alive: weakref.WeakValueDictionary[bytes, Compiled] = weakref.WeakValueDictionary()
_recent: deque[Compiled] = deque(maxlen=8)
_restoring = threading.RLock()


def restore(version: int, writer: str, stored: bytes) -> Compiled:
    """Stored pickles name this function."""
    if version != PICKLE_VERSION:
        raise pickle.UnpicklingError(
            f"this grammar was pickled by agw {writer} in format {version}, "
            f"but agw {_core.version} reads format {PICKLE_VERSION}; install the same agw on both sides"
        )
    with _restoring:
        compiled = _alive.get(stored)
        if compiled is None:
            compiled = _alive[stored] = _compile(stored)
            _recent.append(compiled)
        return compiled


def _compile(stored: bytes) -> Compiled:
    try:
        content = json.loads(zlib.decompress(stored))
        path, record = _as_bytes(content["path"]), _as_bytes(content["files"])
        options = LoadOptions(**content["options"])
    except (zlib.error, ValueError, KeyError, TypeError) as error:
        raise pickle.UnpicklingError(f"the pickle of this grammar is damaged: {error}") from error
    return Compiled(path, {}, record, options)


def _as_bytes(content: Any) -> Any:
    if isinstance(content, list):
        return [_as_bytes(part) for part in content]
    return content.encode("latin-1") if isinstance(content, str) else content


def _forget_lock() -> None:
    """The thread that holds it may not be in the child of a fork."""
    global _restoring
    _restoring = threading.RLock()


os.register_at_fork(after_in_child=_forget_lock)
