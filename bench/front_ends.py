"""The samples that resolve names: protobuf against protoc, and minic against that of release 0.2.0."""

import os
import shutil

from measure import BenchmarkError, Job, expect
from minic_program import minic_program
from proto_file import proto_file
from release import release_checkout, release_program
from setting import Bench
from workshop import SAMPLES, cached, execute, generated


def protobuf(bench: Bench) -> None:
    """samples/protobuf against protoc, and at ten times the size."""
    if shutil.which("protoc") is None:
        raise BenchmarkError("`protoc` is missing; install protobuf-compiler")
    grammar = SAMPLES / "protobuf/protobuf.ag"
    small, large = (generated(proto_file, size, 1) for size in map(bench.size, (2_000, 20_000)))
    protoc = Job("protoc", ["protoc", f"-I{small.parent}", f"-o{os.devnull}"], small)
    results = bench.compare("Protocol Buffers", protoc, *bench.agw.jobs(grammar, small, "--quiet"))
    expect("", *results)
    bench.report.at_most("Protocol Buffers: native against protoc", results[1].cpu / results[0].cpu, 1)
    bench.report.note("Each checks the file, and exits with 0. protoc also writes its descriptors to /dev/null.")

    native = bench.agw.native(grammar, "--quiet")
    bench.growth("Protocol Buffers, ten times the size", Job("the file", native, small), Job("tenfold", native, large))


def minic_against_release(bench: Bench) -> None:
    """samples/minic against 0.2.0's own, from the built checkout in $AGW_RELEASE, or else built from git."""
    program, grammar = release_program(), release_checkout() / "samples/minic/minic.ag"
    old = cached("minic-of-release", [program], lambda path: execute(program, "build", grammar, "-o", path))

    lines = bench.size(100_000)
    text = generated(minic_program, lines, 1)
    before, now = bench.compare(
        f"minic, {lines:,} lines",
        Job("0.2.0, native", [old, "--quiet"], text),
        Job("agw, native", bench.agw.native(SAMPLES / "minic/minic.ag", "--quiet"), text),
    )
    bench.report.at_least("minic: 0.2.0 against native", before.cpu / now.cpu, 3)
    bench.report.note("The minic of 0.2.0 also builds a typed tree, and does not look for variables that are not set.")
