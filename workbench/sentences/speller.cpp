#include "workbench/sentences/speller.hpp"

#include <algorithm>
#include <utility>

#include "runtime/engine/surroundings/skipped_text.hpp"

namespace agw::workbench {

Speller::Speller(const Tables& tables, const Samples& samples, const Vocabulary& vocabulary, CloseToken close)
    : scanner_(tables.scanner), vocabulary_(vocabulary), close_(std::move(close)) {
  const bool skips_spaces = is_skipped(" ");
  gaps_ = skips_spaces ? std::vector<std::string>{" ", ""} : std::vector<std::string>{""};
  // A comment would part words that a space joins, but no reader would take that for a sentence.
  for (const std::string& gap : samples.separators()) {
    const bool is_plain = gap == "\n" || !skips_spaces;
    if (is_plain && std::ranges::count(gaps_, gap) == 0 && (scanner_.has_state() || is_skipped(gap)))
      gaps_.push_back(gap);
  }
  may_write_comments_ = !scanner_.layout.empty() || std::ranges::any_of(gaps_, [&](const std::string& gap) {
    return is_comment(tables.syntax, gap);
  });
  if (scanner_.has_state() || std::ranges::any_of(tables.rules, &Rule::adjacent)) return;
  if (skips_spaces ? space_parts_all_words() : gaps_.size() == 1) {
    gaps_.resize(1);
    fixed_gap_ = gaps_.front();
  }
}

bool Speller::is_skipped(const std::string& text) const {
  return Scanner(scanner_, text, close_).next().kind == Token::end_of_input;
}

bool Speller::is_comment(const SyntaxTables& syntax, const std::string& gap) const {
  for (std::uint32_t mode = 0; mode < scanner_.modes.size() && !gap.empty(); ++mode) {
    if (named_skip(syntax, gap, mode)) return true;
  }
  return false;
}

bool Speller::space_parts_all_words() const {
  for (const WordId id : vocabulary_.words().ids()) {
    const std::string& text = vocabulary_.words()[id].text;
    const PlacedWord alone[] = {{id}};
    if (!scans_as(" " + text + " ", alone, true)) return false;
  }
  return true;
}

/// A contextual scanner needs a parse, so there the parse of the sentence is the only check.
bool Speller::scans_as(const std::string& text, std::span<const PlacedWord> words, bool is_whole) const {
  if (scanner_.contextual) return true;
  Scanner scanner(scanner_, text, close_);
  for (const PlacedWord placed : words) {
    const Word& word = vocabulary_.words()[placed.word];
    const Token token = scanner.next();
    if (token.kind != word.kind || text.compare(token.begin, token.end - token.begin, word.text) != 0)
      return false;
  }
  return !is_whole || scanner.next().kind == Token::end_of_input;
}

/// The tokens of a layout show only in the gap before the next word.
std::optional<std::string> Speller::join(std::span<const PlacedWord> sentence, bool tries_each_gap) const {
  const LayoutTables& layout = scanner_.layout;
  std::string text;
  std::size_t depth = 0;
  bool starts_line = true;
  for (std::size_t index = 0; index < sentence.size(); ++index) {
    const Word& word = vocabulary_.words()[sentence[index].word];
    if (layout.makes(word.kind)) {
      if (word.kind == layout.indent) ++depth;
      if (word.kind == layout.dedent && depth-- == 0) return std::nullopt;
      starts_line = true;
      continue;
    }
    if (std::exchange(starts_line, false)) {
      text.append(text.empty() ? "" : "\n").append(2 * depth, ' ');
    } else if (!sentence[index].touches) {
      const auto gap = std::ranges::find_if(gaps_, [&](const std::string& tried) {
        return !tries_each_gap || scans_as(text + tried + word.text, sentence.first(index + 1), false);
      });
      if (gap == gaps_.end()) return std::nullopt;
      text += *gap;
    }
    text += word.text;
  }
  return scans_as(text, sentence, true) ? std::optional(std::move(text)) : std::nullopt;
}

std::optional<std::string> Speller::spell(std::span<const PlacedWord> sentence) const {
  std::optional<std::string> text = join(sentence, false);
  return text || gaps_.size() == 1 ? text : join(sentence, true);
}

}  // namespace agw::workbench
