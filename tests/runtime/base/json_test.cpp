#include <fmt/core.h>

#include <cstdint>
#include <limits>
#include <random>
#include <string>
#include <vector>

#include "runtime/base/json/writer.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/platform/process.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

namespace agw {
namespace {

/// Lists what Python's reader finds in each line of JSON, with every string as its code points.
constexpr const char* python_reader = R"(
import json, sys
def show(value):
    if isinstance(value, tuple): return "{ " + "".join(show(k) + show(v) for k, v in value) + "} "
    if isinstance(value, list): return "[ " + "".join(map(show, value)) + "] "
    if isinstance(value, str): return "s" + "".join(f"{ord(c)}." for c in value) + " "
    return f"{value} "
for line in sys.stdin.buffer: print(show(json.loads(line.decode(), object_pairs_hook=tuple)))
)";

/// Writes random documents, and beside them the listing that `python_reader` should give.
struct RandomDocuments {
  std::string text;
  std::string listing;
  JsonWriter json{text};
  std::mt19937_64 random{14};

  std::string random_string() {
    std::string bytes;
    listing += 's';
    for (auto length = random() % 8; length > 0; --length) {
      auto code = static_cast<char32_t>(random() % (random() % 4 == 0 ? last_code_point + 1 : 0xA0));
      if (!is_scalar_value(code) || random() % 16 == 0) {
        bytes += "\x80\xC0\xFF"[random() % 3];
        code = replacement_character;
      } else {
        append_utf8(bytes, code);
      }
      listing += fmt::format("{}.", std::uint32_t{code});
    }
    listing += ' ';
    return bytes;
  }

  void add_container(bool is_object, int depth) {
    is_object ? json.begin_object() : json.begin_array();
    listing += is_object ? "{ " : "[ ";
    for (auto count = random() % 5; count > 0; --count) {
      if (is_object) json.key(random_string());
      add_value(depth - 1);
    }
    is_object ? json.end_object() : json.end_array();
    listing += is_object ? "} " : "] ";
  }

  void add_value(int depth) {
    const auto choice = random() % (depth > 0 ? 9 : 5);
    if (choice == 0) {
      json.null();
      listing += "None ";
    } else if (choice <= 2) {
      json.boolean(choice == 1);
      listing += choice == 1 ? "True " : "False ";
    } else if (choice == 3) {
      const auto number = static_cast<std::int64_t>(random());
      json.number(number);
      listing += fmt::format("{} ", number);
    } else if (choice == 4) {
      json.string(random_string());
    } else {
      add_container(choice % 2 == 0, depth);
    }
  }
};

TEST_CASE("another JSON reader finds what the writer was given") {
  RandomDocuments documents;
  for (int count = 0; count < 500; ++count) {
    documents.add_value(4);
    documents.json.end_line();
    documents.listing += '\n';
  }
  const ProcessResult read = run_process({"python3", "-c", python_reader}, documents.text);
  INFO(read.errors);
  REQUIRE(read.succeeded());
  CHECK(read.output == documents.listing);
}

TEST_CASE("JSON has a space after each comma and colon, and short escapes") {
  std::string text;
  JsonWriter json(text);
  json.begin_object().key("a").strings(std::vector<std::string>{"\n\"\\", "\x1b\x7f/é"});
  json.key("least").number(std::numeric_limits<std::int64_t>::min());
  json.key("most").numbers(std::vector{std::numeric_limits<std::uint64_t>::max()});
  json.key("float").numeral("1.5").end_object();
  CHECK(text == R"({"a": ["\n\"\\", "\u001b\u007f/é"], "least": -9223372036854775808, )"
                R"("most": [18446744073709551615], "float": 1.5})");
}

TEST_CASE("a key of any length is written whole") {
  for (std::size_t length = 0; length < 100; ++length) {
    const std::string name(length, 'k');
    std::string text;
    JsonWriter(text).begin_object().key(name).null().key(name).null().end_object();
    CHECK(text == fmt::format(R"({{"{0}": null, "{0}": null}})", name));
  }
}

TEST_CASE("JSON can nest to any depth") {
  constexpr std::size_t depth = 1'000'000;
  std::string text;
  JsonWriter json(text);
  for (std::size_t level = 0; level < depth; ++level) json.begin_array();
  for (std::size_t level = 0; level < depth; ++level) json.end_array();
  CHECK(text == std::string(depth, '[') + std::string(depth, ']'));
}

}  // namespace
}  // namespace agw
