"""Compares samples/javascript with Node, on real scripts and on damaged copies of them.

Each file that Node compiles as a script must have one tree. With one token deleted at random, the verdicts must agree
98 times in 100. The exit status is 1 otherwise.

One Node process compiles all the texts, as `node --check` compiles a CommonJS file. That command itself is run on some
of the damaged texts, and must give the same verdicts. The default files are those of the npm that comes with Node.
"""

import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from trials import Command, answers, common_options, judge, sample_parser

COMPILE_EACH = """
const compiles = (text) => {
  try {
    require("vm").compileFunction(text, ["exports", "require", "module", "__filename", "__dirname"]);
    return true;
  } catch {
    return false;
  }
};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(compiles)));
"""

# Good enough for choosing what to delete: both parsers get the same text, wherever it is cut.
LEXEME = re.compile(
    r"""
      \A\#![^\n]* | //[^\n]* | /\*.*?\*/
    | (?P<token>
          (?P<quote>["'])(?:\\.|[^\\\n])*?(?P=quote) | \.?\d[\w.]* | \#?[\w$]+
        | \.\.\. | => | \?\. | \+\+ | -- | [=!]==? | (?:>>>?|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^<>])=? | \S
      )
    """,
    re.VERBOSE | re.DOTALL,
)
REGEX = re.compile(r"(?P<token>/(?![*/])(?:\\.|\[(?:\\.|[^]\\\n])*]|[^/\\\n[])+/\w*)")
TEMPLATE_PART = re.compile(r"(?P<token>[`}](?:\\.|[^\\])*?(?:`|\$\{))", re.DOTALL)
BEFORE_DIVISION = re.compile(r"(?!(?:return|typeof|case)$)[\w$#].*|[)\]]|\+\+|--")

Token = re.Match[str]


@dataclass(frozen=True)
class Deletion:
    path: Path
    token: Token

    def text(self) -> str:
        """With the token blanked out, so that the others keep their places."""
        whole = self.token.string
        return whole[: self.token.start()] + re.sub(".", " ", self.token[0]) + whole[self.token.end() :]

    def describe(self) -> str:
        line = self.token.string.count("\n", 0, self.token.start()) + 1
        return f"{self.path} without {self.token[0][:20]!r} on line {line}"


def tokens_of(text: str) -> Iterator[Token]:
    openers: list[str] = []
    previous, offset = "", 0
    while lexeme := LEXEME.search(text, offset):
        if lexeme[0] == "`" or (lexeme[0] == "}" and openers and openers.pop() != "{"):
            lexeme = TEMPLATE_PART.match(text, lexeme.start()) or lexeme
        elif lexeme[0] in ("/", "/=") and not BEFORE_DIVISION.fullmatch(previous):
            lexeme = REGEX.match(text, lexeme.start()) or lexeme
        offset = lexeme.end()
        if lexeme["token"]:
            previous = lexeme[0]
            if previous.endswith("{"):
                openers.append(previous)
            yield lexeme


def node_compiles(texts: Sequence[str]) -> list[bool]:
    command = ["node", "-e", COMPILE_EACH]
    result = subprocess.run(command, input=json.dumps(texts).encode(), capture_output=True, check=True)
    return [bool(verdict) for verdict in json.loads(result.stdout)]


def node_checks(text: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "script.cjs")
        path.write_bytes(text.encode())
        return subprocess.run(["node", "--check", path], capture_output=True, check=False).returncode == 0


def check_trees(parser: Command, scripts: dict[Path, str]) -> bool:
    misses = [
        f"{path} has {answer['count']} trees"
        for path, answer in zip(scripts, answers(parser, scripts.values()), strict=True)
        if answer["count"] != "1"
    ]
    return judge("Scripts with one tree", misses, len(scripts), 1)


def choose_deletions(scripts: dict[Path, str], trials: int, rng: random.Random) -> list[Deletion]:
    paths = [path for path, text in scripts.items() if any(tokens_of(text))]
    return [Deletion(path, rng.choice(list(tokens_of(scripts[path])))) for path in rng.choices(paths, k=trials)]


def check_verdicts(parser: Command, deletions: Sequence[Deletion], confirmations: int) -> bool:
    texts = [deletion.text() for deletion in deletions]
    verdicts = node_compiles(texts)
    print(f"Node accepts {sum(verdicts)} of {len(texts)} damaged scripts")
    misses = [
        f"{deletion.describe()} has {answer['count']} trees"
        for deletion, accepted, answer in zip(deletions, verdicts, answers(parser, texts), strict=True)
        if answer["count"] != ("1" if accepted else "0")
    ]
    confirmed = list(zip(deletions, verdicts, strict=True))[:confirmations]
    unlike = [deletion.describe() for deletion, accepted in confirmed if node_checks(deletion.text()) != accepted]
    met = [
        judge("Verdicts that agree after one deletion", misses, len(deletions), 0.98),
        judge("Node's verdicts that `node --check` confirms", unlike, len(confirmed), 1),
    ]
    return all(met)


def main() -> int:
    options = common_options(__doc__)
    options.add_argument("folders", nargs="*", type=Path, metavar="DIR", help="folders of scripts")
    options.add_argument("--confirm", type=int, default=100, metavar="N", help="runs of `node --check` (default: 100)")
    arguments = options.parse_args()
    npm = shutil.which("npm")
    if not shutil.which("node") or not (arguments.folders or npm):
        options.error("this needs Node, and either its npm or a folder of scripts")

    parser = sample_parser("javascript", arguments)
    folders = arguments.folders or [Path(npm or "").resolve().parents[1]]
    paths = sorted(path for folder in folders for path in folder.rglob("*js") if path.suffix in (".js", ".cjs"))
    texts = {path: path.read_bytes().decode("utf-8-sig", "replace") for path in paths if path.is_file()}
    verdicts = node_compiles(list(texts.values()))
    scripts = {path: text for (path, text), accepted in zip(texts.items(), verdicts, strict=True) if accepted}
    if not scripts:
        options.error("there are no scripts in those folders")

    print(f"Node compiles {len(scripts)} of {len(texts)} files as scripts")
    deletions = choose_deletions(scripts, arguments.trials, random.Random(arguments.seed))
    met = [check_trees(parser, scripts), check_verdicts(parser, deletions, arguments.confirm)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
