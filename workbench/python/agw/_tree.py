"""Parse trees. A tree is held flat, and a `Tree` is a view of one node, so that depth does no harm."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn

from agw import _core
from agw._text import ParsedText, names_in
from agw._values import Node

if TYPE_CHECKING:
    import nltk


class Tree:
    """A phrase or a token, with all that is below it. It stays valid without its result."""

    __slots__ = ("_children", "_extent", "_flat", "_position", "_text", "index", "is_token", "label", "symbol")
    __match_args__ = ("label", "children")

    label: str
    """What the symbol's `label` declaration gives, or else its name."""
    symbol: str
    index: str
    """`i`, `j` and so on, which the members of a chain share. Otherwise it is empty."""
    is_token: bool

    def __init__(self, flat: _core.FlatTree, text: ParsedText, position: int) -> None:
        self.label, self.symbol, self.index, self.is_token, offset, end, self._children = flat.node(position)
        self._flat, self._text, self._position, self._extent = flat, text, position, (offset, end)

    @property
    def children(self) -> tuple[Tree, ...]:
        return tuple(Tree(self._flat, self._text, child) for child in self._children)

    @property
    def attributes(self) -> dict[str, Any]:
        """The synthesized and the inherited ones, by name. A token has none."""
        return self._flat.attributes(self._position)

    @property
    def text(self) -> str:
        """From its first token to its last, with what was skipped between them."""
        return self._text.between(*self._extent)

    @property
    def span(self) -> tuple[int, int]:
        """Where its text begins and ends in that of the result, in characters."""
        return self._text.index(self._extent[0]), self._text.index(self._extent[1])

    def preorder(self) -> Iterator[Tree]:
        """This node and all below it, each before its children."""
        return (Tree(self._flat, self._text, position) for position in self._positions())

    def find(self, node: Node) -> Tree | None:
        """The outermost phrase here with the symbol and the span of a `node` value, unless labels have removed it."""
        offset, end = node.span
        pending = [self]
        while pending:
            tree = pending.pop()
            if tree.symbol == node.symbol and tree._extent == node.span:
                return tree
            # An empty phrase sits at the next token, and so may lie outside its parent's span.
            pending.extend(
                child for child in reversed(tree.children) if offset == end or child._extent[0] <= offset < child._extent[1]
            )
        return None

    def leaves(self) -> list[str]:
        """The texts of its tokens."""
        return [node.text for node in self.preorder() if node.is_token]

    def format(
        self,
        format: str = "text",
        *,
        attributes: bool = False,
        width: int = 100,
        triangles: str | Iterable[str] = (),
        arrows: str | Iterable[str] = (),
    ) -> str:
        """As `agw parse --format` draws it: `text`, `brackets`, `penn`, `latex`, `dot` or `svg`.

        In LaTeX and SVG, the phrases with a label in `triangles` show only their words, and the traces with a
        label in `arrows` point at their antecedents.
        """
        if width < 1:
            raise ValueError("`width` must be at least 1")
        labels = names_in(triangles, "triangles"), names_in(arrows, "arrows")
        return self._flat.draw(self._position, format, bool(attributes), width, *labels).removesuffix("\n")

    def to_nltk(self) -> nltk.Tree | str:
        """An `nltk.Tree`, with each token as its text, and an index after its label, as in `NP_i`."""
        import nltk

        made: dict[int, nltk.Tree | str] = {}
        for position in reversed(self._positions()):
            node = Tree(self._flat, self._text, position)
            label = f"{node.label}_{node.index}" if node.index else node.label
            children = [made.pop(child) for child in node._children]
            made[position] = (node.text or node.label) if node.is_token else nltk.Tree(label, children)
        return made[self._position]

    def __str__(self) -> str:
        return self.format("brackets")

    def __repr__(self) -> str:
        text = self.text if len(self.text) <= 60 else self.text[:57] + "..."
        return f"<agw.Tree {self.label}: {text!r}>"

    def _repr_svg_(self) -> str | None:
        """A notebook calls this. Where a tree is too large for a picture, it then shows the `repr`."""
        try:
            return self.format("svg")
        except ValueError:
            return None

    def __eq__(self, other: object) -> bool:
        """Whether it is the same node of the same tree."""
        if not isinstance(other, Tree):
            return NotImplemented
        return self._flat is other._flat and self._position == other._position

    def __hash__(self) -> int:
        return hash((id(self._flat), self._position))

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Tree cannot be pickled; pickle its Result, its `to_nltk()` or its `format()`")

    def _positions(self) -> range:
        return range(self._position, self._flat.end(self._position))
