# mypy: ignore-errors
"""Nodes as values, the reports of a grammar, and the files that it loads."""

import pickle

import agw
import pytest

NAMES = agw.Grammar("""
    token NAME = /\\p{L}+/; token PATH = /<[^>]*>/;
    syn defined: map<string, node<Def>> = {:} combine | on File, Item, Def;
    inh scope: map<string, node<Def>> on Item;
    syn targets: list<node<Def>> = [] combine ++ on File, Item;
    syn width: int on Def;

    File -> items:Item* { items.scope = self.defined; };
    Item -> Def
          | "use" NAME { error "no " ++ NAME.text if !(NAME.text in self.scope);
                         targets = if NAME.text in self.scope then [self.scope[NAME.text]] else []; }
          | "load" PATH { warning "nothing loaded" if load(slice(PATH.text, 1, len(PATH.text) - 1)) == none; };
    Def -> "def" NAME { defined = {NAME.text: self.node}; width = len(self.node.text); };
""")


def test_a_node_leads_to_its_phrase():
    result = NAMES.parse("use ü use é def é def ü", attributes=True)
    later, earlier = targets = result.readings[0]["targets"]
    assert (earlier < later, later.symbol, pickle.loads(pickle.dumps(targets))) == (True, "Def", targets)
    tree = next(result.trees())
    assert [(tree.find(node).text, tree.find(node).attributes["width"]) for node in targets] == [("def ü", 5), ("def é", 5)]
    assert tree.children[0].find(later) is None
    assert "width" not in next(NAMES.parse(result.text).trees()).find(later).attributes


def test_only_a_parse_makes_a_node():
    grammar = agw.Grammar('extern fun f(): node?; syn v: bool on S; S -> "s" { v = f() == some(self.node); };')
    with pytest.raises(TypeError, match="only a parse"):
        grammar.bind(f=lambda: agw.Node(99, "S", (0, 1))).parse("s")


def test_semantic_errors_leave_partial_readings_and_trees():
    result = NAMES.parse("def é use x load <none>")
    assert [(error.kind, result.text[error.offset : error.end_offset]) for error in result.errors] == [("semantic", "use x")]
    assert [warning.message for warning in result.warnings] == ["nothing loaded"]
    assert (result.accepted, list(result.partial[0]["defined"]), len(next(result.trees()).children)) == (False, ["é"], 3)


def test_load_looks_only_where_it_is_told(tmp_path):
    (tmp_path / "lib").write_text("def éé use y", encoding="utf-8")
    assert len(NAMES.parse("load <lib>").warnings) == 1
    for options in ({"include": tmp_path}, {"include": [str(tmp_path)]}, {"path": tmp_path / "main"}):
        (error,) = pickle.loads(pickle.dumps(NAMES.parse("load <lib>", **options))).errors
        assert (error.file, error.offset, error.message) == (str(tmp_path / "lib"), 7, "no y")
