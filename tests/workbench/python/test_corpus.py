# mypy: ignore-errors
"""The sample that scores a corpus on many workers."""

import json
import os
import shutil
import signal
import subprocess
import sys

import agw
import pytest
from distributed import Client, LocalCluster


@pytest.fixture(scope="module")
def corpus(judged_sentences):
    return [f"{sentence}\n".encode() for sentence in judged_sentences[:300]] + [b"\n", b"caf\xe9\n", b"him slept\r\n"]


@pytest.fixture(scope="module")
def scoring(root, tmp_path_factory):
    """Starts the sample on its standard input, in a folder that no worker can know of."""
    folder = tmp_path_factory.mktemp("corpus")
    shutil.copytree(agw.SAMPLES / "gb", folder / "model")
    command = [sys.executable, root / "samples/corpus/score.py", "model/english.ag", "/dev/stdin", "--part=10"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    return lambda *options: subprocess.Popen([*command, *options], cwd=folder, **pipes)


def finish(process, lines):
    try:
        output, _ = process.communicate(b"".join(lines), timeout=240)
    finally:
        process.kill()
    assert process.returncode == 0
    return output


@pytest.fixture(scope="module")
def expected(scoring, corpus):
    return finish(scoring(), corpus)


def test_one_process_scores_every_line(expected, corpus, root):
    lines = expected.decode().splitlines()
    assert len(lines) == len(corpus)
    assert json.loads(lines[-2])["verdict"] == "lexical"
    assert lines[-1] in (root / "samples/corpus/README.md").read_text(encoding="utf-8")


def test_dask_gives_the_same_bytes_though_a_worker_is_killed_midway(scoring, corpus, expected):
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
        scoring("--dask", cluster.scheduler_address) as process,
    ):
        # With half of the corpus held back, the run is sure to have parts under way when the worker dies.
        process.stdin.write(b"".join(corpus[:150]))
        beginning = b"".join(process.stdout.readline() for _ in range(50))
        running, held = client.processing(), client.has_what()
        tasks, victim = max((len(running[worker]) + len(held[worker]), worker) for worker in running)
        assert tasks > 1
        os.kill(client.run(os.getpid)[victim], signal.SIGKILL)

        assert beginning + finish(process, corpus[150:]) == expected
        assert victim not in client.nthreads()


def test_spark_gives_the_same_bytes(scoring, corpus, expected):
    pytest.importorskip("pyspark")
    assert finish(scoring("--spark", "local[2]"), corpus) == expected
