#include "workbench/ambiguity/samples.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "agw/limits.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t texts_per_pattern = 3;
constexpr std::size_t texts_per_skip = 4;

/// How many texts may pass through one state of the scanner. It is more than the number of samples that are
/// kept, because the first few texts may turn out to be lexicon words.
constexpr std::size_t visits_per_state = 16;

/// All the bytes, ordered so that letters and digits come first and examples are easy to read.
std::string bytes_by_legibility() {
  std::string bytes = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const auto append = [&](int first, int last) {
    for (int code = first; code <= last; ++code) {
      if (bytes.find(static_cast<char>(code)) == std::string::npos) bytes += static_cast<char>(code);
    }
  };
  append('!', '~');
  append(' ', ' ');
  append('\n', '\n');
  append(0x80, 0xFF);
  append(0x00, 0x7F);
  return bytes;
}

}  // namespace

Samples::Samples(const Compiled& compiled, CloseToken close)
    : close_(std::move(close)),
      tables_(compiled.tables),
      by_terminal_(tables_.symbols.size()),
      doubled_(tables_.symbols.size()),
      exhaustive_(!tables_.scanner.ignore_case && !tables_.scanner.has_state()) {
  std::unordered_set<std::uint32_t> words;
  for (const LexiconEntry& entry : compiled.grammar.lexicon) {
    const std::optional<Token> token = scan_alone(entry.word, 0);
    if (token && words.insert(token->word).second) add(entry.word, *token);
  }
  if (std::ranges::any_of(tables_.rules, &Rule::adjacent)) std::ranges::reverse(separators_);
  for (std::uint32_t mode = 0; mode < tables_.scanner.modes.size(); ++mode) add_from_automaton(mode);

  const LayoutTables& layout = tables_.scanner.layout;
  if (layout.empty()) return;
  for (const std::uint32_t kind : {layout.newline, layout.indent, layout.dedent}) add("", {.kind = kind});
}

std::optional<Token> Samples::scan_alone(const std::string& text, std::uint32_t mode) const {
  Scanner scanner(tables_.scanner, text, close_);
  scanner.start_in(mode);
  const Token token = scanner.next();
  if (token.kind <= Token::lexical_error || token.begin != 0 || token.end != text.size()) return std::nullopt;
  return token;
}

void Samples::add(const std::string& text, const Token& token) {
  Sample sample{text, token.kind};
  for (const SymbolId terminal : tables_.scanner.kinds[token.kind]) {
    by_terminal_[terminal].push_back(static_cast<std::uint32_t>(samples_.size()));
    if (std::ranges::count(tables_.scanner.entries(token), terminal, &WordEntry::terminal) > 1) {
      sample.doubled.push_back(terminal);
      doubled_[terminal] = true;
    }
  }
  samples_.push_back(std::move(sample));
}

std::string Samples::with_closing(const std::string& opening, std::uint32_t outcome) const {
  if (!ScanOutcome::is_effect(outcome) || !close_) return opening;
  const std::uint32_t closing = tables_.scanner.effects[outcome - ScanOutcome::first_effect].action.closing;
  try {
    return closing == 0 ? opening : opening + close_(tables_.scanner.closings[closing - 1], opening);
  } catch (const Failure&) {
    return opening;
  }
}

/// Breadth first, so that the texts are short.
void Samples::add_from_automaton(std::uint32_t mode) {
  const TransitionTable& transitions = tables_.scanner.index().modes[mode];
  std::unordered_map<std::uint32_t, std::size_t> texts_of_skip;
  const std::string bytes = bytes_by_legibility();
  std::vector<std::size_t> texts_of_kind(tables_.scanner.kinds.size());
  std::unordered_map<TransitionTable::Row, std::size_t> visits;

  std::deque<std::pair<TransitionTable::Row, std::string>> queue{{transitions.start(), ""}};
  for (; !queue.empty(); queue.pop_front()) {
    const auto& [row, text] = queue.front();
    const ScanOutcome outcome = transitions.outcome(row);
    const bool is_pattern = outcome.literals == ScanOutcome::nothing;
    const std::string whole = with_closing(text, is_pattern ? outcome.patterns : outcome.literals);
    if (tables_.scanner.kind_of(outcome.patterns) == ScanOutcome::skip &&
        texts_of_skip[outcome.patterns]++ < texts_per_skip)
      separators_.push_back(whole);

    const std::optional<Token> token = outcome == ScanOutcome() ? std::nullopt : scan_alone(whole, mode);
    if (token && token->word == Token::no_word) {
      if (is_pattern) exhaustive_ = false;
      if (texts_of_kind[token->kind]++ < (is_pattern ? texts_per_pattern : 1)) add(whole, *token);
    }
    for (const char byte : bytes) {
      const TransitionTable::Row target = transitions.step(row, byte);
      if (target != TransitionTable::dead && visits[target]++ < visits_per_state)
        queue.emplace_back(target, text + byte);
    }
  }
}

bool Samples::scans_as(const std::string& text, std::span<const std::uint32_t> sentence) const {
  Scanner scanner(tables_.scanner, text, close_);
  for (const std::uint32_t index : sentence) {
    const Token token = scanner.next();
    if (text.compare(token.begin, token.end - token.begin, samples_[index].text) != 0) return false;
    if (token.kind != samples_[index].kind) return false;
  }
  // The end of the text may yet close a layout's blocks, or find a mode open.
  const Token next = scanner.next();
  return next.begin == next.end;
}

/// Each mode has its own separators, and a layout's tokens show only in the gap before the next token.
std::optional<std::string> Samples::join_one_by_one(const Sentence& sentence) const {
  const LayoutTables& layout = tables_.scanner.layout;
  std::string text;
  std::size_t depth = 0;
  bool starts_line = false;
  for (std::size_t count = 1; count <= sentence.size(); ++count) {
    const Sample& sample = samples_[sentence[count - 1]];
    if (layout.makes(sample.kind)) {
      if (sample.kind == layout.indent) ++depth;
      if (sample.kind == layout.dedent && depth-- == 0) return std::nullopt;
      starts_line = true;
      continue;
    }
    if (std::exchange(starts_line, false)) text.append("\n").append(depth, ' ');
    const auto fits = [&](const std::string& gap) {
      return scans_as(text + gap + sample.text, std::span(sentence).first(count));
    };
    const bool is_first = text.empty() || text.ends_with('\n') || text.ends_with(' ');
    if (!is_first || !fits("")) {
      const auto gap = std::ranges::find_if(separators_, fits);
      if (gap == separators_.end()) return std::nullopt;
      text += *gap;
    }
    text += sample.text;
  }
  return text;
}

std::optional<std::string> Samples::join(const Sentence& sentence) const {
  if (tables_.scanner.has_state() || !tables_.guards.empty()) return join_one_by_one(sentence);
  for (const std::string& separator : separators_) {
    std::string text;
    for (const std::uint32_t index : sentence) text += (text.empty() ? "" : separator) + samples_[index].text;
    if (scans_as(text, sentence)) return text;
  }
  return std::nullopt;
}

}  // namespace agw::workbench
