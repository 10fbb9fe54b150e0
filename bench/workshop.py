"""Makes the inputs and programs that are measured, and keeps them under build/bench."""

import hashlib
import inspect
import json
import os
import shutil
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from measure import BenchmarkError, Command, Job, run

ROOT = Path(__file__).resolve().parent.parent
GRAMMARS = ROOT / "bench" / "grammars"
PEERS = ROOT / "bench" / "peers"
SAMPLES = ROOT / "samples"
CACHE = ROOT / "build" / "bench"


def cached(name: str, sources: Iterable[Path], make: Callable[[Path], object]) -> Path:
    """The file `name`, which `make` writes in a folder of its own unless the sources are as they were."""
    digest = hashlib.sha256(repr([os.environ.get(variable) for variable in ("CC", "CXX", "CXXFLAGS")]).encode())
    for source in sources:
        digest.update(source.read_bytes())

    folder = CACHE / name
    product, stamp = folder / name, folder / "stamp"
    if not stamp.exists() or stamp.read_text() != digest.hexdigest():
        print(f"Making {name}", file=sys.stderr)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        make(product)
        stamp.write_text(digest.hexdigest())
    return product


def execute(*command: str | Path) -> None:
    run(Job(str(command[0]), command))


def generated(generator: Callable[..., str], *arguments: int | str) -> Path:
    """A file that holds `generator(*arguments)`."""
    name = "-".join([generator.__name__, *map(str, arguments)]) + ".txt"
    return cached(name, [Path(inspect.getfile(generator))], lambda path: path.write_text(generator(*arguments)))


def _bison_with(name: str, scanner: Path, generator: str, skeleton: str, *options: str) -> Command:
    grammar = scanner.with_suffix(".y")

    def make(program: Path) -> None:
        parser_code, scanner_code = program.with_name("parser.c"), program.with_name("scanner.c")
        execute("bison", "--header", f"--skeleton={skeleton}.c", "-o", parser_code, grammar)
        execute(generator, "-o", scanner_code, scanner)
        execute(os.environ.get("CC", "cc"), "-O2", *options, f"-I{PEERS}", "-o", program, parser_code, scanner_code)

    return [cached(name, [grammar, scanner, *sorted(PEERS.glob("*.h"))], make)]


def bison(language: str, skeleton: str = "yacc") -> Command:
    """The program made of peers/LANGUAGE.y and .l. The skeleton is `yacc` for LALR(1), or `glr`."""
    return _bison_with(f"{language}-{skeleton}", PEERS / f"{language}.l", "flex", skeleton)


def bison_with_re2c(language: str) -> Command:
    """The program made of peers/LANGUAGE.y and .re. Link-time optimisation lets the parser inline the scanner."""
    return _bison_with(f"{language}-re2c", PEERS / f"{language}.re", "re2c", "yacc", "-flto")


def antlr(name: str) -> Command:
    """The program made of peers/NAME.g4, which holds its own `main`."""
    grammar = PEERS / f"{name}.g4"

    def make(program: Path) -> None:
        folder = program.parent
        execute("antlr4", "-Dlanguage=Cpp", "-no-listener", "-Xexact-output-dir", "-o", folder, grammar)
        unit = folder / "unit.cpp"
        unit.write_text(f'#include "{name}Lexer.cpp"\n#include "{name}Parser.cpp"\n')
        options = ["-std=c++17", "-O2", "-w", "-I/usr/include/antlr4-runtime", f"-I{PEERS}"]
        execute(os.environ.get("CXX", "c++"), *options, "-o", program, unit, "-lantlr4-runtime", "-pthread")

    return [cached(f"{name}-antlr", [grammar, *sorted(PEERS.glob("*.h"))], make)]


