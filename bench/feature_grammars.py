"""NLTK's feature grammars, imported, against its FeatureChartParser."""

import os
import tempfile
from pathlib import Path

from measure import BenchmarkError, Job, race, run
from report import print_table
from setting import Bench
from workshop import script

FOLDER_VARIABLE = "NLTK_FEATURE_GRAMMARS"
SENTENCES = 300
# agw gets the sentences so many times over, so that they outweigh its loading.
PASSES = 30


def _seconds(bench: Bench, job: Job, sentences: Path) -> float:
    """The CPU seconds for one pass over the sentences, without those for loading."""
    passes = bench.size(PASSES, 5)
    nothing, repeated = sentences.with_name("nothing.txt"), sentences.with_name("repeated.txt")
    nothing.write_text("")
    repeated.write_text(sentences.read_text() * passes)
    jobs = [Job(job.label, job.command, text, statuses=(0, 1)) for text in (nothing, repeated)]
    loading, whole = race(jobs, bench.runs)
    return max(whole.cpu - loading.cpu, 0.001) / passes


def _compare(bench: Bench, source: Path, folder: Path) -> tuple[int, list[float]]:
    """The number of accepted sentences, and the seconds of NLTK, of the native parser and of `agw parse`."""
    sentences, answers = folder / "sentences.txt", folder / "answers.json"
    count = str(bench.size(SENTENCES, 10))
    sentences.write_text(run(Job("NLTK", script("features_nltk.py", "sentences", source, count), answer=str)).answer)

    jobs = bench.agw.jobs(bench.agw.imported(source), sentences, "--lines", "--count", "--json")
    native, interpreted = (run(Job(job.label, job.command, sentences, statuses=(0, 1))).answer for job in jobs)
    if native != interpreted:
        raise BenchmarkError(f"{source.name}: the native parser and `agw parse` disagree")
    answers.write_text(native)
    verdict = run(Job("NLTK", script("features_nltk.py", "compare", source, sentences, answers)))
    seconds, _, differences = verdict.answer.partition("\n")
    if differences:
        raise BenchmarkError(f"{source.name}: the answers disagree\n{differences[:2000]}")
    return native.count('"accepted": true'), [float(seconds), *(_seconds(bench, job, sentences) for job in jobs)]


def features(bench: Bench) -> None:
    """The .fcfg files in $NLTK_FEATURE_GRAMMARS, such as NLTK's book_grammars, against FeatureChartParser."""
    sources = sorted(Path(os.environ[FOLDER_VARIABLE]).glob("*.fcfg")) if FOLDER_VARIABLE in os.environ else []
    if not sources:
        bench.report.note(f"Feature grammars are left out: set {FOLDER_VARIABLE} to NLTK's book_grammars.")
        return

    rows, refusals, totals = [], [], [0.0, 0.0, 0.0]
    for source in sources:
        if not run(Job("agw import", [bench.agw.program, "import", source], statuses=(0, 2))).answer:
            refusals.append(source.name)
            continue
        with tempfile.TemporaryDirectory() as folder:
            accepted, seconds = _compare(bench, source, Path(folder))
        totals = [total + part for total, part in zip(totals, seconds, strict=True)]
        ratios = [f"{seconds[0] / ours:.0f}" for ours in seconds[1:]]
        rows.append([source.name, str(accepted), f"{seconds[0]:.2f}", *ratios])

    bench.report.heading(f"Feature grammars, on {bench.size(SENTENCES, 10)} generated and damaged sentences each")
    print_table(["Grammar", "Accepted", "NLTK, CPU (s)", "Native, times faster", "agw parse, times faster"], rows)
    bench.report.note(f"Refused: {', '.join(refusals) or 'none'}.")
    if rows:
        bench.report.at_least("Feature grammars: FeatureChartParser against native", totals[0] / totals[1], 50)
        bench.report.at_least("Feature grammars: FeatureChartParser against agw parse", totals[0] / totals[2], 50)
