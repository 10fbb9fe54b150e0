# mypy: ignore-errors
"""Grammars and results in other processes."""

import operator
import pickle
import shutil
import unicodedata

import agw
import pytest


def test_a_pickle_needs_no_file(tmp_path, run_script):
    folder = tmp_path / "grammar"
    (folder / "parts").mkdir(parents=True)
    (folder / "main.ag").write_text("""
        import std.tokens; import "parts/nouns.ag"; import "alias.ag"; import "café.ag";
        extern fun twice(text: string, same: string): string;
        syn gloss: string on S; start S;
        S -> INTEGER N End { gloss = twice(N.gloss, N.gloss); };""")
    (folder / "parts/nouns.ag").write_text('syn gloss: string = "" on N; lexicon N from "nouns.tsv";')
    (folder / "parts/nouns.tsv").write_text("word\tgloss\nox\tbœuf\n", encoding="utf-16")
    (folder / "alias.ag").symlink_to("parts/nouns.ag")
    (folder / unicodedata.normalize("NFD", "café.ag")).write_text('End -> ".";')
    grammar = agw.Grammar.load(folder / "main.ag", externs={"twice": operator.add})

    # The pickle has the files as they were when the grammar was loaded.
    shutil.rmtree(folder)
    (tmp_path / "stored").write_bytes(pickle.dumps(grammar))
    code = """
        import pathlib, pickle
        stored = pathlib.Path("stored").read_bytes()
        grammar = pickle.loads(stored)
        print(ascii(grammar.parse("1 ox .").readings), pickle.dumps(grammar) == stored)
    """
    assert run_script(code) == "[{'gloss': 'b\\u0153ufb\\u0153uf'}] True\n"


def test_a_result_travels_with_its_values_and_can_still_give_trees(english, json_grammar, tmp_path, run_script):
    results = [json_grammar.parse('["é", 1]'), english.parse("him slept", why=True)]
    code = """
        import pathlib, pickle
        document, starred = results = pickle.loads(pathlib.Path("stored").read_bytes())
    """
    shown = "document.readings, document.count(), document.text, starred.why, str(next(starred.nearest_trees()))"
    (tmp_path / "stored").write_bytes(pickle.dumps(results))
    expected = eval(shown, {"document": results[0], "starred": results[1]})
    assert run_script(f"{code}    print(ascii(({shown})))") == ascii(expected) + "\n"


def test_a_process_compiles_one_grammar_once(calc):
    stored = pickle.dumps(calc)
    assert pickle.loads(stored)._compiled is pickle.loads(stored)._compiled


def test_a_pickle_of_the_first_format_still_loads(root):
    grammar = pickle.loads((root / "tests/workbench/python/format_1.pickle").read_bytes())
    assert grammar.parse("2 3").readings == [{"sum": 5}]


def test_another_format_and_damage_are_refused(calc):
    restore, (version, writer, stored) = calc._compiled.__reduce__()
    with pytest.raises(pickle.UnpicklingError, match=f"agw 9.0 in format {version + 1}, but"):
        restore(version + 1, "9.0", stored)
    with pytest.raises(pickle.UnpicklingError, match="damaged"):
        restore(version, writer, stored[:40] + b"?" + stored[41:])


def test_a_grammar_error_can_come_back_from_a_worker():
    with pytest.raises(agw.GrammarError) as raised:
        agw.Grammar("S -> T;")
    assert pickle.loads(pickle.dumps(raised.value)).diagnostics == raised.value.diagnostics
