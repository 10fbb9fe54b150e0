"""Scores each line of a corpus with a grammar: in this process, on Dask, or on Spark. All three print the same bytes.

It teaches that a grammar travels as a pickle, so a worker needs the package `agw` and no file.
"""

import argparse
import json
import os
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice

import agw

# A limit on the time would let a slow worker give another answer. The work of a parse is the same everywhere.
MOST_WORK = 20_000_000
LOOPBACK = "127.0.0.1"


def score(grammar: agw.Grammar, sentences: Iterable[str]) -> list[str]:
    """One line of JSON for each sentence."""
    lines = []
    for sentence in sentences:
        result = grammar.parse(sentence, why=True, forest=True, max_work=MOST_WORK)
        assert result.why is not None
        record = {
            "sentence": sentence,
            "verdict": result.errors[0].kind if result.errors else "accepted",
            "trees": str(result.count()),
            "cost": result.why.cost,
            "explanations": result.why.explanations,
        }
        lines.append(json.dumps(record))
    return lines


def parts_of(sentences: Iterator[str], size: int) -> Iterator[list[str]]:
    while part := list(islice(sentences, size)):
        yield part


def alone(grammar: agw.Grammar, parts: Iterator[list[str]]) -> Iterator[str]:
    for part in parts:
        yield from score(grammar, part)


def on_dask(grammar: agw.Grammar, parts: Iterator[list[str]], scheduler: str) -> Iterator[str]:
    """Only a few parts are under way at a time, so the corpus need not fit in memory."""
    from distributed import Client, LocalCluster

    with ExitStack() as stack:
        if scheduler.isdecimal():
            cluster = LocalCluster(n_workers=int(scheduler), threads_per_worker=1, host=LOOPBACK, dashboard_address=None)
            scheduler = stack.enter_context(cluster).scheduler_address
        client = stack.enter_context(Client(scheduler))
        client.wait_for_workers(1)
        # Dask can run a task again if its worker dies, but it cannot get back what `scatter` has sent there.
        shared = client.submit(lambda: grammar, pure=False)
        ahead = 4 * sum(client.nthreads().values())

        under_way = deque(client.submit(score, shared, part, pure=False) for part in islice(parts, ahead))
        while under_way:
            yield from under_way.popleft().result()
            under_way.extend(client.submit(score, shared, part, pure=False) for part in islice(parts, 1))


def on_spark(grammar: agw.Grammar, parts: Iterator[list[str]], master: str) -> Iterator[str]:
    """For a corpus that is on the cluster, begin with `textFile` and end with `saveAsTextFile` instead."""
    from pyspark import SparkConf, SparkContext

    settings = SparkConf().setMaster(master).setAppName("agw").set("spark.ui.enabled", "false")
    if master.startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", LOOPBACK)
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        settings.set("spark.driver.host", LOOPBACK).set("spark.driver.bindAddress", LOOPBACK)
    with SparkContext(conf=settings) as spark:
        shared = spark.broadcast(grammar)
        held = list(parts)
        corpus = spark.parallelize([sentence for part in held for sentence in part], max(1, len(held)))
        yield from corpus.mapPartitions(lambda sentences: score(shared.value, sentences)).collect()


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar")
    parser.add_argument("corpus", help="a file in UTF-8, with one sentence a line")
    parser.add_argument("--part", type=int, default=200, metavar="N", help="sentences in one task (default: 200)")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--dask", metavar="SCHEDULER", help="its address, or a number of workers to start here")
    where.add_argument("--spark", metavar="MASTER", help="such as local[2]")
    arguments = parser.parse_args()
    if arguments.part < 1:
        parser.error("--part must be at least 1")
    if arguments.dask is not None and not arguments.dask.strip("0"):
        parser.error("--dask needs an address, or at least 1 worker")
    return arguments


def main() -> int:
    arguments = read_arguments()
    try:
        grammar = agw.Grammar.load(arguments.grammar)
        # A byte that is not UTF-8 rejects its own sentence, and does not stop the others.
        with open(arguments.corpus, encoding="utf-8-sig", errors="surrogateescape") as corpus:
            parts = parts_of((line.removesuffix("\n") for line in corpus), arguments.part)
            if arguments.dask:
                lines = on_dask(grammar, parts, arguments.dask)
            else:
                lines = on_spark(grammar, parts, arguments.spark) if arguments.spark else alone(grammar, parts)
            for line in lines:
                print(line, flush=True)
    except (agw.GrammarError, ImportError, OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
