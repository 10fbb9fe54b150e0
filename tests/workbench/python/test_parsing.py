# mypy: ignore-errors
"""Loading a grammar, and the options and results of a parse."""

import itertools
import json
import math
import pickle
import subprocess
import threading
from fractions import Fraction

import agw
import pytest

PAIRS = 'S -> S S | "a";'
SWITCHES = """
    token N = /[0-9]+/;
    principle small "A number is small" weight 2;
    param factor: int = 1;
    syn value: int on One, Two;
    start One, Two;
    One -> N { require small: int(N.text) < 10 else "too large"; value = factor * int(N.text); };
    Two -> a:One b:One { value = a.value + b.value; };
"""


def test_a_faulty_grammar_gives_its_diagnostics_as_data():
    with pytest.raises(agw.GrammarError) as raised:
        agw.Grammar('syn value: int on S;\nS -> "é" Missing { value = 1; };')
    (error,) = raised.value.diagnostics
    assert (error.severity, error.code, error.file) == ("error", "undefined-symbol", "<text>")
    assert (error.line, error.column, error.end_column) == (2, 10, 17)
    assert str(raised.value).startswith("<text>:2:10: error:")


def test_a_missing_file_is_a_grammar_error(tmp_path):
    with pytest.raises(agw.GrammarError, match="cannot read"):
        agw.Grammar.load(tmp_path / "none.ag")


def test_texts_in_memory_serve_as_imports():
    grammar = agw.Grammar('import "words.ag"; start S; S -> W W;', files={"words.ag": 'W -> "w";'})
    assert grammar.parse("w w")
    assert grammar.files == ["<text>", "words.ag"]


def test_a_grammar_describes_itself():
    grammar = agw.Grammar(SWITCHES)
    assert (grammar.starts, grammar.params, grammar.attributes()) == (["One", "Two"], {"factor": "int"}, {"value": "int"})
    assert grammar.principles == {"small": agw.Principle("A number is small", 2)}


def test_a_module_loads_but_does_not_parse():
    module = agw.Grammar("type T = A | B; extern fun f(x: int): T;")
    assert (module.starts, module.attributes(), module.types.A()) == ([], {}, module.types.A())
    with pytest.raises(ValueError, match="no productions"):
        module.parse("")


def test_options_hold_for_one_parse_only():
    grammar = agw.Grammar(SWITCHES)
    for _ in range(2):
        assert grammar.parse("12", off="small", params={"factor": 2}).readings == [{"value": 24}]
        assert grammar.parse("1 2", start="Two").readings == [{"value": 3}]
        assert grammar.parse("12", why=True).why.cost == 2
        assert grammar.parse("12").why is None
        assert not grammar.parse("12")
        assert grammar.parse("3").readings == [{"value": 3}]
    assert [grammar.parse("1", params={"factor": n}).readings[0]["value"] for n in range(80)] == list(range(80))


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"start": "Twoo"}, ValueError, "did you mean `Two`"),
        ({"off": ["smal"]}, ValueError, "did you mean `small`"),
        ({"off": [1]}, TypeError, "must be a str"),
        ({"params": {"factr": 1}}, ValueError, "did you mean `factor`"),
        ({"params": {"factor": "1"}}, TypeError, "`int`.*`str`, for the parameter `factor`"),
        ({"max_second": 1}, TypeError, "did you mean `max_seconds`"),
        ({"max_seconds": math.nan}, ValueError, "above 0"),
        ({"max_work": -1}, ValueError, "from 0"),
        ({"max_work": 1.5}, TypeError, "an int"),
    ],
)
def test_a_wrong_option_is_refused_at_once(options, error, message):
    grammar = agw.Grammar(SWITCHES)
    with pytest.raises(error, match=message):
        grammar.parse("1", **options)
    with pytest.raises(error, match=message):
        grammar.parse_many([], **options)


def test_offsets_count_characters():
    grammar = agw.Grammar('token W = /\\p{L}+/; S -> W W ".";')
    result = grammar.parse("süß 日本 zu .")
    (error,) = result.errors
    assert (error.kind, result.text[error.offset : error.end_offset], error.expected) == ("syntax", "zu", ('"."',))
    assert [node.span for node in next(grammar.parse("süß 日本 .").trees()).children] == [(0, 3), (4, 6), (7, 8)]


