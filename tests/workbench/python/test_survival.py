# mypy: ignore-errors
"""What must not crash or hang the interpreter. Each case has one of its own, so that a crash is a failed test."""

import textwrap

import pytest

ENDLESS = """
fun spin(n: int): int = if n < 0 then 0 else spin(n + 1);
syn value: int on S;
S -> "spin" { value = spin(0); } | "stop" { value = 0; };
"""
PRELUDE = f"""
import gc, os, pickle, signal, sys, threading, time
ENDLESS = {ENDLESS!r}
NO_LIMIT = {{"max_steps": 2**63}}

def on_small_stack(work):
    threading.stack_size(64 << 10)
    thread = threading.Thread(target=work)
    thread.start()
    thread.join()

def interrupt_soon(number=signal.SIGINT):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), number)).start()
"""


@pytest.fixture
def run(run_script):
    return lambda code, *arguments: run_script(PRELUDE + textwrap.dedent(code), *arguments).split()


@pytest.mark.parametrize("inner", ["Box(list)", "Bag(set)", "Keys(map)"])
def test_deep_values_and_trees_on_a_small_stack(run, inner):
    code = """
        wrapped = {"Box(list)": "Box([inner.value])", "Bag(set)": "Bag({inner.value})", "Keys(map)": "Keys({inner.value: 1})"}
        def work():
            grammar = agw.Grammar('''
                type T = End | Box(items: list<T>) | Bag(items: set<T>) | Keys(items: map<T, int>);
                extern fun same(value: T): T;
                syn value: T on Top, S;
                Top -> S { value = same(S.value); };
                S -> "(" inner:S ")" { value = %s; } | "." { value = End; };
            ''' % wrapped[sys.argv[1]], externs={"same": lambda value: value})
            result = grammar.parse("(" * 20_000 + "." + ")" * 20_000)
            value, tree = result.readings[0]["value"], next(result.trees())
            twin = pickle.loads(pickle.dumps(value))
            print(twin == value, hash(twin) == hash(value), repr(value).count("End"), result.count())
            print(len(tree.leaves()), str(tree).count("(S"), tree.to_nltk().label())
            tree._repr_svg_()
        import nltk
        on_small_stack(work)
    """
    assert run(code, inner) == ["True", "True", "1", "1", "40001", "20001", "Top"]


def test_a_large_grammar_and_deep_calls_on_a_small_stack(run):
    code = """
        def work():
            print(agw.Grammar.load(agw.SAMPLES / "gb/english.ag").parse("him slept", why=True).why.cost)
            grammar = agw.Grammar('''
                extern fun leaf(n: int): int;
                fun down(n: int): int = if n == 0 then 0 else leaf(n) + down(n - 1);
                syn value: int on S; S -> "s" { value = down(100000) + %s; };
            ''' % ("(" * 900 + "1" + ")" * 900), externs={"leaf": lambda n: 1})
            print(grammar.parse("s").readings[0]["value"])
            nested = "list<" * 900 + "int" + ">" * 900
            grammar = agw.Grammar(f'param given: {nested} = []; syn v: {nested} on S; S -> "s" {{ v = given; }};')
            print(grammar.params["given"] == nested, len(grammar.parse("s", params={"given": [[]]}).readings[0]["v"]))
        on_small_stack(work)
    """
    assert run(code) == ["1", "100001", "True", "1"]


def test_an_extern_that_parses_without_end_is_a_recursion_error(run):
    code = """
        grammar = agw.Grammar('extern fun f(): int; syn v: int on S; S -> "s" { v = f(); };')
        grammar = grammar.bind(f=lambda: grammar.parse("s").readings[0]["v"])
        def work():
            try:
                grammar.parse("s")
            except RecursionError:
                print("stopped")
        work()
        on_small_stack(work)
    """
    assert run(code) == ["stopped"] * 2


def test_objects_outlive_their_grammar_and_their_thread(run):
    code = """
        kept = []
        def work():
            grammar = agw.Grammar('type T = T(text: string); syn v: T on S; S -> S S { v = T(self.text); } | "a" { v = T(""); };')
            text = "a a a a a"
            kept.extend([grammar.parse(text), grammar.parse(text).trees(), next(grammar.parse(text).trees()).children[0]])
            kept.append(grammar.parse_many([text] * 3, jobs=2))
        on_small_stack(work)
        gc.collect()
        result, trees, node, results = kept
        print(len(result.readings[0]["v"].text), len(list(trees)), node.attributes["v"].text in node.text, len(list(results)))
    """
    assert run(code) == ["9", "14", "True", "3"]


