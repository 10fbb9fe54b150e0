#include "runtime/engine/derive/lenient_evaluator.hpp"

#include <algorithm>

#include "agw/detail/value/unknown.hpp"

namespace agw::detail {
namespace {

const Value& value_at(PieceInput input, const Frame& frame) {
  return (input.source == PieceInput::Source::kept ? frame.kept : frame.incoming)[input.slot];
}

std::size_t offset_at(PieceInput input, const Frame& frame) {
  if (input.source != PieceInput::Source::boundary)
    return static_cast<std::size_t>(value_at(input, frame).small_integer());
  const std::size_t boundaries[] = {frame.begin, frame.end, frame.child_begin, frame.child_end};
  return boundaries[input.slot];
}

}  // namespace

bool has_pattern(const Tables& tables, SymbolId terminal) {
  if (tables.symbols[terminal].role == SymbolRole::literal) return false;
  const LayoutTables& layout = tables.scanner.layout;
  return std::ranges::none_of(
      std::initializer_list<std::uint32_t>{tables.error_kind, layout.newline, layout.indent, layout.dedent},
      [&](std::uint32_t kind) { return std::ranges::count(tables.scanner.kinds[kind], terminal) > 0; });
}

bool LenientEvaluator::run(ActionId action, Frame& frame) const {
  const SplitAction& split = tables_.splits[action];
  // The pieces read the inputs again if the whole action fails.
  frame.spends_inputs = false;
  // A referee must not hear of a false condition twice, as it would if the whole action failed after one.
  if (frame.referee != nullptr || reads_unknown(tables_, split.whole, frame))
    return run_in_pieces(split, frame);
  try {
    return strict_.run(action, frame);
  } catch (const Failure&) {
    frame.context.depth = 0;
    return run_in_pieces(split, frame);
  }
}

bool LenientEvaluator::run_in_pieces(const SplitAction& action, const Frame& whole) const {
  kept_.assign(whole.kept, whole.kept + action.kept);
  kept_.resize(action.kept + action.statements.size());
  Frame frame = whole;
  frame.kept = kept_.data();

  Value* next = kept_.data() + action.kept;
  for (const PieceStatement& statement : action.statements) {
    const Value& value = *next++ = compute(statement.value, frame);
    if (!statement.condition || is_unknown(value) || value.as_bool()) continue;
    const auto message = [&]() -> std::optional<Value> {
      Value text = statement.message.empty() ? unknown_value() : compute(statement.message.front(), frame);
      return is_unknown(text) ? std::nullopt : std::optional(std::move(text));
    };
    if (!frame.tolerates(statement.condition, message)) return false;
  }
  for (const Piece& output : action.outputs) *frame.out++ = compute(output, frame);
  return true;
}

bool reads_unknown(const Tables& tables, const Piece& piece, const Frame& frame) {
  for (const PieceInput input : piece.inputs) {
    if (is_unknown(value_at(input, frame))) return true;
  }
  // No pattern matches the empty text, so such a token has been inserted.
  return std::ranges::any_of(piece.texts, [&](const TokenText& text) {
    return offset_at(text.begin, frame) == offset_at(text.end, frame) && has_pattern(tables, text.terminal);
  });
}

Value LenientEvaluator::compute(const Piece& piece, Frame frame) const {
  if (!piece.action) return value_at(piece.inputs.front(), frame);
  if (reads_unknown(tables_, piece, frame)) return unknown_value();
  Value result;
  frame.out = &result;
  frame.context.steps = 0;
  try {
    strict_.run(piece.action, frame);
  } catch (const Failure&) {
    frame.context.depth = 0;
    return unknown_value();
  }
  return result;
}

}  // namespace agw::detail
