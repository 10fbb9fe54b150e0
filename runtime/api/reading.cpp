#include "agw/detail/api/reading.hpp"

#include <algorithm>
#include <stdexcept>

#include "agw/detail/value/print.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

bool UntypedReading::is_known(std::string_view attribute) const {
  const std::vector<FieldType>& attributes = tables_->symbols[start_].attributes;
  const auto found = std::ranges::find(attributes, attribute, &FieldType::name);
  if (found == attributes.end())
    throw std::out_of_range("agw: the reading has no attribute `" + std::string(attribute) + "`");
  return !is_unknown(values_[found - attributes.begin()]);
}

const Value& UntypedReading::known(std::size_t position) const {
  if (!is_unknown(values_[position])) return values_[position];
  const std::string& name = tables_->symbols[start_].attributes[position].name;
  throw std::logic_error("agw: `" + name + "` is unknown in this reading; ask `is_known` first");
}

std::ostream& operator<<(std::ostream& out, const UntypedReading& reading) {
  const Tables& tables = *reading.tables_;
  const std::vector<FieldType>& attributes = tables.symbols[reading.start_].attributes;
  std::string text = "{";
  for (std::size_t position = 0; position < attributes.size(); ++position) {
    if (is_unknown(reading.values_[position])) continue;
    text.append(text.size() == 1 ? "" : ", ").append(attributes[position].name).append(": ");
    write_literal(text, tables.types, attributes[position].type, reading.values_[position]);
  }
  return stream_text(out, text + "}");
}

}  // namespace agw::detail
