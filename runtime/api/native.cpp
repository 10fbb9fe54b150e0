#include "agw/detail/api/native.hpp"

#include <stdexcept>

#include "agw/limit_scope.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/value/print/read_literal.hpp"

namespace agw::detail {

bool NativeEvaluator::run(ActionId action, Frame& frame) const {
  return actions_[action.index](frame);
}

Value NativeEvaluator::initial_value(GlobalId global, Context& context) const {
  const NumberBitsScope bits(context.limits.number_bits);
  context.steps = 0;
  return globals_[global.index](context);
}

const Tables& keep_tables(std::span<const std::uint32_t> numbers, std::string_view text) {
  return *new Tables(load_tables(numbers.data(), numbers.size(), text));
}

const Value* keep_constants(const Tables& tables, std::span<const Literal> literals) {
  const LimitScope scope(no_value_limits());
  auto values = std::make_unique<Value[]>(literals.size());
  for (std::size_t position = 0; position < literals.size(); ++position) {
    LiteralResult literal = read_literal(tables.types, literals[position].type, literals[position].text);
    if (!literal.value) throw std::logic_error("a generated constant cannot be read: " + literal.error);
    values[position] = std::move(*literal.value);
  }
  return values.release();
}

const TypeTable& types_of(const Tables& tables) {
  return tables.types;
}

Value fail(std::string_view message) {
  throw Failure{std::string(message)};
}

}  // namespace agw::detail
