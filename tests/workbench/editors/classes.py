"""The classes of text that both highlighters tell apart. A mask has a letter of these for each character."""

from typing import NamedTuple


class Class(NamedTuple):
    letter: str
    vim_group: str
    textmate_scope: str


PLAIN = "."

# The first scope that fits counts.
CLASSES = [
    Class("%", "agDirective", "keyword.other.directive"),
    Class("k", "agKeyword", "keyword.other"),
    Class("k", "agControl", "keyword.control"),
    Class("o", "agOperator", "keyword.operator"),
    Class("d", "agDefinition", "entity.name.function.definition"),
    Class("f", "agCall", "entity.name.function.call"),
    Class("t", "agType", "entity.name.type"),
    Class("l", "agLabel", "variable.parameter"),
    Class("v", "agSelf", "variable.language"),
    Class("v", "agConstant", "constant.language"),
    Class("n", "agNumber", "constant.numeric"),
    Class("s", "agString", "string.quoted"),
    Class("p", "agPattern", "string.regexp"),
    Class("e", "agEscape", "constant.character.escape"),
    Class("g", "agFragment", "variable.other.fragment"),
    Class("c", "agComment", "comment"),
    Class("X", "agError", "invalid"),
]
