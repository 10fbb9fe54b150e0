"""Parses a stream of texts on several threads, a batch at a time. No thread runs between batches."""

from __future__ import annotations

import operator
import os
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress

from agw import _core
from agw._request import Request
from agw._result import Result
from agw._text import encoded

MOST_THREADS = 256

# For each thread. The threads wait for each other at the end of a batch, so it grows until it takes a second.
_FIRST_TEXTS = 64
_MOST_TEXTS = 2048
_MOST_BYTES = 8 << 20
_ENOUGH_SECONDS = 1


def parse_many(request: Request, texts: Iterable[str | bytes], jobs: int) -> Iterator[Result]:
    if isinstance(texts, (str, bytes)):
        raise TypeError("`parse_many` takes many texts; for the lines of one, give it `text.splitlines()`")
    if operator.index(jobs) < 0:
        raise ValueError("`jobs` must be at least 1, or 0 for one on each core")
    threads = min(jobs or len(os.sched_getaffinity(0)), MOST_THREADS)
    inputs = (encoded(text) for text in texts)
    if threads > 1:
        return _in_batches(request, inputs, threads)
    return (Result(request, data, request.native.parse(data, request.forest, request.externs)) for data in inputs)


def _in_batches(request: Request, inputs: Iterator[bytes], threads: int) -> Iterator[Result]:
    size = _FIRST_TEXTS
    while True:
        texts, fault = _read(inputs, size * threads, threads)
        batch = _core.Batch(request.native, texts, request.forest)
        started = time.monotonic()
        _work(batch, request, min(threads, len(texts)))
        if time.monotonic() - started < _ENOUGH_SECONDS:
            size = min(2 * size, _MOST_TEXTS)

        for position, data in enumerate(texts):
            yield Result(request, data, batch.take(position))
        if fault is not None:
            raise fault
        if not texts:
            return


def _read(inputs: Iterator[bytes], count: int, threads: int) -> tuple[list[bytes], Exception | None]:
    """The next texts, and what went wrong after them, which must wait until their results have been given."""
    texts: list[bytes] = []
    room = _MOST_BYTES * threads
    try:
        for data in inputs:
            texts.append(data)
            room -= len(data)
            if len(texts) == count or (room <= 0 and len(texts) % threads == 0):
                break
    except Exception as fault:  # noqa: BLE001
        return texts, fault
    return texts, None


def _work(batch: _core.Batch, request: Request, count: int) -> None:
    """Runs the batch on so many threads, of which this is one."""
    faults: list[BaseException] = []

    def assist() -> None:
        try:
            batch.work(request.externs)
        except BaseException as fault:  # noqa: BLE001
            faults.append(fault)
            batch.cancel()

    threads: list[threading.Thread] = []
    try:
        # Where the system refuses more threads, fewer give the same results.
        with suppress(RuntimeError):
            for _ in range(count - 1):
                thread = threading.Thread(target=assist, name="agw.parse_many")
                thread.start()
                threads.append(thread)
        batch.work(request.externs)
        for thread in threads:
            thread.join()
    except BaseException:
        batch.cancel()
        for thread in threads:
            thread.join()
        raise
    if faults:
        raise faults[0]