@pytest.mark.parametrize("text", [b"1 + \xff", "1 + \udcff"])
def test_a_text_that_is_not_unicode_is_a_lexical_error(calc, text):
    (error,) = calc.parse(text).errors
    assert (error.kind, error.offset, error.column) == ("lexical", 4, 5)


def test_accents_are_composed_unless_the_parse_is_exact():
    grammar = agw.Grammar("token WORD = /\\p{L}+/; S -> WORD;")
    assert grammar.parse("cafe\u0301").text == "caf\u00e9"
    assert not grammar.parse("cafe\u0301", exact=True)


def test_a_limit_is_an_error_that_names_its_keyword(calc):
    result = pickle.loads(pickle.dumps(calc.parse("2 ^ 1000", max_number_bits=100, why=True)))
    (error,) = result.errors
    assert (error.kind, result.why.cost, [*result.trees(), *result.nearest_trees()]) == ("limit", None, [])
    assert "max_number_bits raises" in error.message
    assert calc.parse("2 ^ 1000", max_number_bits=None)


def test_recovery_gives_every_error_with_partial_readings_and_trees(calc):
    result = calc.parse("(1 + 2 2) * (3", recover=True)
    assert (result.accepted, len(result.errors), len(result.partial), result.count()) == (False, 2, 1, 0)
    assert next(result.trees()).label == "Expr"
    assert list(calc.parse("1 +").trees()) == []


@pytest.mark.parametrize("forest", [None, True])
def test_counts_are_exact(forest):
    assert agw.Grammar(PAIRS).parse("a " * 61, forest=forest).count() == math.comb(120, 60) // 61
    endless = agw.Grammar('S -> S | "a";').parse("a", forest=forest)
    assert endless.count() == math.inf
    assert [str(tree) for tree in itertools.islice(endless.trees(), 2)] == ["(S a)", "(S (S a))"]


def test_a_limit_that_only_the_forest_passes_is_raised(calc):
    result = calc.parse("+".join("1" * 100_000), max_memory=1)
    assert result.readings == [{"value": 100_000}]
    with pytest.raises(agw.LimitError, match="max_memory"):
        result.count()


def test_the_package_agrees_with_the_command(english, judged_sentences):
    sentences = judged_sentences[::4]
    command = ["agw", "parse", english.files[0], "--lines", "--json", "--count", "--why", "--trees=1", "--format=brackets"]
    printed = subprocess.run(command, input="\n".join(sentences), capture_output=True, text=True, check=False).stdout
    reports = [json.loads(line) for line in printed.splitlines()]
    assert {report["accepted"] for report in reports} == {True, False}
    for result, report in zip(english.parse_many(sentences, jobs=2, why=True), reports, strict=True):
        assert (result.accepted, str(result.count())) == (report["accepted"], report["count"])
        assert result or result.errors[0].message == report["error"]["message"]
        assert result.why.cost == report["cost"]
        trees = itertools.islice(result.trees() if result else result.nearest_trees(), 1)
        assert list(map(str, trees)) == report.get("trees", [])


@pytest.mark.parametrize("jobs", [0, 1, 2, 7])
def test_many_results_come_lazily_and_in_order(calc, jobs):
    endless = (f"{n} / {n % 5}" for n in itertools.count())
    values = [result.readings for result in itertools.islice(calc.parse_many(endless, jobs=jobs), 1500)]
    assert values == [[{"value": Fraction(n, n % 5)}] if n % 5 else [] for n in range(1500)]
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("agw")]


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_bad_text_among_many_raises_in_its_turn(calc, jobs):
    results = calc.parse_many(["1", "2", None, "4"], jobs)
    assert [next(results).text, next(results).text] == ["1", "2"]
    with pytest.raises(TypeError, match="NoneType"):
        next(results)
    with pytest.raises(TypeError, match="splitlines"):
        calc.parse_many("1\n2", jobs)
