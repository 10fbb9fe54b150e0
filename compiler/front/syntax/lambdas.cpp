#include "compiler/front/syntax/lambdas.hpp"

#include <vector>

namespace agw::compiler::syntax {
namespace {

/// What lies directly within one pair of brackets, or within none.
struct BracketLevel {
  std::size_t opening = 0;
  bool holds_arms = false;
  bool awaits_arrow = false;     ///< In an arm or a test, before its `=>`.
  bool in_let_pattern = false;   ///< Before the `=` of a `let`, where a comma belongs to a type.
  std::size_t open_matches = 0;  ///< Those whose `{` is still to come.
};

bool can_end_operand(const Token& token) {
  if (token.kind == Token::Kind::punctuation) return token.is(")") || token.is("]") || token.is("}");
  if (token.kind != Token::Kind::reserved) return true;
  return token.is("true") || token.is("false") || token.is("none") || token.is("self");
}

BracketLevel open_level(const Tokens& tokens, std::size_t position, BracketLevel& outer) {
  const bool holds_arms =
      tokens[position].is("{") && outer.open_matches > 0 && can_end_operand(tokens[position - 1]);
  if (holds_arms) --outer.open_matches;
  return {position, holds_arms, holds_arms};
}

void follow_token(const Token& token, BracketLevel& level) {
  if (token.is("match")) ++level.open_matches;
  if (token.is("let") || token.is("=")) level.in_let_pattern = token.is("let");
  if (token.is("=>") || token.is(";")) level.awaits_arrow = false;
  if (token.is(",") && level.holds_arms && !level.in_let_pattern) level.awaits_arrow = true;
}

bool opens_test(const Tokens& tokens, std::size_t position) {
  if (!tokens[position].is("test")) return false;
  const bool may_open = position == 0 || tokens[position - 1].is(";") || tokens[position - 1].is("}");
  return may_open && !tokens[position + 1].is("->");
}

}  // namespace

void mark_lambdas(Tokens& tokens, std::size_t type) {
  std::vector<BracketLevel> levels(1);
  for (std::size_t position = 0; position + 1 < tokens.size(); ++position) {
    const Token& token = tokens[position];
    if (token.is("(") || token.is("[") || token.is("{")) {
      levels.push_back(open_level(tokens, position, levels.back()));
    } else if (levels.size() > 1 && (token.is(")") || token.is("]") || token.is("}"))) {
      const std::size_t opening = levels.back().opening;
      levels.pop_back();
      const bool precedes_arrow = token.is(")") && tokens[position + 1].is("=>");
      if (precedes_arrow && opening > 0 && tokens[opening - 1].is("fun") && !levels.back().awaits_arrow)
        tokens[opening - 1].type = type;
    } else if (levels.size() == 1 && opens_test(tokens, position)) {
      levels.back().awaits_arrow = true;
    } else {
      follow_token(token, levels.back());
    }
  }
}

}  // namespace agw::compiler::syntax
