#include "agw/detail/api/reading.hpp"

#include "agw/detail/value/print.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

std::ostream& operator<<(std::ostream& out, const UntypedReading& reading) {
  const Tables& tables = *reading.tables_;
  const std::vector<FieldType>& attributes = tables.symbols[reading.start_].attributes;
  std::string text = "{";
  for (std::size_t position = 0; position < attributes.size(); ++position) {
    text.append(position == 0 ? "" : ", ").append(attributes[position].name).append(": ");
    write_literal(text, tables.types, attributes[position].type, reading.values_[position]);
  }
  return stream_text(out, text + "}");
}

}  // namespace agw::detail
