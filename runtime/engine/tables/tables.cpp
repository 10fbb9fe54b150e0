#include "runtime/engine/tables/tables.hpp"

#include "runtime/engine/tables/archive.hpp"

namespace agw::detail {

Tables load_tables(const std::uint32_t* numbers, std::size_t count, std::string_view text) {
  Tables tables;
  ArchiveReader({numbers, count}, text).read(tables);
  return tables;
}

}  // namespace agw::detail
