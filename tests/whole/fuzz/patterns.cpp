// The pattern reader and the scanner's automaton, against a matcher that shares neither.
#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "compiler/front/patterns/pattern.hpp"
#include "runtime/base/text/utf8.hpp"
#include "tests/compiler/back/scanner/token_set.hpp"
#include "tests/whole/fuzz/compilation.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/reference_pattern.hpp"
#include "tests/whole/fuzz/targets.hpp"

namespace agw::fuzz {
namespace {

constexpr std::size_t most_patterns = 3;

class PatternTrial {
 public:
  PatternTrial() { tokens_.grammar.default_skip = false; }

  /// `written` has the form `/source/flags`, perhaps followed by ` %not /class/`. False if agw refuses it.
  bool add(const std::string& written) {
    constexpr std::string_view marker = " %not /";
    const std::size_t split = written.rfind(marker);
    const bool has_class = split != written.npos && written.rfind('/', split) > 0 && written.ends_with('/') &&
                           split + marker.size() < written.size();
    const std::string line = has_class ? written.substr(0, split) : written;
    const std::string excluded =
        has_class ? written.substr(split + marker.size(), written.size() - split - marker.size() - 1) : "";
    if (has_class && !compiler::single_characters(excluded, "")) return false;

    const std::size_t closing = line.rfind('/');
    const std::string source = line.substr(1, closing - 1);
    const std::string flags = line.substr(closing + 1);
    // The reference matcher does not know ordered laziness.
    if (flags.find('o') != flags.npos) return false;
    compiler::Sources sources;
    compiler::Diagnostics diagnostics;
    const compiler::Span span{sources.add("pattern", line), 0, static_cast<std::uint32_t>(line.size())};
    const bool is_sound = compiler::check_pattern(source, flags, span, diagnostics);
    check_diagnostics(diagnostics, sources);
    require(is_sound == (diagnostics.error_count() == 0), "there is a pattern, or else an error");
    if (!is_sound) return false;

    tokens_.token(fmt::format("T{}", references_.size()), source, flags);
    tokens_.grammar.symbols[SymbolId(size())].scan_rules = {
        {.pattern = source, .flags = flags, .span = {compiler::FileId(0), 0, 1}, .excluded = {excluded}}};
    references_.emplace_back(source, flags);
    excluded_.emplace_back(has_class ? std::make_unique<ReferencePattern>(excluded, "") : nullptr);
    return true;
  }

  std::size_t size() const { return references_.size(); }

  /// Scans `text`, and samples of the patterns. False if the automaton is too large.
  bool scan(std::string_view text) {
    const ScannerTables tables = build_scanner(tokens_.grammar, tokens_.diagnostics, tight_scanner);
    if (tokens_.diagnostics.error_count() > 0) return false;

    compare(tables, text);
    test::Dice dice(text.size());
    for (int round = 0; round < 4; ++round) {
      std::string samples;
      for (int count = 0; count <= round; ++count) {
        for (const char32_t code : references_[dice.below(size())].sample(dice)) append_utf8(samples, code);
      }
      compare(tables, samples);
    }
    return true;
  }

 private:
  void compare(const ScannerTables& tables, std::string_view text) const {
    std::vector<std::size_t> offsets{0};
    while (offsets.back() < text.size() && offsets.size() <= ReferencePattern::longest_text) {
      offsets.push_back(offsets.back() + decode_utf8(text, offsets.back()).length);
    }
    text = text.substr(0, offsets.back());
    const std::string actual = tokens_.scan(tables, text);
    const std::string expected = by_definition(text, offsets);
    require(actual == expected, "the scanner cuts a text as the patterns say",
            actual + "\nand not\n" + expected);
  }

  /// The longest match wins, and all that tie are offered. `offsets` has the start of each character.
  std::string by_definition(std::string_view text, const std::vector<std::size_t>& offsets) const {
    std::vector<std::vector<std::size_t>> ends;
    for (std::size_t index = 0; index < size(); ++index)
      ends.push_back(references_[index].token_ends(characters_of(text), excluded_[index].get()));

    std::string shown;
    for (std::size_t begin = 0, end = 0; offsets[begin] < text.size(); begin = end) {
      end = begin + 1;
      for (const std::vector<std::size_t>& own : ends) end = std::max(end, own[begin]);
      std::vector<SymbolId> terminals;
      for (std::uint32_t index = 0; index < size(); ++index) {
        if (ends[index][begin] == end) terminals.emplace_back(index);
      }
      while (terminals.empty() && is_inside_word(text, offsets[end])) ++end;
      shown += tokens_.show(terminals, text.substr(offsets[begin], offsets[end] - offsets[begin]));
    }
    return shown;
  }

  compiler::TokenSet tokens_;
  std::vector<ReferencePattern> references_;
  std::vector<std::unique_ptr<ReferencePattern>> excluded_;
};

}  // namespace

Depth patterns(std::string_view bytes) {
  PatternTrial trial;
  while (trial.size() < most_patterns) {
    const std::string line(bytes.substr(0, bytes.find('\n')));
    if (!line.starts_with('/') || line.rfind('/') == 0 || find_invalid_utf8(line) != line.npos) break;
    if (!trial.add(line)) return Depth::refused;
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
  }
  if (trial.size() == 0) return Depth::skipped;
  return trial.scan(bytes) ? Depth::checked : Depth::refused;
}

}  // namespace agw::fuzz
