# mypy: ignore-errors
"""Values, from a grammar to Python and back."""

import copy
import json
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import agw
import pytest

TYPES = """
    type Number = Sg | Pl;
    type Term = Leaf(number: Number) | Pair(left: Term, right: Term) | Table(from: map<string, list<int>>, _values: int);
    extern type Thing;
"""
TERMS = agw.Grammar(TYPES).types


def echo(type_name, default):
    """Gives a parameter back, with the grammar's own spelling of it."""
    grammar = agw.Grammar(f"""{TYPES} param given: {type_name} = {default};
        syn value: {type_name} on S; syn spelling: string on S;
        S -> "s" {{ value = given; spelling = string(given); }};""")
    return lambda **params: grammar.parse("s", params=params).readings[0]


@pytest.mark.parametrize(
    ("type_name", "literal", "value"),
    [
        ("int", "-1267650600228229401496703205376", -(2**100)),
        ("int", "4611686018427387904", 2**62),
        ("rat", "rat(-1, 4)", Fraction(-1, 4)),
        ("rat", "2", Fraction(2)),
        ("float", "0.5", 0.5),
        ("bool", "true", True),
        ("string", '"a\\u{0}ü日本語 and more"', "a\0ü日本語 and more"),
        ("list<(int, string)>", '[(1, "a")]', ((1, "a"),)),
        ("set<Number>", "{Pl}", frozenset({TERMS.Pl()})),
        ("map<list<int>, int?>", "{[1]: none, []: 2}", {(): 2, (1,): None}),
        ("set<map<int, int>>", "{{1: 2}}", frozenset({agw.FrozenDict({1: 2})})),
        ("list<(int?)?>", "[none, some(none), some(some(1))]", (None, agw.Some(None), agw.Some(1))),
        ("set<Term>", '{Table({"a": [1]}, 2)}', frozenset({TERMS.Table({"a": [1]}, 2)})),
    ],
)
def test_a_value_is_the_same_in_both_directions(type_name, literal, value):
    parse = echo(type_name, literal)
    assert repr(parse()["value"]) == repr(value)
    assert parse(given=value) == parse()
    assert pickle.loads(pickle.dumps(value)) == value


def test_an_int_may_have_more_digits_than_python_reads():
    assert echo("int", "0")(given=-(7**20_000))["value"] == -(7**20_000)


def test_other_python_values_serve_where_their_meaning_is_plain():
    assert echo("list<rat>", "[]")(given=range(2))["spelling"] == "[0, 1]"
    assert echo("list<float>", "[]")(given=[1, Fraction(1, 2), math.inf])["value"] == (1.0, 0.5, math.inf)
    assert echo("list<Number>", "[]")(given=["Pl", TERMS.Sg, TERMS.Pl()])["spelling"] == "[Pl, Sg, Pl]"


@pytest.mark.parametrize(
    ("type_name", "default", "given", "message"),
    [
        ("int", "0", True, "`bool`"),
        ("int", "0", Fraction(1, 2), "a rat"),
        ("rat", "0", 0.5, "a float"),
        ("float", "0", math.nan, "NaN"),
        ("bool", "true", 1, "`int`"),
        ("list<string>", "[]", "ab", "`str`"),
        ("(int, int)", "(0, 0)", (1, 2, 3), "2 members"),
        ("map<int, int>", "{:}", [(1, 2)], "`list`"),
        ("Number", "Sg", "Plu", "did you mean `Pl`"),
        ("Term", "Leaf(Sg)", TERMS.Leaf(3), "`Number`"),
        ("Term", "Leaf(Sg)", TERMS.Sg(), "`Term`"),
        ("Thing?", "none", [], "unhashable"),
    ],
)
def test_a_value_of_another_type_is_refused(type_name, default, given, message):
    with pytest.raises(TypeError, match=message):
        echo(type_name, default)(given=given)


def test_a_value_that_contains_itself_is_refused():
    grammar = agw.Grammar('type T = T(inner: map<int, T>); param given: T = T({:}); S -> "s";')
    loop = grammar.types.T({})
    loop.inner[0] = loop
    with pytest.raises(ValueError, match="contains itself"):
        grammar.parse("s", params={"given": loop})


def test_declared_values_are_immutable_and_have_their_fields():
    table = TERMS.Table(**{"from": {}, "_values": 7})
    assert (getattr(table, "from"), table._1, isinstance(table, TERMS.Term)) == ({}, 7, True)
    assert copy.deepcopy(table) == table != TERMS.Table({}, 8)
    with pytest.raises(AttributeError):
        TERMS.Leaf("Sg").number = "Pl"
    for wrong in (TERMS.Term, TERMS.Leaf, lambda: TERMS.Leaf(1, 2), lambda: TERMS.Leaf(1, number=2)):
        with pytest.raises(TypeError):
            wrong()


