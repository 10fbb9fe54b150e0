"""Values against the libraries that are built for them: whole JSON documents, and long numbers."""

import json
import os
from pathlib import Path

import inputs
from deterministic import JSON_BYTES
from measure import BenchmarkError, Command, Job, agree, run
from setting import Bench
from workshop import PEERS, ROOT, SAMPLES, cached, execute, generated

# The operation, the bits of its second operand, and the rounds.
LONG_OPERATIONS = (("divide", 16_384, 1000), ("divide", 524_288, 4), ("gcd", 16_384, 50), ("gcd", 262_144, 1))


def _cpp_peer(name: str, *more: str | Path) -> Command:
    """The program made of peers/NAME.cpp. `more` has its options and libraries."""
    source = PEERS / f"{name}.cpp"
    sources = [source, PEERS / "json_shape.hpp", *(word for word in more if isinstance(word, Path))]
    compiler = [os.environ.get("CXX", "c++"), "-std=c++20", "-O2", "-DNDEBUG"]
    return [cached(name, sources, lambda program: execute(*compiler, "-o", program, source, *more))]


def _json_shape(output: str) -> str:
    """What the peers print, computed from the value that the JSON sample prints."""
    values = depth = 0
    level = [json.loads(output)["readings"][0]["value"]]
    while level:
        values, depth = values + len(level), depth + 1
        compound = [value for value in level if isinstance(value, dict)]
        level = [child for value in compound if "Array" in value for child in value["Array"]["elements"]]
        level += [child for value in compound if "Object" in value for _, child in value["Object"]["members"]]
    return f"values = {values}, depth = {depth}"


def json_sample(bench: Bench) -> None:
    """samples/json, which builds the whole value, against RapidJSON and simdjson."""
    small, large = (generated(inputs.json_array, bench.size(size)) for size in (JSON_BYTES // 10, JSON_BYTES))
    native = bench.agw.native(SAMPLES / "json/json.ag")
    peers = {"RapidJSON": _cpp_peer("json_rapidjson"), "simdjson": _cpp_peer("json_simdjson", "-lsimdjson")}
    agree(
        run(Job("agw", [*native, "--json"], small, _json_shape)),
        *(run(Job(label, peer, small)) for label, peer in peers.items()),
    )

    rapid, _, whole, tenth = bench.compare(
        "The JSON sample",
        *(Job(label, [*peer, "--quiet"], large) for label, peer in peers.items()),
        Job("agw, native", [*native, "--quiet"], large),
        Job("agw, native, a tenth", [*native, "--quiet"], small),
    )
    bench.report.note("The value is not printed while it is timed. Its size and depth are checked on the tenth.")
    bench.report.at_most("JSON sample: against RapidJSON", whole.cpu / rapid.cpu, 1.5)
    bench.report.at_most("JSON sample: peak memory against RapidJSON", whole.peak / rapid.peak, 1.3)
    bench.report.at_most("JSON sample: against a tenth of the input", whole.cpu / tenth.cpu, 12)


def long_numbers(bench: Bench) -> None:
    """The runtime's long division and gcd against Boost's own, and against its GMP back end."""
    runtime = bench.agw.program.parents[1] / "lib" / "libagw_runtime.a"
    if not runtime.is_file():
        raise BenchmarkError(f"there is no {runtime}; name an agw in its build folder")
    program = _cpp_peer("long_numbers", f"-I{ROOT}", runtime, "-lgmp", "-lutf8proc", "-pthread")
    methods = {"Boost's own": "boost", "agw": "agw", "Boost with GMP": "gmp"}
    for operation, full_bits, rounds in LONG_OPERATIONS:
        bits = bench.size(full_bits, 4)
        work = f"{operation}, {bits:,} bits"
        arguments = (operation, str(bits), str(bench.size(rounds)))
        boost, ours, gmp = bench.compare(
            work, *(Job(label, [*program, method, *arguments]) for label, method in methods.items())
        )
        agree(boost, ours, gmp)
        bench.report.at_most(f"{work}: against Boost's own", ours.cpu / boost.cpu, 1)
