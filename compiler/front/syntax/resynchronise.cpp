#include "compiler/front/syntax/resynchronise.hpp"

#include <algorithm>

namespace agw::compiler::syntax {
namespace {

/// Follows the nesting of brackets. A closing one also closes whatever was left open inside its pair.
class OpenBrackets {
 public:
  OpenBrackets(const Tokens& tokens, std::size_t begin, std::size_t end) : tokens_(tokens) {
    for (std::size_t position = begin; position < end; ++position) take(position);
  }

  void take(std::size_t position) {
    const Token& token = tokens_[position];
    if (!closing_bracket(token).empty()) {
      open_.push_back(position);
      return;
    }
    if (token.kind != Token::Kind::punctuation) return;
    const std::size_t looked_at = std::min(open_.size(), most_left_open);
    for (std::size_t count = 1; count <= looked_at; ++count) {
      if (token.is(closing_bracket(tokens_[open_[open_.size() - count]]))) {
        open_.resize(open_.size() - count);
        return;
      }
    }
  }

  bool empty() const { return open_.empty(); }
  std::size_t innermost() const { return open_.back(); }

 private:
  static constexpr std::size_t most_left_open = 8;

  const Tokens& tokens_;
  std::vector<std::size_t> open_;
};

/// Whether a declaration from `position` takes at least two tokens, and every token up to `through`.
bool opens_declaration(const Tokens& tokens, std::size_t position, std::size_t through) {
  if (tokens[position].kind != Token::Kind::name) return false;
  const std::size_t limit = std::max(position + 1, through) + 1;
  return reach(tokens, position, limit).stop == limit;
}

bool starts_unindented_line(const Token& token, const Token& first) {
  return token.starts_line && token.column <= first.column;
}

/// The failure may be noticed some way into the next declaration: `S -> a T -> b;` fails at the second arrow.
std::optional<std::size_t> overrun_declaration(const Tokens& tokens, std::size_t begin, const Reach& failed) {
  const std::size_t stop = failed.stop;
  if (tokens[stop].is("->") && failed.expects("`=>`")) return std::nullopt;

  std::size_t line_start = stop;
  while (line_start > begin && !tokens[line_start].starts_line) --line_start;
  for (const std::size_t candidate : {line_start, stop - 1, stop}) {
    if (candidate <= begin || candidate > stop || !opens_declaration(tokens, candidate, stop)) continue;
    if (starts_unindented_line(tokens[candidate], tokens[begin])) return candidate;
    const bool could_end = OpenBrackets(tokens, begin, candidate).empty();
    if (could_end && reach(tokens, begin, candidate).expects("`;`")) return candidate;
  }
  return std::nullopt;
}

bool is_closed(const Tokens& tokens, std::size_t opening, std::size_t end) {
  const std::string_view closing = closing_bracket(tokens[opening]);
  int depth = 0;
  for (std::size_t position = opening; position < end; ++position) {
    if (tokens[position].is(tokens[opening].text)) ++depth;
    if (tokens[position].is(closing) && --depth == 0) return true;
  }
  return false;
}

}  // namespace

std::string_view closing_bracket(const Token& token) {
  if (token.is("(")) return ")";
  if (token.is("[")) return "]";
  return token.is("{") ? "}" : "";
}

std::size_t next_declaration(const Tokens& tokens, std::size_t begin, std::size_t from) {
  std::size_t position = std::max(from, begin + 1);
  OpenBrackets brackets(tokens, begin, position);
  for (; tokens[position].kind != Token::Kind::end; brackets.take(position++)) {
    const Token& token = tokens[position];
    const Token& previous = tokens[position - 1];
    const bool hides_semicolon = previous.is_malformed() && previous.text.ends_with(';');
    const bool after_end = hides_semicolon || (previous.is(";") && brackets.empty());
    const bool unindented = starts_unindented_line(token, tokens[begin]);
    if ((after_end || unindented) && opens_declaration(tokens, position, position)) break;

    // A declaration that is wrong from its first tokens can only be told by its place.
    const bool continues = token.kind == Token::Kind::punctuation && !token.is("%");
    if (after_end && unindented && !continues) break;
  }
  return position;
}

Failure locate_failure(const Tokens& tokens, std::size_t begin, Goal goal) {
  Failure failure{goal, begin, reach(tokens, begin, tokens.size(), goal), tokens.size() - 1};
  if (goal == Goal::declaration) {
    if (const auto next = overrun_declaration(tokens, begin, failure.reach)) {
      failure.reach = reach(tokens, begin, *next);
      failure.resume = *next;
    } else {
      failure.resume = next_declaration(tokens, begin, failure.reach.stop);
    }
  }

  const OpenBrackets brackets(tokens, begin, failure.reach.stop);
  if (!brackets.empty() && !is_closed(tokens, brackets.innermost(), failure.resume)) {
    failure.unclosed = brackets.innermost();
  }
  return failure;
}

std::optional<std::size_t> swallowed_declaration(const Tokens& tokens, std::size_t begin, std::size_t end) {
  constexpr std::size_t most_tries = 20;  // Each may read the whole declaration again.
  for (std::size_t position = begin + 1, tries = 0; position < end && tries < most_tries; ++position) {
    const Token& token = tokens[position];
    if (token.column != 0 || !is_declaration_keyword(token) || tokens[position + 1].is("->")) continue;
    ++tries;
    if (reach(tokens, position, end).complete && reach(tokens, begin, position).expects("`;`"))
      return position;
  }
  return std::nullopt;
}

}  // namespace agw::compiler::syntax
