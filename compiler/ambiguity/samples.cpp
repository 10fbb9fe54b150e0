#include "compiler/ambiguity/samples.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "runtime/scan/scanner.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t texts_per_pattern = 3;
constexpr std::size_t most_separators = 6;

/// More than are kept, because lexicon words may reserve the first few.
constexpr std::size_t visits_per_state = 16;

/// Every byte, those that read best first.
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

Samples::Samples(const Compiled& compiled)
    : tables_(compiled.tables),
      by_terminal_(tables_.symbols.size()),
      doubled_(tables_.symbols.size()),
      exhaustive_(!tables_.scanner.ignore_case) {
  std::unordered_set<std::uint32_t> words;
  for (const LexiconEntry& entry : compiled.grammar.lexicon) {
    const std::optional<Token> token = scan_alone(entry.word);
    if (token && words.insert(token->word).second) add(entry.word, *token);
  }
  add_from_automaton();
}

std::optional<Token> Samples::scan_alone(const std::string& text) const {
  const Token token = Scanner(tables_.scanner, text).next();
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

/// Breadth first, so that the texts are short.
void Samples::add_from_automaton() {
  const TransitionTable transitions(tables_.scanner);
  const std::string bytes = bytes_by_legibility();
  std::vector<std::size_t> texts_of_kind(tables_.scanner.kinds.size());
  std::unordered_map<TransitionTable::Row, std::size_t> visits;

  std::deque<std::pair<TransitionTable::Row, std::string>> queue{{transitions.start(), ""}};
  for (; !queue.empty(); queue.pop_front()) {
    const auto& [row, text] = queue.front();
    const ScanOutcome outcome = transitions.outcome(row);
    if (outcome.patterns == ScanOutcome::skip && separators_.size() < most_separators)
      separators_.push_back(text);

    const std::optional<Token> token = outcome == ScanOutcome() ? std::nullopt : scan_alone(text);
    if (token && token->word == Token::no_word) {
      const bool is_pattern = outcome.literals == ScanOutcome::nothing;
      if (is_pattern) exhaustive_ = false;
      if (texts_of_kind[token->kind]++ < (is_pattern ? texts_per_pattern : 1)) add(text, *token);
    }
    for (const char byte : bytes) {
      const TransitionTable::Row target = transitions.step(row, byte);
      if (target != TransitionTable::dead && visits[target]++ < visits_per_state)
        queue.emplace_back(target, text + byte);
    }
  }
}

bool Samples::scans_as(const std::string& text, const Sentence& sentence) const {
  Scanner scanner(tables_.scanner, text);
  for (const std::uint32_t index : sentence) {
    const Token token = scanner.next();
    if (text.compare(token.begin, token.end - token.begin, samples_[index].text) != 0) return false;
    if (token.kind != samples_[index].kind) return false;
  }
  return scanner.next().kind == Token::end_of_input;
}

std::optional<std::string> Samples::join(const Sentence& sentence) const {
  for (const std::string& separator : separators_) {
    std::string text;
    for (const std::uint32_t index : sentence) text += (text.empty() ? "" : separator) + samples_[index].text;
    if (scans_as(text, sentence)) return text;
  }
  return std::nullopt;
}

}  // namespace agw::compiler