def random_json(chance, depth):
    makers = [
        lambda: None,
        lambda: chance.random() < 0.5,
        lambda: chance.randint(-(10**30), 10**30) // 10 ** chance.randint(0, 30),
        lambda: "".join(chance.choices('ab"\\\né日😀', k=chance.randint(0, 12))),
        lambda: [random_json(chance, depth - 1) for _ in range(chance.randint(0, 4))],
        lambda: {str(key): random_json(chance, depth - 1) for key in range(chance.randint(0, 4))},
    ]
    return chance.choice(makers if depth else makers[:4])()


def test_match_takes_json_apart_into_what_python_reads(json_grammar):
    types = json_grammar.types

    def plain(value):
        match value:
            case types.Null():
                return None
            case types.Array(elements):
                return [plain(element) for element in elements]
            case types.Object(members=members):
                return {name: plain(member) for name, member in members}
            case types.Json():
                return value.value

    chance = random.Random(1)
    documents = [json.dumps(random_json(chance, 3)) for _ in range(300)]
    values = [result.readings[0]["value"] for result in json_grammar.parse_many(documents)]
    assert [json.dumps(plain(value)) for value in values] == documents
    assert len(set(values)) == len(set(documents))
    assert [eval(repr(value), vars(types).copy()) for value in values] == values


def test_the_instances_of_a_generic_type_share_their_classes():
    grammar = agw.Grammar("""import std.result; param given: Result<rat, string> = Err("none");
        syn pair: (Result<rat, string>, Result<int, int>) on S; S -> "s" { pair = (given, Ok(1)); };""")
    types = grammar.types
    pair = grammar.parse("s", params={"given": types.Ok(2)}).readings[0]["pair"]
    assert repr(pair) == "(Ok(Fraction(2, 1)), Ok(1))"
    assert type(pair[0]) is type(pair[1]) is types.Ok
    assert issubclass(types.Ok, types.Result)


def test_a_function_value_can_be_passed_back():
    grammar = agw.Grammar("""token N = /[0-9]+/; fun double(x: int): int = 2 * x; fun adder(n: int): fun(int): int = fun(x) => x + n;
        param step: fun(int): int = double; syn made: fun(int): int on S; syn value: int on S;
        S -> N { made = adder(int(N.text)); value = step(10); };""")
    made = pickle.loads(pickle.dumps(grammar.parse("3").readings[0]["made"]))
    assert (isinstance(made, agw.Function), made.n, vars(grammar.types)) == (True, 3, {})
    assert [grammar.parse("0", params={"step": step}).readings[0]["value"] for step in (made, "double")] == [13, 20]


def test_shared_parts_stay_shared():
    grammar = agw.Grammar(f"""{TYPES} syn value: Term on S; param seed: Term = Leaf(Sg);
        S -> "x" inner:S {{ value = Pair(inner.value, inner.value); }} | "." {{ value = seed; }};""")
    first, second = (grammar.parse("x " * 200 + ".").readings[0]["value"] for _ in range(2))
    assert first.left is first.right
    assert (first == second, hash(first) == hash(second), first == second.left) == (True, True, False)
    assert (pickle.loads(pickle.dumps(first)) == first) is True
    assert (grammar.parse(".", params={"seed": first}).readings[0]["value"] == first) is True


def test_a_value_that_is_small_only_in_agw_meets_the_limit_on_memory():
    grammar = agw.Grammar("""syn value: list<int> on S;
        S -> "x" inner:S { value = inner.value ++ inner.value; } | "." { value = [1]; };""")
    result = grammar.parse("x " * 30 + ".")
    assert result.accepted
    with pytest.raises(agw.LimitError, match="max_memory"):
        _ = result.readings


@pytest.mark.parametrize("things", [[Decimal(3), Decimal(1), Decimal("1.0")], [1j, "a", None, 1j], [object()]])
def test_an_extern_type_holds_any_object_with_a_hash(things):
    value = echo("set<Thing>", "{}")(given=things)["value"]
    assert value == frozenset(things)
    assert all(any(held is thing for thing in things) for held in value)


def test_extern_objects_are_ordered_and_printed_by_python():
    assert echo("set<Thing>", "{}")(given=[Decimal(10), Decimal(9)])["spelling"] == "{9, 10}"