def test_threads_share_a_grammar_and_a_result(run):
    code = """
        from concurrent.futures import ThreadPoolExecutor
        from decimal import Decimal
        sys.setswitchinterval(1e-5)
        grammar = agw.Grammar('''
            extern type Money; extern fun money(n: int): Money; param base: Money? = none;
            type T = T(all: set<Money>);
            syn v: T on S;
            S -> a:S b:S { v = T(a.v.all + b.v.all); } | "a" { v = T({base ?? money(self.offset), money(-1)}); };
        '''.replace(".all + b", ".all | b"), externs={"money": Decimal})
        shared = grammar.parse("a " * 5)
        def work(n):
            own = grammar.parse("a " * 4, params={"base": Decimal(n % 40)})
            return own.readings[0]["v"].all == {n % 40, -1} and len(list(shared.trees())) == shared.count() == 14
        with ThreadPoolExecutor(6) as pool:
            print(all(pool.map(work, range(600))))
    """
    assert run(code) == ["True"]


def test_an_order_that_contradicts_itself_does_no_harm(run):
    code = """
        class Least:
            def __lt__(self, other):
                return True
        grammar = agw.Grammar('''extern type X; param all: list<X> = []; syn n: int on S; S -> "s" { n = len(sort(all)); };''')
        print(grammar.parse("s", params={"all": [Least() for _ in range(500)]}).readings[0]["n"])
    """
    assert run(code) == ["500"]


@pytest.mark.parametrize(
    "call",
    [
        "grammar.parse('spin', **NO_LIMIT)",
        "list(grammar.parse_many(['spin'] * 9, jobs=3, **NO_LIMIT))",
        "[list(grammar.parse_many(['stop'] * 99 + ['spin'], jobs=3, **NO_LIMIT))]",
        "agw.Grammar('S -> S S S | S S | \"a\";').parse('a ' * 20_000, max_memory=8000)",
        "outer.bind(f=lambda: grammar.parse('spin', **NO_LIMIT)).parse('s')",
        "list(outer.bind(f=lambda: int(grammar.parse('spin', **NO_LIMIT).accepted)).parse_many('sss'.split('s'), 2))",
    ],
)
def test_ctrl_c_stops_a_parse_and_leaves_the_grammar_usable(run, call):
    code = f"""
        grammar = agw.Grammar(ENDLESS)
        outer = agw.Grammar('extern fun f(): int; syn v: int on S; S -> "s"? {{ v = f(); }};')
        try:
            interrupt_soon()
            {call}
        except KeyboardInterrupt:
            print("interrupted", grammar.parse("stop").accepted)
    """
    assert run(code) == ["interrupted", "True"]


def test_a_handler_that_does_not_raise_lets_the_parse_go_on(run):
    code = """
        grammar = agw.Grammar(ENDLESS)
        signal.signal(signal.SIGUSR1, lambda *_: print(grammar.parse("stop").accepted))
        interrupt_soon(signal.SIGUSR1)
        print("max_seconds" in grammar.parse("spin", max_seconds=0.8, **NO_LIMIT).errors[0].message)
    """
    assert run(code) == ["True", "True"]


def test_the_interpreter_may_end_while_daemon_threads_parse(run):
    code = """
        grammar = agw.Grammar(ENDLESS)
        busy = agw.Grammar('extern fun f(): int; syn v: int on S; S -> "s" { v = f(); };', externs={"f": lambda: sum(range(9))})
        def repeat(work):
            while True:
                work()
        for work in (
            lambda: grammar.parse("spin", **NO_LIMIT),
            lambda: grammar.parse("stop").count(),
            lambda: list(busy.parse_many(["s"] * 200, jobs=2)),
            lambda: agw.Grammar(ENDLESS),
        ):
            threading.Thread(target=repeat, args=(work,), daemon=True).start()
        time.sleep(0.2)
        print("done")
    """
    for _ in range(3):
        assert run(code) == ["done"]


def test_a_wrong_limit_beside_other_settings_is_only_refused(run):
    code = """
        grammar = agw.Grammar('principle p; extern fun f(): bool = true; S -> "a" { require p: f(); };')
        for limit in {"max_seconds": -1}, {"max_work": "many"}, {"max_wrok": 1}:
            try:
                grammar.parse("a", off=["p"], **limit)
            except (ValueError, TypeError) as error:
                print(type(error).__name__)
    """
    assert run(code) == ["ValueError", "TypeError", "TypeError"]
