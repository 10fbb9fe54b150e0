"""Random TOML documents: valid ones, ones whose keys collide, and damaged ones."""

import calendar
import itertools
import re
import string
from collections.abc import Callable, Sequence
from random import Random

BARE = string.ascii_letters + string.digits + "_-"
LOOKALIKE_KEYS = ["true", "inf", "nan", "1", "-1", "1e3", "0x1F", "1979-05-27"]
PLAIN = [*"ab z09\t#=.,[]{}é€𝄞\x80\u2028\ufeff"]
ESCAPES = [r"\b", r"\t", r"\n", r"\f", r"\r", r"\"", r"\\", r"\u0000", r"\u00E9", r"\ud7ff", r"\U0010FFFF"]
RADIXES = {"0x": string.hexdigits, "0o": string.octdigits, "0b": "01"}
LINE_ENDS = ["\n", "\n", "\r\n"]
DEBRIS = [
    *"\"'\\#=.,[]{}_+-:0123456789eExobTtZz \t\n\r\0\x0b\x0c\x1f\x7f\xa0é٣",
    *['"""', "'''", "[[", "]]", "60", "24", "00", "inf", "true", r"\e", r"\x41", r"\uD800", r"\U00110000"],
]


class Writer:
    """Writes parts of a document that are valid each on its own."""

    def __init__(self, chance: Random) -> None:
        self._chance = chance
        self._serial = itertools.count()

    def _one(self, *choices: str) -> str:
        return self._chance.choice(choices)

    def _some(self, pieces: Sequence[str], least: int, most: int) -> str:
        return "".join(self._chance.choices(pieces, k=self._chance.randint(least, most)))

    def _blank(self) -> str:
        return self._one("", "", " ", " \t")

    def line_end(self) -> str:
        comment = self._one("", "", "#" + self._some([*PLAIN, *"\"'\\"], 0, 6))
        return self._blank() + comment + self._one(*LINE_ENDS) + self._blank()

    def _digits(self, alphabet: str = string.digits, most: int = 3) -> str:
        return "_".join(self._some(alphabet, 1, most) for _ in range(self._chance.randint(1, 2)))

    def _decimal(self) -> str:
        return self._one("", "+", "-") + self._one("0", self._one(*"123456789") + self._digits(most=10))

    def _number(self) -> str:
        sign = self._one("", "+", "-")
        fraction, exponent = "." + self._digits(most=10), self._one("e", "E") + sign + self._digits(most=2)
        return self._one(
            self._decimal(),
            self._decimal() + self._one(fraction, exponent, fraction + exponent),
            self._one(*(prefix + self._digits(alphabet) for prefix, alphabet in RADIXES.items())),
            sign + self._one("inf", "nan"),
        )

    def _moment(self) -> str:
        pick = self._chance.randint
        year, month = self._chance.choice([1900, 2000, 2024, pick(1, 9999)]), self._chance.choice([2, pick(1, 12)])
        day = min(pick(1, 45), calendar.monthrange(year, month)[1])
        date = f"{year:04}-{month:02}-{day:02}"
        fraction = self._one("", "." + self._some(string.digits, 1, 9))
        time = f"{pick(0, 23):02}:{pick(0, 59):02}:{pick(0, 59):02}{fraction}"
        zone = self._one("", self._one(*"Zz"), f"{self._one(*'+-')}{pick(0, 23):02}:{pick(0, 59):02}")
        return self._one(date, time, date + self._one(*"Tt ") + time + zone)

    def _short_string(self, suffix: str = "") -> str:
        basic, literal = self._some([*PLAIN, *ESCAPES, "'"], 0, 6), self._some([*PLAIN, *'"\\'], 0, 6)
        return self._one(f'"{basic}{suffix}"', f"'{literal}{suffix}'")

    def _long_string(self) -> str:
        quote, special = self._chance.choice([('"', [*ESCAPES, "\\\n", "\\ \t\r\n \n"]), ("'", ['"', "\\"])])
        body = self._some([*PLAIN, *special, *LINE_ENDS, quote + "a", 2 * quote + "\n"], 0, 8)
        return 3 * quote + self._one("", *LINE_ENDS) + body + quote * self._chance.randint(3, 5)

    def _array(self, depth: int) -> str:
        def gap() -> str:
            return self._one(self._blank(), self._blank(), self.line_end())

        elements = [gap() + self.value(depth - 1) + gap() for _ in range(self._chance.randint(0, 3))]
        return "[" + ",".join(elements) + (self._one("", ",") if elements else "") + gap() + "]"

    def _inline_table(self, depth: int) -> str:
        return "{" + ",".join(self.pairs(depth - 1)) + self._blank() + "}"

    def value(self, depth: int) -> str:
        kinds: list[Callable[[], str]] = [self._number, self._moment, self._short_string, self._long_string]
        kinds.append(lambda: self._one("true", "false"))
        if depth > 0:
            kinds += [lambda: self._array(depth), lambda: self._inline_table(depth)]
        return self._chance.choice(kinds)()

    def new_name(self) -> str:
        suffix = f"_{next(self._serial)}"
        return self._one(self._some(BARE, 0, 4) + suffix, self._short_string(suffix))

    def key(self, path: Sequence[str]) -> str:
        return ".".join(self._blank() + name + self._blank() for name in path)

    def pairs(self, depth: int) -> list[str]:
        shared = self.new_name()
        paths = [[self.new_name()], [self._one(*LOOKALIKE_KEYS)], ["3", "14"], ['""']]
        paths += [[shared, self.new_name()], [shared, self.new_name(), self.new_name()]]
        chosen = self._chance.sample(paths, self._chance.randint(0, 3))
        return [f"{self.key(path)}={self._blank()}{self.value(depth)}{self._blank()}" for path in chosen]


def valid(chance: Random) -> str:
    """Every kind of value and of spelling, under keys that do not collide."""
    writer = Writer(chance)

    def table_lines(path: list[str]) -> list[str]:
        lines = writer.pairs(depth=2)
        for _ in range(chance.randint(0, 2) if len(path) < 2 else 0):
            inner = [*path, *(writer.new_name() for _ in range(chance.randint(1, 2)))]
            for header in chance.choice([["[{}]"], ["[[{}]]"], ["[[{}]]", "[[{}]]"]]):
                lines += [header.format(writer.key(inner)), *table_lines(inner)]
        return lines

    *lines, last = ["", *table_lines([])]
    return "".join(line + writer.line_end() for line in lines) + last


def colliding(chance: Random) -> str:
    """Good syntax with only two names, so that the rules on definitions decide."""

    def key() -> str:
        return ".".join(chance.choices(["a", "'a'", r'"\u0061"', "b"], k=chance.randint(1, 3)))

    def pair(depth: int) -> str:
        table = "{" + ", ".join(pair(depth - 1) for _ in range(chance.randint(0, depth))) + "}"
        return f"{key()} = {chance.choice(['1', '2', '[]', table, f'[{table}]'])}"

    return "\n".join(chance.choice([f"[{key()}]", f"[[{key()}]]", pair(2)]) for _ in range(chance.randint(2, 6)))


def damaged(chance: Random) -> str:
    """A valid document in which one character, token or line is deleted, repeated, replaced or added to."""
    unit = chance.choice([r"[\s\S]", r"[\s\S]", r"\w+|\W", r".*\n|.+"])
    pieces = re.findall(unit, valid(chance)) or [""]
    at = chance.randrange(len(pieces))
    debris = chance.choice(DEBRIS)
    pieces[at] = chance.choice(["", 2 * pieces[at], debris, debris + pieces[at], chance.choice(pieces)])
    return "".join(pieces)
