#include "runtime/forest/labeller.hpp"

#include <algorithm>
#include <array>

#include "agw/detail/value/unknown.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

bool has_labels(const Tables& tables) {
  return std::ranges::any_of(tables.symbols,
                             [](const SymbolInfo& symbol) { return static_cast<bool>(symbol.label); });
}

void attach_labeller(Forest& forest, const Tables& tables, const Evaluator& evaluator,
                     const Context& context) {
  if (has_labels(tables) || !tables.syntax.skip_names.empty())
    forest.labeller = std::make_shared<Labeller>(evaluator, context);
}

TreeLabels::TreeLabels(const Forest& forest, const Input& input)
    : forest_(forest), context_(forest.labeller->context_for(input)) {}

std::optional<TreeLabels::Label> TreeLabels::evaluate(ActionId action, std::span<const Value> attributes,
                                                      Extent extent) {
  for (const PieceInput read : context_.tables->splits[action].whole.inputs) {
    if (is_unknown(attributes[read.slot])) return std::nullopt;
  }
  const ValueLimitScope scope(context_.limits);
  std::array<Value, 5> out;
  Frame frame{.context = context_,
              .incoming = attributes.data(),
              .out = out.data(),
              .begin = extent.begin,
              .end = extent.end};
  context_.steps = context_.depth = 0;
  try {
    forest_.labeller->evaluator_.run(action, frame);
  } catch (const Failure&) {
    return std::nullopt;
  }

  const auto& [is_shown, text, has_index, index, index_type] = out;
  if (!is_shown.as_bool()) return Label{};
  return Label{to_std_string(text), has_index.as_bool() ? name_index(index_type, index) : ""};
}

/// Indices are named `i` to `z`, then `i2` to `z2`, and so on.
std::string TreeLabels::name_index(const Value& type, const Value& index) {
  constexpr std::string_view letters = "ijklmnopqrstuvwxyz";
  const std::size_t number =
      index_numbers_.emplace(std::pair(type, index), index_numbers_.size()).first->second;
  const std::size_t round = number / letters.size();
  return letters[number % letters.size()] + (round == 0 ? "" : std::to_string(round + 1));
}

}  // namespace agw::detail
