"""Times whole processes side by side, and checks that their answers agree."""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

LIMIT_STATUS = 3


class BenchmarkError(Exception):
    """A program could not be built, failed, or gave a wrong answer."""


class LimitError(BenchmarkError):
    """A parse stopped at one of agw's limits."""


@dataclass(frozen=True)
class Job:
    """One program on one input."""

    label: str
    command: Command
    input: Path | None = None
    # Turns what the program prints into the form in which it is compared.
    answer: Callable[[str], str] = str.strip
    statuses: tuple[int, ...] = (0,)

    def words(self) -> list[str]:
        return [str(word) for word in (*self.command, self.input) if word is not None]


@dataclass(frozen=True)
class Result:
    """What a job cost, in seconds and bytes, and what it answered."""

    job: Job
    cpu: float
    wall: float
    peak: int
    answer: str


def run(job: Job) -> Result:
    """Runs the job once. The figures include the processes that it starts."""
    with tempfile.TemporaryDirectory() as folder:
        output, errors, peak = (Path(folder, name) for name in ("output", "errors", "peak"))
        # A child of this process would inherit its peak memory, so the small GNU time stands between.
        words = ["time", "--quiet", "--format=%M", f"--output={peak}", *job.words()]
        with output.open("wb") as stdout, errors.open("wb") as stderr:
            start = time.perf_counter()
            process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
            _, status, usage = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)

        if process.returncode not in job.statuses:
            message = errors.read_text(errors="replace")[:2000]
            error = LimitError if process.returncode == LIMIT_STATUS else BenchmarkError
            raise error(f"`{shlex.join(job.words())}` ended with status {process.returncode}\n{message}")
        answer = job.answer(output.read_text(errors="replace"))
        return Result(job, usage.ru_utime + usage.ru_stime, wall, 1024 * int(peak.read_text()), answer)


def race(jobs: Sequence[Job], runs: int) -> list[Result]:
    """The least times and the greatest memory of each job. The jobs take turns, so that they meet the same noise."""
    rounds = [[run(job) for job in jobs] for _ in range(runs)]
    return [_best(results) for results in zip(*rounds, strict=True)]


def _best(results: Sequence[Result]) -> Result:
    agree(*results)
    return Result(
        job=results[0].job,
        cpu=min(result.cpu for result in results),
        wall=min(result.wall for result in results),
        peak=max(result.peak for result in results),
        answer=results[0].answer,
    )


def expect(answer: str, *results: Result) -> None:
    """Fails unless every result has this answer."""
    for result in results:
        if result.answer != answer:
            start = max(0, len(os.path.commonprefix([answer, result.answer])) - 40)
            found, wanted = result.answer[start : start + 200], answer[start : start + 200]
            raise BenchmarkError(
                f"the answers disagree: `{shlex.join(result.job.words())}` gave {found!r}, not {wanted!r}"
            )


def agree(first: Result, *others: Result) -> None:
    """Fails unless all the results have the same answer."""
    expect(first.answer, *others)
