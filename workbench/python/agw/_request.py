"""A grammar with its extern functions and the options of a parse."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from agw import _core
from agw._compiled import Compiled
from agw._text import Path, checked_name, encoded_path, names_in

Externs = tuple[Callable[..., object] | None, ...]


class Request:
    """The options are checked as it is made. `externs` is in the order of the declarations."""

    __slots__ = ("_arguments", "externs", "forest", "native", "why")

    def __init__(
        self,
        compiled: Compiled,
        externs: Externs,
        start: str | None,
        off: str | Iterable[str] | None,
        params: Mapping[str, object] | None,
        why: bool,
        recover: bool,
        forest: bool | None,
        attributes: bool,
        exact: bool,
        path: Path | None,
        include: Path | Iterable[Path],
        limits: dict[str, float | None],
    ) -> None:
        if not compiled.starts:
            raise ValueError("the grammar has no productions, so there is nothing to parse with")
        if start is None:
            start = compiled.starts[0]
        elif start not in compiled.starts:
            compiled.native.attributes(checked_name(start, "start"))  # This raises, with the name that was meant.
        names = names_in(off, "off") if off else []
        values = {checked_name(name, "params"): value for name, value in dict(params).items()} if params else {}
        file = b"" if path is None else encoded_path(path)
        folders = _folders(include) if include else []
        bound = [function is not None for function in externs]
        switches = bool(why), bool(recover), bool(attributes), bool(exact)

        self.native = _core.request(compiled.native, bound, start, names, values, *switches, file, folders, limits)
        self.externs = externs
        self.why = why
        # A second parse for the trees would ask extern functions and files again, which may then answer otherwise.
        self.forest = bool(any(bound) or file or folders) if forest is None else bool(forest)
        self._arguments = (
            compiled, externs, start, names, values, why, recover, forest, attributes, exact, file, folders, limits
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Request, self._arguments


def _folders(include: Path | Iterable[Path]) -> list[bytes]:
    return [encoded_path(folder) for folder in ([include] if isinstance(include, (str, os.PathLike)) else include)]
