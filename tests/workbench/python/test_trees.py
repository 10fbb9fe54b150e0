# mypy: ignore-errors
"""Trees: their nodes, their pictures, and NLTK's."""

import pickle
from xml.etree import ElementTree

import agw
import nltk
import pytest


def test_a_node_has_its_text_and_attributes(calc):
    tree = next(calc.parse("(1 + 2) * 3").trees())
    match tree:
        case agw.Tree("Expr", [left, agw.Tree(is_token=True, text="*"), right]):
            assert (left.text, left.span, left.attributes) == ("(1 + 2)", (0, 7), {"value": 3})
        case _:
            pytest.fail(str(tree))
    assert (str(right), right.children[0].symbol, right.children[0].attributes) == ("(Expr 3)", "NUMBER", {})
    assert left.leaves() == ["(", "1", "+", "2", ")"]
    assert left == tree.children[0] != right
    with pytest.raises(TypeError, match="pickle its Result"):
        pickle.dumps(tree)


def test_the_trees_are_those_that_nltk_finds():
    rules = "S -> NP 'saw' NP | S PP\nNP -> 'I' | 'men' | NP PP\nPP -> 'with' NP"
    sentence = "I saw men with men with men"
    expected = nltk.ChartParser(nltk.CFG.fromstring(rules)).parse(sentence.split())
    grammar = agw.Grammar(rules.replace("'", '"').replace("\n", ";") + ";")
    found = [tree.to_nltk() for tree in grammar.parse(sentence).trees()]
    assert len(found) == 5
    assert sorted(found) == sorted(expected)


def test_labels_and_indices_reach_nltk(english):
    tree = next(english.parse("who does John think left").trees())
    assert len([node for node in tree.preorder() if node.index == "i"]) > 1
    assert tree.to_nltk() == nltk.Tree.fromstring(str(tree))


def test_a_tree_draws_itself_with_text_as_text(monkeypatch):
    monkeypatch.setenv("PATH", "")
    tree = next(agw.Grammar("token W = /\\S+/; S -> A W; A -> W;").parse("<b>& é").trees())
    assert {"S", "A", "<b>&", "é"} <= {text.strip() for text in ElementTree.fromstring(tree._repr_svg_()).itertext()}
    assert tree.format("latex").startswith("\\begin{forest}")
    assert "é" not in tree.children[0].format("dot")
    assert "-- cycle" in tree.format("latex", triangles="A")
    with pytest.raises(ValueError, match="no format `png`"):
        tree.format("png")
