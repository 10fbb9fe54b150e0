// Properties of the analysis on the project's own samples, changed at random.
#include <algorithm>
#include <memory>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "agw/analysis.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/front/syntax/token.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/trials.hpp"

namespace agw {
namespace {

namespace syntax = compiler::syntax;

const std::vector<std::string> samples = {
    "samples/calc/calc.ag",          "samples/binary/binary.ag", "samples/json/json.ag",
    "samples/units/units.ag",        "samples/lua/lua.ag",       "samples/minic/minic.ag",
    "samples/questions/questions.ag"};

std::vector<std::string> own_modules(const Analysis& analysis) {
  std::vector<std::string> files = analysis.files();
  std::erase_if(files, [](const std::string& file) {
    return file.starts_with(standard_library_folder) || !file.ends_with(".ag");
  });
  return files;
}

/// One file by itself, as the parser sees it.
struct Read {
  explicit Read(std::string_view text)
      : file(sources.add("g.ag", std::string(text))),
        module(syntax::parse_module(sources, file, syntax_errors)),
        tokens(syntax::tokenize(sources, {file, 0, static_cast<std::uint32_t>(text.size())}, syntax_errors)) {
  }

  compiler::Sources sources;
  compiler::Diagnostics syntax_errors;
  compiler::FileId file;
  syntax::Module module;
  syntax::Tokens tokens;
};

/// Deletes a token, replaces it, or puts another before it. No line moves.
std::string damage(std::string text, const syntax::Token& token, std::mt19937& random) {
  static const std::vector<std::string> strays = {";", "(",     ")",  "{",     "}",   "[",    ",",
                                                  "=", "->",    "|",  ":",     "\"",  "@",    "42",
                                                  ".", "stray", "if", "token", "syn", "\"a\""};
  const auto way = random() % 3;
  const std::string stray = way == 0 ? " " : " " + strays[random() % strays.size()] + " ";
  const std::size_t lead = token.starts_line && way != 0 ? 1 : 0;
  return text.replace(token.span.begin, way == 2 ? 0 : token.text.size(), stray.substr(lead));
}

/// Returns how many of the changes broke the syntax. The others leave a grammar whose faults are its own.
int check_damaged_copies(const std::string& sample, int rounds, std::mt19937& random) {
  int tried = 0;
  const Analysis sound = Analysis::load(sample, {.front_end_only = true});
  REQUIRE(sound.diagnostics().empty());
  const std::vector<std::string> files = own_modules(sound);
  for (int round = 0; round < rounds; ++round) {
    const std::string& file = files[random() % files.size()];
    const Read before(sound.text(file));
    const syntax::Token& token = before.tokens[random() % (before.tokens.size() - 1)];
    const std::string text = damage(std::string(sound.text(file)), token, random);
    const Read after(text);
    if (!after.module.has_syntax_errors) continue;
    ++tried;

    std::set<std::size_t> lines;
    syntax::for_each_declaration_list(before.module, [&](const auto& declarations) {
      for (const auto& declaration : declarations) {
        const compiler::Span span = declaration.span;
        if (token.span.begin < span.begin || token.span.end > span.end) continue;
        const std::size_t last = before.sources.locate({span.file, span.end, span.end}).line;
        for (std::size_t line = before.sources.locate(span).line; line <= last; ++line) lines.insert(line);
      }
    });
    // The parser may notice the damage only at the next token.
    for (const auto& error : after.syntax_errors.sorted())
      lines.insert(after.sources.locate(error.span).line);

    const auto changed = std::make_shared<MemoryFiles>(disk_files());
    changed->set(file, text);
    const Analysis analysis = Analysis::load(sample, {changed, true});
    CHECK(analysis.has_errors());
    for (const Diagnostic& found : analysis.diagnostics()) {
      if (found.file == file && lines.contains(found.line)) continue;
      FAIL_CHECK("false: " << found.rendered << "after, in " << file << ": "
                           << text.substr(token.span.begin - token.column, token.column + 60));
      break;
    }
  }
  return tried;
}

TEST_CASE("A token that breaks the syntax of a sample causes no diagnostic outside its declaration") {
  std::mt19937 random(14);
  int tried = 0;
  for (const std::string& sample : samples)
    tried += check_damaged_copies(sample, test::scaled_trials(6), random);
  CHECK(tried > test::scaled_minimum(20));
}

TEST_CASE("Nor does one in a small grammar that has every kind of declaration") {
  std::mt19937 random(22);
  CHECK(check_damaged_copies("tests/compiler/front/names/every_declaration.ag", test::scaled_trials(250),
                             random) > test::scaled_minimum(125));
}

TEST_CASE("A sample that has lost one of its modules reports only that") {
  for (const std::string& sample : samples) {
    const Analysis sound = Analysis::load(sample, {.front_end_only = true});
    for (const std::string& lost : own_modules(sound)) {
      const auto files = std::make_shared<MemoryFiles>();
      for (const std::string& file : sound.files()) {
        if (file != lost) files->set(file, std::string(sound.text(file)));
      }
      const Analysis analysis = Analysis::load(sample, {files, true});
      CHECK(analysis.has_errors());
      for (const Diagnostic& found : analysis.diagnostics()) {
        INFO(found.rendered);
        CHECK(found.code == (lost == sample ? "unreadable-file" : "missing-file"));
      }
    }
  }
}

TEST_CASE("While a grammar is being typed, every answer fits its text") {
  const std::string path = "tests/compiler/front/names/every_declaration.ag";
  const std::string whole(Analysis::load(path).text(path));
  for (std::size_t length = 0; length <= whole.size(); length += 23) {
    const Analysis analysis = Analysis::from_text(whole.substr(0, length), path, {.front_end_only = true});
    for (const Analysis::Definition& definition : analysis.outline(path)) {
      for (const Analysis::Reference& use : analysis.references(definition))
        REQUIRE(analysis.text(use.file).substr(use.offset, use.end_offset - use.offset) == definition.name);
    }
    for (std::size_t offset = length - std::min<std::size_t>(length, 23); offset <= length; ++offset) {
      if (const auto typed = analysis.type_at(path, offset))
        REQUIRE((typed->offset <= offset && offset < typed->end_offset));
    }
  }
}

/// Gives a new name to every definition in the sample's own files, through `references` alone. Namesakes get
/// the same new name, since attributes are copied by name, and fields are read by it.
std::shared_ptr<MemoryFiles> rename_all(const Analysis& analysis) {
  const std::vector<std::string> own = own_modules(analysis);
  std::set<std::pair<std::string, std::size_t>> ends;
  for (const Analysis::Definition& definition : analysis.definitions()) {
    const bool is_built_in = definition.kind == NameKind::mode && definition.name == "main";
    if (is_built_in || std::ranges::count(own, definition.place.file) == 0) continue;
    for (const Analysis::Reference& use : analysis.references(definition)) {
      const bool is_quoted = analysis.text(use.file)[use.offset] == '`';
      const std::size_t last = analysis.text(use.file).find_last_not_of('\'', use.end_offset - 1);
      ends.emplace(use.file, is_quoted ? use.end_offset - 1 : last + 1);
    }
  }

  auto files = std::make_shared<MemoryFiles>(disk_files());
  for (const std::string& file : analysis.files()) {
    std::string text(analysis.text(file));
    for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
      if (end->first == file) text.insert(end->second, "_new");
    }
    if (text != analysis.text(file)) files->set(file, text);
  }
  return files;
}

TEST_CASE("The references are complete and exact, so a sample stays sound when all its names are changed") {
  std::vector<std::string> all = samples;
  all.insert(all.end(), {"samples/python/python.ag", "samples/toml/toml.ag",
                         "tests/compiler/front/names/every_declaration.ag"});
  for (const std::string& sample : all) {
    INFO(sample);
    const Analysis before = Analysis::load(sample, {.front_end_only = true});
    const Analysis after = Analysis::load(sample, {rename_all(before), true});
    for (const Diagnostic& found : after.diagnostics()) FAIL_CHECK(found.rendered);
    REQUIRE(after.outline(sample).size() == before.outline(sample).size());
    CHECK(after.outline(sample).front().name.find("_new") != std::string::npos);
  }
}

}  // namespace
}  // namespace agw
