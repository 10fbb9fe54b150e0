"""What every section of the benchmark is given."""

from dataclasses import dataclass
from pathlib import Path

from measure import Job, Result, race
from report import Report
from workshop import Agw


@dataclass(frozen=True)
class Bench:
    """The program under test, the settings of this run, and its report."""

    agw: Agw
    data: Path
    quick: bool
    runs: int
    report: Report
    bison_grammars: Path | None = None
    grammars_v4: Path | None = None
    antlr_jar: Path | None = None

    def size(self, full: int, quick_divisor: int = 50) -> int:
        """The size of an input in this run."""
        return max(1, full // quick_divisor) if self.quick else full

    def compare(self, title: str, *jobs: Job, slow: bool = False) -> list[Result]:
        """Measures the jobs and prints their table. Slow jobs run only once."""
        results = race(jobs, 1 if slow else self.runs)
        self.report.comparison(title, results)
        return results

    def growth(
        self, work: str, small: Job, large: Job, limit: float = 12
    ) -> list[Result]:
        """Measures a job at two sizes, and sets a target for the ratio of the times."""
        results = self.compare(work, small, large)
        self.report.at_most(
            f"{work}: {large.label} against {small.label}",
            results[1].cpu / results[0].cpu,
            limit,
        )
        return results
