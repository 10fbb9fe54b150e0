#include "compiler/front/syntax/known_decisions.hpp"

namespace agw::compiler::syntax {
namespace {

constexpr std::size_t longest_known_lookahead = 4;
constexpr std::size_t most_decision_nodes = 8192;

std::size_t column_of(const Token& token) {
  return token.kind == Token::Kind::end ? 0 : token.type;
}

}  // namespace

std::size_t KnownDecisions::find(std::size_t decision, const Token* next) const {
  // A path ends at the last token at the latest, since ANTLR looks no further.
  const Node* node = nodes_.data();
  for (std::size_t column = decision;; column = column_of(*next++)) {
    if (column >= node->successors.size() || node->successors[column] == 0) return 0;
    node = &nodes_[node->successors[column]];
    if (node->alternative != 0) return node->alternative;
  }
}

void KnownDecisions::add(std::size_t decision, std::span<const Token> looked_at, std::size_t alternative) {
  if (looked_at.size() > longest_known_lookahead || nodes_.size() > most_decision_nodes) return;
  std::size_t node = 0;
  const auto descend = [&](std::size_t column) {
    if (column >= nodes_[node].successors.size()) nodes_[node].successors.resize(column + 1);
    if (nodes_[node].successors[column] == 0) {
      nodes_.emplace_back();
      nodes_[node].successors[column] = static_cast<std::uint32_t>(nodes_.size() - 1);
    }
    node = nodes_[node].successors[column];
  };
  descend(decision);
  for (const Token& token : looked_at) descend(column_of(token));
  nodes_[node].alternative = alternative;
}

}  // namespace agw::compiler::syntax
