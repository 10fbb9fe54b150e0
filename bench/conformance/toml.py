"""Compares samples/toml with Python's tomllib, on generated documents and on damaged ones.

Every verdict and every value must agree, and an accepted document must have one tree. The exit status is 1 otherwise.
The sample also accepts the year 0000 and leap seconds, which `datetime` cannot hold: those count as rejected here.
"""

import math
import sys
import tomllib
from datetime import date, datetime, time, timedelta, timezone
from fractions import Fraction
from random import Random
from typing import Any

import toml_documents
from trials import answers, common_options, judge, sample_parser

REJECTED = "rejected"


def _date(fields: dict[str, Any]) -> date:
    return date(**fields["date"]["Date"])


def _time(fields: dict[str, Any]) -> time:
    """Digits beyond the microsecond are cut off, as tomllib does."""
    clock = fields["time"]["Time"]
    second, microsecond = divmod(int(Fraction(clock["second"]) * 10**6), 10**6)
    return time(clock["hour"], clock["minute"], second, microsecond)


def _from_json(value: Any) -> object:
    """What tomllib would make of one of the sample's values."""
    if value == "NotANumber":
        return math.nan
    [(kind, fields)] = value.items()
    match kind:
        case "Table":
            return {name: _from_json(entry) for name, entry in fields["entries"].items()}
        case "Array":
            return [_from_json(element) for element in fields["elements"]]
        case "OffsetDateTime":
            return datetime.combine(_date(fields), _time(fields), timezone(timedelta(minutes=fields["offset"])))
        case "LocalDateTime":
            return datetime.combine(_date(fields), _time(fields))
        case "LocalDate":
            return _date(fields)
        case "LocalTime":
            return _time(fields)
        case _:
            return fields["value"]


def _spelled(value: object) -> str:
    """Values are compared as text, because `==` confuses 1 with 1.0 and True, 0.0 with -0.0, and time zones."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name!r}: {_spelled(value[name])}" for name in sorted(value)) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_spelled, value)) + "]"
    return repr(value)


def by_tomllib(document: str) -> str:
    try:
        return _spelled(tomllib.loads(document))
    except tomllib.TOMLDecodeError:
        return REJECTED


def by_sample(answer: dict[str, Any]) -> str:
    if not answer["accepted"]:
        return "stopped at a limit" if answer["error"]["kind"] == "limit" else REJECTED
    if answer["count"] != "1":
        return f"{answer['count']} trees"
    try:
        return _spelled({name: _from_json(entry) for name, entry in answer["readings"][0]["table"].items()})
    except ValueError as error:
        if str(error).startswith(("year 0 ", "second must be")):
            return REJECTED
        return f"an impossible value: {error}"


def main() -> int:
    arguments = common_options(__doc__).parse_args()
    parser = sample_parser("toml", arguments)
    chance = Random(arguments.seed)

    verdicts = []
    for generator in (toml_documents.valid, toml_documents.colliding, toml_documents.damaged):
        documents = [generator(chance) for _ in range(arguments.trials)]
        expected = [by_tomllib(document) for document in documents]
        results = map(by_sample, answers(parser, documents))
        misses = [
            f"{document!r}\n    tomllib: {wanted}\n    sample:  {found}"
            for document, wanted, found in zip(documents, expected, results, strict=True)
            if found != wanted
        ]
        claim = f"Agreement on {generator.__name__} documents (tomllib rejects {expected.count(REJECTED)})"
        verdicts.append(judge(claim, misses, len(documents), 1))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
