"""The values that Python has no class for. The native module makes them too.

A value may be nested a million deep, and may share its parts, so nothing here recurses through a `Data`.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn

# The name of every function type begins so.
_FUNCTION_TYPE = "fun("


@dataclass(frozen=True)
class Some:
    """A present option whose content is an option too, so that `Some(None)` differs from `None`."""

    value: Any


@dataclass(frozen=True, order=True)
class Node:
    """A value of the type `node`. `Tree.find` gives its phrase.

    The numbers of one tree's nodes are in preorder. The span is as the grammar reads it, in bytes.
    """

    number: int
    symbol: str
    span: tuple[int, int]


class FrozenDict(dict[Any, Any]):
    """A map that is an element of a set or a key of a map, and so needs a hash."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("a FrozenDict cannot be changed")

    if not TYPE_CHECKING:
        __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


class Data:
    """A value of a declared type. Each type is a subclass, and each of its constructors a subclass of that."""

    __slots__ = ("_hash", "_values")
    _type: ClassVar[str]
    _fields: ClassVar[tuple[str, ...]]
    _values: tuple[Any, ...]
    _hash: int

    def __init__(self, /, *values: Any, **named: Any) -> None:
        name = type(self).__name__
        if not hasattr(self, "_fields"):
            raise TypeError(f"`{name}` is a type; call one of its constructors")
        rest = self._fields[len(values) :]
        if len(values) > len(self._fields) or named.keys() != set(rest):
            raise TypeError(f"give each field of `{name}({', '.join(self._fields)})` once")
        object.__setattr__(self, "_values", _converted((*values, *(named[field] for field in rest)), dict))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a value of a declared type cannot be changed")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Data):
            return NotImplemented
        return _equal(self, other)

    def __hash__(self) -> int:
        for part in _from_the_leaves(self, lambda value: isinstance(value, Data) and hasattr(value, "_hash")):
            if isinstance(part, Data):
                object.__setattr__(part, "_hash", hash((type(part).__name__, _converted(part._values, FrozenDict))))
        return self._hash

    def __repr__(self) -> str:
        return "".join(_spelled(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return _assembled, (_steps(self),)

    if TYPE_CHECKING:

        def __getattr__(self, field: str) -> Any: ...


class Function(Data):
    """A function value: its place in the grammar, with what it has captured. Only the grammar can call it."""

    __slots__ = ()
    _type = _FUNCTION_TYPE


# Grammars that declare the same constructor share its class. So a value means the same in another process.
_classes: dict[object, type[Data]] = {}


def type_class(name: str) -> type[Data]:
    """The instances of a generic type share one class."""
    if name.startswith(_FUNCTION_TYPE):
        return Function
    name = name.partition("<")[0]
    if name not in _classes:
        _classes.setdefault(name, type(name, (Data,), {"__slots__": (), "__module__": "agw", "_type": name}))
    return _classes[name]


def constructor_class(type_name: str, name: str, fields: tuple[str, ...]) -> type[Data]:
    base = type_class(type_name)
    key = (base, name, fields)
    if key not in _classes:
        attributes = tuple(f"_{place}" if _is_taken(field) else field for place, field in enumerate(fields))
        members = {"__slots__": (), "__module__": "agw", "__match_args__": attributes, "_fields": fields}
        properties = {attribute: _field(place) for place, attribute in enumerate(attributes)}
        _classes.setdefault(key, type(name, (base,), members | properties))
    return _classes[key]


def _is_taken(field: str) -> bool:
    return field.startswith("__") or field in ("_fields", "_hash", "_type", "_values")


def _field(position: int) -> property:
    return property(lambda data: data._values[position])


def _converted(value: Any, dict_class: type[dict[Any, Any]]) -> Any:
    """With tuples for lists and frozensets for sets. It stops at each `Data`, so its depth is that of a type."""
    if type(value) in (tuple, list):
        return tuple([_converted(part, dict_class) for part in value])
    if type(value) is dict:
        return dict_class({key: _converted(part, dict_class) for key, part in value.items()})
    if type(value) is Some:
        return Some(_converted(value.value, dict_class))
    return frozenset(value) if type(value) is set else value


def _parts(value: Any) -> tuple[Any, ...] | None:
    """None for a number, a string or an extern object. A map's keys and values alternate."""
    if isinstance(value, Data):
        return value._values
    if type(value) in (tuple, frozenset):
        return tuple(value)
    if type(value) in (dict, FrozenDict):
        return tuple(part for entry in value.items() for part in entry)
    return (value.value,) if type(value) is Some else None


def _from_the_leaves(root: Data, is_done: Callable[[object], bool]) -> Iterator[Any]:
    """Each part of a value once, after its own parts. It does not enter what is done."""
    seen: set[int] = set()
    pending: list[tuple[Any, bool]] = [(root, False)]
    while pending:
        value, is_entered = pending.pop()
        if is_entered:
            yield value
        elif id(value) not in seen and not is_done(value):
            seen.add(id(value))
            pending.append((value, True))
            pending.extend((part, False) for part in _parts(value) or ())


def _paired_by_hash(left: Collection[Any], right: Collection[Any]) -> list[tuple[Any, Any]] | None:
    """Each key with the only one that it can equal. None if the hashes do not pair them off."""
    left_keys, right_keys = ({hash(key): key for key in keys} for keys in (left, right))
    if left_keys.keys() != right_keys.keys() or not len(left) == len(left_keys) == len(right):
        return None
    return [(key, right_keys[code]) for code, key in left_keys.items()]


def _paired_parts(left: Any, right: Any) -> list[tuple[Any, Any]] | None:
    """What must be equal for the two to be so. None where Python's `==` is to decide."""
    if isinstance(left, Data) and isinstance(right, Data):
        return [(type(left), type(right)), (left._values, right._values)]
    if type(left) is type(right) is tuple and len(left) == len(right):
        return list(zip(left, right, strict=True))
    if type(left) is type(right) is frozenset:
        return _paired_by_hash(left, right)
    if type(left) is type(right) in (dict, FrozenDict) and (keys := _paired_by_hash(left, right)):
        return keys + [(left[key], right[twin]) for key, twin in keys]
    return [(left.value, right.value)] if type(left) is type(right) is Some else None


def _equal(first: Data, second: Data) -> bool:
    seen: set[tuple[int, int]] = set()
    pending: list[tuple[Any, Any]] = [(first, second)]
    while pending:
        left, right = pending.pop()
        if left is right or (id(left), id(right)) in seen:
            continue
        pairs = _paired_parts(left, right)
        if pairs is not None:
            seen.add((id(left), id(right)))
            pending.extend(reversed(pairs))
        elif left != right:
            return False
    return True


def _brackets(value: Any, size: int) -> tuple[str, str]:
    if type(value) is tuple:
        return "(", ",)" if size == 1 else ")"
    if type(value) is frozenset:
        return ("frozenset({", "})") if size else ("frozenset(", ")")
    return ("{", "}") if isinstance(value, dict) else (f"{type(value).__name__}(", ")")


def _spelled(root: Data) -> Iterator[str]:
    """The pieces of the `repr`. What is pending is a piece, or a value in a list of its own."""
    pending: list[str | list[Any]] = [[root]]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            yield item
        elif (parts := _parts(item[0])) is None:
            yield repr(item[0])
        else:
            opening, closing = _brackets(item[0], len(parts))
            yield opening
            pending.append(closing)
            for place in reversed(range(len(parts))):
                is_mapped = isinstance(item[0], dict) and place % 2 == 1
                pending += [[parts[place]], ": " if is_mapped else ", " if place else ""]


def _steps(root: Data) -> list[tuple[Any, Any]]:
    """A flat form for pickles. A step is a leaf, or else a class with the earlier steps that are its parts."""
    steps: list[tuple[Any, Any]] = []
    places: dict[int, int] = {}
    for value in _from_the_leaves(root, lambda _: False):
        places[id(value)] = len(steps)
        if (parts := _parts(value)) is None:
            steps.append((None, value))
        else:
            maker = (value._type, type(value).__name__, value._fields) if isinstance(value, Data) else type(value)
            steps.append((maker, [places[id(part)] for part in parts]))
    return steps


def _assembled(steps: list[tuple[Any, Any]]) -> Any:
    """Stored pickles name this function. Another form of steps needs another one."""
    made: list[Any] = []
    for maker, content in steps:
        parts = [] if maker is None else [made[place] for place in content]
        if isinstance(maker, tuple):
            made.append(constructor_class(*maker)(*parts))
        elif maker in (dict, FrozenDict):
            made.append(maker(zip(parts[::2], parts[1::2], strict=True)))
        else:
            made.append(content if maker is None else Some(*parts) if maker is Some else maker(parts))
    return made[-1]
