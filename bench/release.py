"""Release 0.2.0, as a peer: the built checkout in $AGW_RELEASE, or else one that is built from git."""

import os
from pathlib import Path

from measure import BenchmarkError
from workshop import ROOT, cached, execute

RELEASE_VARIABLE = "AGW_RELEASE"
RELEASE_COMMIT = "8096653f3693a980d0933666facd7b9cd18205ca"


def release_checkout() -> Path:
    """A checkout of release 0.2.0 that has been built."""
    if RELEASE_VARIABLE in os.environ:
        return Path(os.environ[RELEASE_VARIABLE]).resolve()

    def make(folder: Path) -> None:
        execute("git", "clone", "--quiet", "--no-checkout", ROOT, folder)
        execute("git", "-C", folder, "checkout", "--quiet", RELEASE_COMMIT)
        execute("cmake", "-S", folder, "-B", folder / "build", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release")
        execute("cmake", "--build", folder / "build", "--target", "agw")

    return cached("release", [], make)


def release_program() -> Path:
    """The agw of that checkout."""
    program = release_checkout() / "build/bin/agw"
    if not program.is_file():
        raise BenchmarkError(f"there is no {program}; {RELEASE_VARIABLE} names a checkout of 0.2.0 that has been built")
    return program
