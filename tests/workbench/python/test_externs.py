# mypy: ignore-errors
"""Extern functions as Python callables."""

import gc
import threading
import weakref

import agw
import pytest

SHOP = agw.Grammar("""
    token ITEM = /[a-z]+/;
    extern fun price(item: string): int;
    syn cost: int on Line;
    label Line = string(price("label"));
    Line -> ITEM { cost = price(ITEM.text); };
""")


def test_a_callable_gives_the_value_and_a_failure_rejects():
    def price(item):
        if item == "gold":
            raise agw.Failure("we have no gold")
        return len(item)

    shop = SHOP.bind(price=price)
    assert shop.parse("tea").readings == [{"cost": 3}]
    assert "we have no gold" in shop.parse("gold").errors[0].message
    assert SHOP.bind(price=ord).bind(price=len).parse("scone").readings == [{"cost": 5}]


def test_a_wrong_binding_is_refused():
    assert SHOP.externs == {"price": agw.ExternFunction({"item": "string"}, "int", True)}
    with pytest.raises(ValueError, match="no callable is bound to the `extern fun` `price`"):
        SHOP.parse("tea")
    with pytest.raises(ValueError, match="it has `price`"):
        SHOP.bind(cost=len)
    with pytest.raises(TypeError, match="needs a callable"):
        SHOP.bind(price=3)
    with pytest.raises(TypeError, match="`int`.*`str`, in the `extern fun` `price`"):
        SHOP.bind(price=str).parse("tea")


@pytest.mark.parametrize("jobs", [1, 3])
def test_an_exception_leaves_in_its_turn_with_its_traceback(jobs):
    def price(item):
        return {"tea": 3}[item]

    shop = SHOP.bind(price=price)
    results = shop.parse_many(["tea"] * 100 + ["gold", "lead"] + ["tea"] * 100, jobs)
    assert all(next(results) for _ in range(100))
    with pytest.raises(KeyError, match="gold") as raised:
        next(results)
    assert raised.traceback[-1].name == "price"
    assert shop.parse("tea")


def test_system_exit_on_another_thread_leaves_before_any_result():
    has_left = threading.Event()

    def price(item):
        if threading.current_thread() is not threading.main_thread():
            has_left.set()
            raise SystemExit(4)
        return int(has_left.wait(60))

    with pytest.raises(SystemExit):
        next(SHOP.bind(price=price).parse_many(["tea"] * 50, jobs=2))


def test_two_jobs_parse_at_once():
    both = threading.Barrier(2, timeout=60)
    results = SHOP.bind(price=lambda item: both.wait()).parse_many(["a", "b"], jobs=2)
    assert sorted(result.readings[0]["cost"] for result in results) == [0, 1]


def test_trees_come_from_the_parse_that_gave_the_readings():
    prices = {"tea": 3, "label": 0}
    result = SHOP.bind(price=prices.get).parse("tea")
    prices["tea"] = 4
    assert next(result.trees()).attributes == result.readings[0] == {"cost": 3}


def test_a_callable_may_parse_with_its_own_grammar():
    shop = SHOP.bind(price=lambda item: 1 + shop.parse(item[1:]).readings[0]["cost"] if item[1:] else 1)
    assert shop.parse("a" * 100).readings == [{"cost": 100}]


def test_a_result_keeps_the_callables_of_its_labels():
    result = SHOP.bind(price=lambda item: len(item)).parse("tea")
    gc.collect()
    assert next(result.trees()).label == "5"


def test_a_cycle_through_a_callable_is_collected():
    class Till:
        def __init__(self):
            self.result = SHOP.bind(price=self.price).parse("tea")

        def price(self, item):
            return 1

    till = weakref.ref(Till())
    gc.collect()
    assert till() is None


def test_a_body_serves_where_no_callable_is_bound():
    grammar = agw.Grammar('extern fun f(x: int): int = x + 1; syn v: int on S; S -> "s" { v = f(-5); };')
    assert not grammar.externs["f"].needs_callable
    assert [each.parse("s").readings[0]["v"] for each in (grammar, grammar.bind(f=abs), grammar)] == [-4, 5, -4]
