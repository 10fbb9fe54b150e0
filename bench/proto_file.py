"""A random proto3 file that protoc accepts with no warning.

Its messages have comments, nested types, maps, oneofs, reserved numbers and options, and refer to earlier and later ones.
"""

import random

SCALARS = ("int32", "int64", "uint32", "bool", "string", "string", "bytes", "double")
NOUNS = ("count", "total", "owner_id", "limit", "display_name", "offset", "score", "created_at")


def _field(choose: random.Random, number: int, messages: int) -> list[str]:
    other = f"Record{choose.randrange(messages)}"
    named = (other, f"{other}.Detail", f"{other}.State", "State", f".bench.records.{other}")
    kind = choose.choice(SCALARS if choose.random() < 0.65 else named)
    kind = choose.choices((kind, f"repeated {kind}", f"map<string, {kind}>"), weights=(15, 4, 1))[0]
    options = " [deprecated = true]" if choose.random() < 0.05 else ""
    comment = [f"  // What field {number} is for."] if choose.random() < 0.25 else []
    return [*comment, f"  {kind} {choose.choice(NOUNS)}{number} = {number}{options};"]


def _message(choose: random.Random, index: int, messages: int) -> list[str]:
    lines = [f"// The record number {index}.", f"message Record{index} {{"]
    lines += ["  enum State {", "    STATE_UNKNOWN = 0;", "    STATE_OPEN = 1;", "    STATE_CLOSED = 2;", "  }"]
    lines += ["  message Detail {", "    string text = 1;", "    State state = 2;", "  }"]
    for number in range(1, choose.randint(4, 20)):
        lines += _field(choose, number, messages)
    if choose.random() < 0.3:
        lines += ["  oneof choice {", "    string word = 30;", "    Detail detail = 31;", "  }"]
    if choose.random() < 0.2:
        lines.append("  reserved 40, 50 to 59;")
    lines.append("}")
    if index % 20 == 0:
        lines += [f"service Store{index} {{", f"  rpc Get(Record{index}.Detail) returns (Record{index});", "}"]
    return [*lines, ""]


def proto_file(messages: int, seed: int) -> str:
    """Gives a file with that many top-level messages, of about 28 lines each."""
    choose = random.Random(seed)
    lines = ['syntax = "proto3";', "package bench.records;", 'option java_package = "bench.records";', ""]
    for index in range(messages):
        lines += _message(choose, index, messages)
    return "".join(f"{line}\n" for line in lines)
