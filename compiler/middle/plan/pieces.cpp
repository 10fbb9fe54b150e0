#include "compiler/middle/plan/pieces.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace agw::compiler {
namespace {

using detail::Piece;
using detail::PieceInput;
using detail::TokenText;

PieceInput piece_input(const Expression& leaf) {
  using Source = PieceInput::Source;
  if (leaf.kind == ExprKind::boundary) return {Source::boundary, static_cast<std::uint32_t>(leaf.boundary())};
  return {leaf.kind == ExprKind::kept ? Source::kept : Source::incoming, leaf.slot()};
}

bool reads_slot(const Expr& node) {
  return node->kind == ExprKind::kept || node->kind == ExprKind::incoming;
}

Piece reads_of(const std::vector<Expr>& expressions) {
  std::set<PieceInput> inputs;
  std::set<TokenText> texts;
  for (const Expr& expression : expressions) {
    visit(expression, [&](const Expr& node) {
      if (reads_slot(node)) inputs.insert(piece_input(*node));
      if (node->kind == ExprKind::from_input && node->terminal())
        texts.insert({node->terminal(), piece_input(*node->operands[0]), piece_input(*node->operands[1])});
    });
  }
  return {{}, {inputs.begin(), inputs.end()}, {texts.begin(), texts.end()}};
}

std::vector<Expr> expressions_of(const Action& action) {
  std::vector<Expr> expressions = action.outputs;
  for (const Statement& statement : action.statements) {
    expressions.push_back(statement.value);
    if (statement.message) expressions.push_back(statement.message);
  }
  return expressions;
}

/// Whether the action only computes one value, and so can be its own piece.
bool is_one_piece(const Action& action) {
  if (action.outputs.size() != 1 || action.statements.size() > 1) return false;
  if (action.statements.empty()) return !reads_slot(action.outputs.front());
  return !action.statements.front().condition && action.outputs.front()->kind == ExprKind::local;
}

detail::SplitAction split_action(const Action& action, ActionId id, ActionSet& actions) {
  detail::SplitAction split{reads_of(expressions_of(action))};
  split.whole.action = id;
  for (const PieceInput& input : split.whole.inputs) {
    if (input.source == PieceInput::Source::kept) split.kept = std::max(split.kept, input.slot + 1);
  }
  if (is_one_piece(action)) {
    split.outputs.push_back(split.whole);
    return split;
  }

  std::map<std::uint32_t, std::size_t> slots;  // Of the locals that the statements define.
  const auto piece_of = [&](const Expr& expression) {
    const Expr closed = rewrite(expression, [&](const Expr& node) -> Expr {
      const auto slot = node->kind == ExprKind::local ? slots.find(node->local()) : slots.end();
      return slot == slots.end() ? nullptr : build::kept(slot->second, leaf_of(node));
    });
    Piece piece = reads_of({closed});
    if (!reads_slot(closed))
      piece.action = actions.add({{ActionStage::piece, action.origin.symbol}, action.comment, {}, {closed}});
    return piece;
  };
  for (const Statement& statement : action.statements) {
    detail::PieceStatement made{statement.condition, piece_of(statement.value)};
    if (statement.message) made.message.push_back(piece_of(statement.message));
    if (!statement.condition) slots[statement.local] = split.kept + split.statements.size();
    split.statements.push_back(std::move(made));
  }
  for (const Expr& output : action.outputs) split.outputs.push_back(piece_of(output));
  return split;
}

}  // namespace

IdVector<ActionId, detail::SplitAction> split_actions(ActionSet& actions) {
  const Actions whole = actions.so_far();
  IdVector<ActionId, detail::SplitAction> splits;
  for (const ActionId id : whole.ids()) splits.add(split_action(whole[id], id, actions));
  return splits;
}

}  // namespace agw::compiler