def tree_sitter(language: str, package: str) -> Command:
    """peers/tree_sitter_tree.c, with the library from conda-forge and the language's C sources from npm."""
    driver = PEERS / "tree_sitter_tree.c"

    def install(prefix: Path) -> None:
        options = ["--yes", "--quiet", "--no-deps", "--channel", "conda-forge"]
        execute("micromamba", "create", *options, "--prefix", prefix, "libtree-sitter=0.26")

    def make(program: Path) -> None:
        library, folder = cached("libtree-sitter", [], install), program.parent
        execute("npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", folder, package)
        execute("tar", "-xzf", *folder.glob("*.tgz"), "-C", folder, "package/src")
        code = folder / "package" / "src"
        options = ["-O2", f"-DLANGUAGE=tree_sitter_{language}", f"-I{code}", f"-I{library}/include"]
        units = [driver, *code.glob("*.c"), library / "lib" / "libtree-sitter.a"]
        execute(os.environ.get("CC", "cc"), *options, "-o", program, *units)

    for tool in ("micromamba", "npm"):
        if shutil.which(tool) is None:
            raise BenchmarkError(f"`{tool}` is missing, and is needed to install tree-sitter")
    return [cached(f"{language}-tree-sitter", [driver], make)]


def tree_counts(output: str) -> str:
    """The counts in the output of `--count --json`, one on each line."""
    return "\n".join(json.loads(line)["count"] for line in output.splitlines())


def script(name: str, *arguments: str | Path) -> Command:
    """The command that runs a peer written in Python or Perl."""
    return [sys.executable if name.endswith(".py") else "perl", PEERS / name, *arguments]


class Agw:
    """The commands that run a grammar with one agw program."""

    def __init__(self, program: Path) -> None:
        self.program = program

    def parse(self, grammar: Path, *options: str) -> Command:
        return [self.program, "parse", grammar, *options]

    def build(self, grammar: Path, program: Path) -> Command:
        return [self.program, "build", grammar, "-o", program]

    def native(self, grammar: Path, *options: str) -> Command:
        modules = sorted([*grammar.parent.glob("*.ag"), *(ROOT / "stdlib").rglob("*.ag")])
        name = f"{grammar.parent.name}-{grammar.stem}-native"
        return [cached(name, [self.program, *modules], lambda path: execute(*self.build(grammar, path))), *options]

    def tree_builder(self, grammar: Path) -> Command:
        """peers/agw_tree.cpp, with the grammar's generated parser and the runtime that lies beside this agw."""
        driver, runtime = PEERS / "agw_tree.cpp", self.program.parents[1] / "lib" / "libagw_runtime.a"

        def make(program: Path) -> None:
            folder = program.parent
            execute(self.program, "generate", grammar, "-o", folder, "--stem", "parser")
            options = ["-std=c++20", "-O2", f"-DLANGUAGE={grammar.stem}", f"-I{folder}", f"-I{ROOT}/runtime/include"]
            units = [driver, folder / "parser.cpp", runtime]
            execute(os.environ.get("CXX", "c++"), *options, "-o", program, *units, "-lutf8proc", "-pthread")

        if not runtime.is_file():
            raise BenchmarkError(f"there is no {runtime}; name an agw in its build folder")
        return [cached(f"{grammar.stem}-tree", [self.program, driver, *sorted(grammar.parent.glob("*.ag"))], make)]

    def evaluators(self) -> list[tuple[str, Callable[..., Command]]]:
        """Both ways to run a grammar, with their names."""
        return [("native", self.native), ("agw parse", self.parse)]

    def jobs(
        self, grammar: Path, text: Path | None, *arguments: str, answer: Callable[[str], str] = str.strip
    ) -> list[Job]:
        """The same work for the native parser, and then for `agw parse`."""
        return [
            Job("agw, native", self.native(grammar, *arguments), text, answer),
            Job("agw parse", self.parse(grammar, *arguments), text, answer),
        ]

    def imported(self, source: Path) -> Path:
        """The .ag file that `agw import` makes of another tool's grammar."""
        sources = [self.program, source]
        return cached(f"{source.stem}.ag", sources, lambda path: execute(self.program, "import", source, "-o", path))
