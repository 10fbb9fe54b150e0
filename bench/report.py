"""Prints measurements and targets as Markdown tables."""

from collections.abc import Sequence

from measure import Result

MEGABYTE = 1_000_000


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """The first column is aligned to the left, and the others to the right."""
    cells = [[cell.replace("|", "\\|") for cell in row] for row in (headings, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *(":".rjust(width, "-") for width in widths[1:])])
    for first, *rest in cells:
        print("|", " | ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]), "|")
    print(flush=True)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.2f}"


def _input_size(result: Result) -> str:
    if result.job.input is None:
        return ""
    size = result.job.input.stat().st_size
    return f"{size / MEGABYTE:.1f} MB" if size >= MEGABYTE else f"{size / 1000:.1f} kB"


class Report:
    """Prints each comparison at once, and keeps the targets for one table at the end."""

    def __init__(self) -> None:
        self._targets: list[list[str]] = []

    def heading(self, title: str) -> None:
        print(f"## {title}\n")

    def note(self, text: str) -> None:
        print(f"{text}\n", flush=True)

    def comparison(self, title: str, results: Sequence[Result]) -> None:
        """Each ratio is to the CPU time of the first result."""
        self.heading(title)
        rows = [
            [
                result.job.label,
                _input_size(result),
                f"{result.cpu:.3f}",
                _figure(result.cpu / results[0].cpu),
                f"{result.wall:.3f}",
                f"{result.peak / MEGABYTE:.1f}",
            ]
            for result in results
        ]
        print_table(["Program", "Input", "CPU (s)", "Ratio", "Wall (s)", "Peak (MB)"], rows)

    def at_most(self, work: str, value: float, limit: float, unit: str = "times") -> None:
        self._target(work, value, f"at most {round(limit, 1):g}", unit, value <= limit)

    def at_least(self, work: str, value: float, limit: float, unit: str = "times") -> None:
        self._target(work, value, f"at least {limit:g}", unit, value >= limit)

    def missed(self, work: str, reason: str) -> None:
        self._targets.append([work, reason, "", "**missed**"])

    def _target(self, work: str, value: float, bound: str, unit: str, met: bool) -> None:
        self._targets.append([work, f"{_figure(value)} {unit}", bound, "met" if met else "**missed**"])

    def print_targets(self) -> None:
        if self._targets:
            self.heading("Targets")
            print_table(["Work", "Measured", "Target", "Verdict"], self._targets)
