#include "compiler/middle/lower/fingerprint.hpp"

#include <utility>

#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler {

void Fingerprint::add(std::initializer_list<std::uint32_t> numbers) {
  for (const std::uint32_t number : numbers) {
    for (int shift = 0; shift < 32; shift += 8) bytes_ += static_cast<char>(number >> shift);
  }
}

void Fingerprint::add_local(std::uint32_t local) {
  add({locals_.emplace(local, locals_.size()).first->second});
}

void Fingerprint::add(const Expr& expression) {
  const Expression& node = *expression;
  add({static_cast<std::uint32_t>(node.kind), node.type.index});
  switch (node.kind) {
    case ExprKind::fold:
      add_local(node.element_local());
      [[fallthrough]];
    case ExprKind::local:
    case ExprKind::let:
      add_local(node.local());
      break;
    case ExprKind::constant:
      add({constant_number(node)});
      break;
    case ExprKind::primitive:
      add_count(node.primitive->name);
      bytes_ += node.primitive->name;
      break;
    case ExprKind::fail:
      add_count(node.name);
      bytes_ += node.name;
      break;
    default:
      add({static_cast<std::uint32_t>(node.key() >> 32), static_cast<std::uint32_t>(node.key())});
  }
  add_count(node.operands);
  for (const Expr& operand : node.operands) add(operand);
}

std::string Fingerprint::take() {
  locals_.clear();
  return std::exchange(bytes_, {});
}

std::uint32_t Fingerprint::constant_number(const Expression& constant) {
  const std::uint64_t key = hash(constant.value);
  for (auto [known, end] = constants_.equal_range(key); known != end; ++known) {
    const auto& [other, number] = known->second;
    if (other.type == constant.type && equal(other.value, constant.value)) return number;
  }
  const auto number = static_cast<std::uint32_t>(constants_.size());
  constants_.emplace(key, std::pair(constant, number));
  return number;
}

}  // namespace agw::compiler
