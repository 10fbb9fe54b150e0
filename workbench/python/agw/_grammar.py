"""Grammars: loading one, what it declares, and parsing with it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any

from agw._batches import parse_many
from agw._compiled import Compiled, LoadOptions
from agw._diagnostics import Diagnostic, diagnostic_from
from agw._request import Externs, Request
from agw._result import Result
from agw._text import Path, encoded, encoded_path
from agw._values import constructor_class, type_class

_TEXT_PATH = "<text>"


@dataclass(frozen=True)
class Principle:
    """A name for conditions that are switched off, or blamed, together."""

    text: str
    weight: int


@dataclass(frozen=True)
class ExternFunction:
    """The declaration of an `extern fun`, with its types as the grammar writes them."""

    parameters: dict[str, str]
    result: str
    needs_callable: bool


class Grammar:
    """A compiled grammar. It never changes, threads may share it, and its pickle holds all its files."""

    def __init__(
        self,
        text: str,
        *,
        externs: Mapping[str, Callable[..., object]] | None = None,
        files: Mapping[str, str] | None = None,
        basic_machine: bool = False,
        max_scanner_states: int | None = None,
        max_automaton_items: int | None = None,
    ) -> None:
        """The grammar of a text, whose imports are relative to the current folder. The rest is as for `load`."""
        if not isinstance(text, str):
            raise TypeError(f"a grammar's text must be a str, not {type(text).__name__}; `Grammar.load` reads a file")
        options = LoadOptions(bool(basic_machine), max_scanner_states, max_automaton_items)
        self._begin(_compile(_TEXT_PATH, {**(files or {}), _TEXT_PATH: text}, options), externs or {})

    @classmethod
    def load(
        cls,
        path: Path,
        *,
        externs: Mapping[str, Callable[..., object]] | None = None,
        files: Mapping[str, str] | None = None,
        basic_machine: bool = False,
        max_scanner_states: int | None = None,
        max_automaton_items: int | None = None,
    ) -> Grammar:
        """The grammar of a file. A fault in it raises `GrammarError`.

        `externs` has a callable for each `extern fun`, by name. `files` has texts by path, which hide the disk's.
        """
        options = LoadOptions(bool(basic_machine), max_scanner_states, max_automaton_items)
        grammar = cls.__new__(cls)
        grammar._begin(_compile(path, files or {}, options), externs or {})
        return grammar

    def bind(self, /, **externs: Callable[..., object]) -> Grammar:
        """The same grammar, with these callables added to those that it has. Nothing is compiled again."""
        grammar = type(self).__new__(type(self))
        grammar._begin(self._compiled, self._callables | externs)
        return grammar

    def parse(
        self,
        text: str | bytes,
        *,
        start: str | None = None,
        off: str | Iterable[str] | None = None,
        params: Mapping[str, object] | None = None,
        why: bool = False,
        recover: bool = False,
        forest: bool | None = None,
        attributes: bool = False,
        exact: bool = False,
        path: Path | None = None,
        include: Path | Iterable[Path] = (),
        **limits: float | None,
    ) -> Result:
        """Parses one text. A rejected input is no exception: see `Result.errors`.

        start: one of the start symbols.
        off: the principles whose conditions are to hold untested.
        params: values for the grammar's `param`s, by name.
        why: for a rejected input, look for the analyses of least cost.
        recover: mend any input, to find every error and to give partial readings and trees.
        forest: record the trees now, and not by a second parse when they are first asked for.
        attributes: for the trees, compute also the attributes that read nodes and that nothing demands.
        exact: take line ends and accents as they are.
        path, include: the file that the text is from, and further folders. The grammar's `load` looks only there.
        limits: `max_seconds`, `max_memory` and the others, as the options of `agw parse` name them.
        """
        externs = self._externs()
        request = Request(
            self._compiled, externs, start, off, params, why, recover, forest, attributes, exact, path, include, limits
        )
        data = encoded(text)
        return Result(request, data, request.native.parse(data, request.forest, externs))

    def parse_many(
        self,
        texts: Iterable[str | bytes],
        jobs: int = 1,
        *,
        start: str | None = None,
        off: str | Iterable[str] | None = None,
        params: Mapping[str, object] | None = None,
        why: bool = False,
        recover: bool = False,
        forest: bool | None = None,
        attributes: bool = False,
        exact: bool = False,
        path: Path | None = None,
        include: Path | Iterable[Path] = (),
        **limits: float | None,
    ) -> Iterator[Result]:
        """The results of the texts, lazily and in order, from `jobs` threads, or one on each core if that is 0."""
        externs = self._externs()
        request = Request(
            self._compiled, externs, start, off, params, why, recover, forest, attributes, exact, path, include, limits
        )
        return parse_many(request, texts, jobs)

    @property
    def name(self) -> str:
        return self._compiled.native.name()

    @property
    def files(self) -> list[str]:
        """The paths of the grammar, its imports and its lexicon tables. Its own comes first."""
        return [os.fsdecode(path) for path in self._compiled.native.files()]

    @property
    def warnings(self) -> list[Diagnostic]:
        return [diagnostic_from(warning) for warning in self._compiled.native.warnings()]

    @property
    def starts(self) -> list[str]:
        """The start symbols, the default first."""
        return list(self._compiled.starts)

    def attributes(self, start: str | None = None) -> dict[str, str]:
        """The types of a start symbol's attributes, by name."""
        starts = self._compiled.starts if start is None else (start,)
        return self._compiled.native.attributes(starts[0]) if starts else {}

    @property
    def params(self) -> dict[str, str]:
        """The types of the `param`s, by name."""
        return self._compiled.native.parameters()

    @property
    def principles(self) -> dict[str, Principle]:
        return {name: Principle(text, weight) for name, text, weight in self._compiled.native.principles()}

    @property
    def externs(self) -> dict[str, ExternFunction]:
        declared = self._compiled.native.externs()
        return {name: ExternFunction(parameters, result, is_needed) for name, parameters, result, is_needed in declared}

    @cached_property
    def types(self) -> Any:
        """Has a class for each declared type and each constructor, as in `grammar.types.Add`.

        Where a type and a constructor have one name, it is the constructor's.
        """
        declared = self._compiled.native.types()
        classes = {type_class(name).__name__: type_class(name) for name, _ in declared}
        for type_name, constructors in declared:
            classes |= {name: constructor_class(type_name, name, fields) for name, fields in constructors}
        return SimpleNamespace(**classes)

    def __repr__(self) -> str:
        return f"<agw.Grammar {self.name!r} from {self.files[0]!r}>"

    def __getstate__(self) -> tuple[Compiled, dict[str, Callable[..., object]]]:
        return self._compiled, self._callables

    def __setstate__(self, state: tuple[Compiled, dict[str, Callable[..., object]]]) -> None:
        self._begin(*state)

    def _begin(self, compiled: Compiled, callables: Mapping[str, Callable[..., object]]) -> None:
        self._compiled = compiled
        self._callables = dict(callables)
        declared = self.externs
        for name, function in self._callables.items():
            if name not in declared:
                known = ", ".join(f"`{other}`" for other in declared) or "none"
                raise ValueError(f"the grammar has no `extern fun` `{name}`; it has {known}")
            if not callable(function):
                raise TypeError(f"the `extern fun` `{name}` needs a callable, not {type(function).__name__}")
        self._bound = tuple(map(self._callables.get, declared))
        self._unbound = [name for name, extern in declared.items() if extern.needs_callable and name not in callables]

    def _externs(self) -> Externs:
        if self._unbound:
            names = ", ".join(f"`{name}`" for name in self._unbound)
            raise ValueError(
                f"no callable is bound to the `extern fun` {names}; "
                f"give one by name, as in `grammar.bind({self._unbound[0]}=function)`"
            )
        return self._bound


def _compile(path: Path, files: Mapping[str, str], options: LoadOptions) -> Compiled:
    texts = {encoded_path(name): encoded(text) for name, text in files.items()}
    return Compiled(encoded_path(path), texts, None, options)
