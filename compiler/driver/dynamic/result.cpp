#include <ostream>

#include "agw/detail/value/unknown.hpp"
#include "agw/dynamic_result.hpp"
#include "compiler/driver/dynamic/names.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/syntax/store.hpp"

namespace agw {

const detail::FieldType& DynamicAttributes::declaration(std::size_t position) const {
  return tables_->symbols[symbol_].slot(position);
}

DynamicValue DynamicAttributes::value(std::size_t position) const {
  return {DynamicType({tables_, &tables_->types}, declaration(position).type), values_[position]};
}

std::optional<DynamicValue> DynamicAttributes::find(std::string_view name) const {
  for (std::size_t position = 0; position < values_.size(); ++position) {
    if (declaration(position).name == name && !detail::is_unknown(values_[position])) return value(position);
  }
  return std::nullopt;
}

DynamicValue DynamicAttributes::operator[](std::string_view name) const {
  if (std::optional<DynamicValue> found = find(name)) return std::move(*found);
  for (std::size_t position = 0; position < values_.size(); ++position) {
    if (declaration(position).name == name)
      throw std::out_of_range("agw: `" + std::string(name) + "` is unknown here; ask `is_known` first");
  }
  const std::string owner = symbol_ ? '`' + tables_->symbols[symbol_].name + '`' : "the node";
  throw std::out_of_range(compiler::no_such_name(owner, "attribute", name, names()));
}

std::vector<std::string> DynamicAttributes::names() const {
  std::vector<std::string> names;
  for (std::size_t position = 0; position < values_.size(); ++position) {
    if (!detail::is_unknown(values_[position])) names.push_back(declaration(position).name);
  }
  return names;
}

bool operator==(const DynamicAttributes& left, const DynamicAttributes& right) {
  if (left.names() != right.names()) return false;
  for (const std::string& name : left.names()) {
    if (left[name] != right[name]) return false;
  }
  return true;
}

std::ostream& operator<<(std::ostream& out, const DynamicAttributes& attributes) {
  std::string text;
  for (const std::string& name : attributes.names())
    text.append(text.empty() ? "" : ", ").append(name).append(": ").append(attributes[name].literal());
  return out << '{' + text + '}';
}

DynamicAttributes attributes_of(const SyntaxNode& node) {
  const detail::SyntaxStore& store = node.store();
  const detail::RuleId rule = store.rule_of(node.position());
  const std::span<const Value> values = node.attributes();
  return {store.shared_tables(),
          rule ? store.tables().rules[rule].left : detail::SymbolId(),
          {values.begin(), values.end()}};
}

const std::string& DynamicTree::symbol(const TreeNode& node) const {
  return tables_->symbols[node.symbol].name;
}

DynamicTrees::Iterator DynamicTrees::begin() const {
  Iterator first;
  first.tables_ = tables_;
  first.position_ = trees_.begin();
  return first;
}

std::vector<DynamicTree> DynamicTrees::first(std::size_t count) const {
  std::vector<DynamicTree> trees;
  for (Tree& tree : trees_.first(count)) trees.emplace_back(tables_, std::move(tree));
  return trees;
}

DynamicResult::DynamicResult(detail::SharedTables tables, UntypedResult untyped)
    : UntypedResult(std::move(untyped)), tables_(std::move(tables)) {
  for (std::vector<Value>& values : take_readings())
    readings_.emplace_back(tables_, start_symbol(), std::move(values));
  for (std::vector<Value>& values : take_partial())
    partial_.emplace_back(tables_, start_symbol(), std::move(values));
}

}  // namespace agw
