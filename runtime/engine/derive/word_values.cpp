#include "runtime/engine/derive/word_values.hpp"

#include "agw/detail/value/unknown.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/value/print/read_literal.hpp"

namespace agw::detail {

std::span<const Value> WordValues::of(WordEntry entry) {
  const std::vector<FieldType>& attributes = tables_.symbols[entry.terminal].attributes;
  if (attributes.empty()) return {};
  std::vector<Value>& values = known_[std::uint64_t{entry.terminal.index} << 32 | entry.row];
  if (!values.empty()) return values;

  const LimitScope scope(no_value_limits());
  const std::string_view rows = tables_.rows;
  if (row_starts_.empty()) row_starts_.push_back(0);
  while (row_starts_.size() <= entry.row) row_starts_.push_back(rows.find('\n', row_starts_.back()) + 1);
  std::size_t begin = row_starts_[entry.row];
  for (const FieldType& attribute : attributes) {
    const std::size_t end = rows.find('\t', begin);
    values.push_back(
        read_literal(tables_.types, attribute.type, rows.substr(begin, end - begin)).value.value());
    begin = end + 1;
  }
  return values;
}

std::span<const Value> WordValues::unknown(SymbolId terminal) {
  unknown_.assign(tables_.symbols[terminal].attributes.size(), unknown_value());
  return unknown_;
}

}  // namespace agw::detail
