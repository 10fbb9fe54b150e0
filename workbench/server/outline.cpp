#include "workbench/server/outline.hpp"

#include <set>

#include "workbench/server/name_kinds.hpp"

namespace agw::workbench::server {

std::vector<service::Symbol> outline_of(const Project& project, const std::string& path) {
  std::vector<service::Symbol> symbols;
  std::set<std::size_t> defined_at;
  for (const Definition& definition : project.analysis().outline(path)) {
    defined_at.insert(definition.place.offset);
    symbols.push_back({definition.name, facts_of(definition.kind).symbol,
                       project.locate(definition.place).range, project.locate(definition.declaration).range,
                       definition.type});
  }

  const ScannedFile& file = project.scanned(path);
  const auto range = [&](std::size_t first, std::size_t last) {
    return project.locate(path, file[first].span.begin, file[last].span.end).range;
  };
  for (std::size_t first = 0; first < file.size(); first = file.end_of_declaration(first)) {
    const std::size_t last = file.end_of_declaration(first) - 1;
    if (file.is_name(first) && file.is_production(first) && !defined_at.contains(file[first].span.begin))
      symbols.push_back(
          {file.name(first), facts_of(NameKind::symbol).symbol, range(first, first), range(first, last)});
    if (file.keyword(first) != "extend" || first == last || !file.is_name(first + 1)) continue;
    const bool is_of_one = file.is(first + 2, ".") && first + 3 <= last && file.is_name(first + 3);
    symbols.push_back({file.name(first + 1) + (is_of_one ? '.' + file.name(first + 3) : ""),
                       facts_of(is_of_one ? NameKind::alternative : NameKind::symbol).symbol,
                       range(first + 1, first + (is_of_one ? 3 : 1)), range(first, last), "extend"});
  }
  return symbols;
}

}  // namespace agw::workbench::server
