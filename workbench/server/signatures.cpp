#include "workbench/server/signatures.hpp"

#include <algorithm>

#include "workbench/server/built_in_names.hpp"

namespace agw::workbench::server {
namespace {

/// `label` is as `first<T>(items: map<int, T>, otherwise: T): T`, and its type starts at `from`.
std::vector<service::Range> parameters_in(std::string_view label, std::size_t from) {
  std::vector<service::Range> parameters;
  std::size_t begin = label.find('(', from) + 1;
  for (std::size_t offset = begin, depth = 0; begin > 0 && offset < label.size(); ++offset) {
    const char byte = label[offset];
    if (depth == 0 && (byte == ',' || byte == ')')) {
      if (offset > begin) parameters.push_back({begin, offset});
      if (byte == ')') break;
      begin = offset + 2;
    } else if (byte == '(' || byte == '<') {
      ++depth;
    } else if (byte == ')' || byte == '>') {
      --depth;
    }
  }
  return parameters;
}

struct Call {
  std::string callee;
  std::size_t argument = 0;
  std::string argument_name;  ///< Empty if the argument at the cursor has none.

  service::Signature signature(const std::string& type, const std::string& comment) const {
    service::Signature found{callee + type, parameters_in(callee + type, callee.size()), argument, comment};
    for (std::size_t index = 0; index < found.parameters.size() && !argument_name.empty(); ++index) {
      if (found.label.substr(found.parameters[index].begin).starts_with(argument_name + ':'))
        found.active = index;
    }
    return found;
  }
};

Call call_at(const Cursor& cursor, std::size_t bracket) {
  const ScannedFile& file = cursor.file;
  Call call{file.name(bracket - 1)};
  std::size_t first = bracket + 1;
  for (std::size_t token = first; token < cursor.token; ++token) {
    if (!file.is(token, ",") || file.open_after(token) != bracket) continue;
    ++call.argument;
    first = token + 1;
  }
  if (file.is_name(first) && file.is(first + 1, ":")) call.argument_name = file.name(first);
  return call;
}

std::vector<service::Signature> signatures_of(const Project& project, const Call& call) {
  std::vector<service::Signature> found;
  if (const Definition* const function = project.find(NameKind::function, call.callee)) {
    if (!function->type.empty()) found.push_back(call.signature(function->type, function->comment));
    return found;
  }
  for (const Definition& definition : project.definitions()) {
    if (definition.kind == NameKind::constructor && definition.name == call.callee &&
        definition.type.starts_with('('))
      found.push_back(call.signature(definition.type, definition.comment));
  }
  for (const BuiltInName& form : built_in_functions()) {
    if (form.name == call.callee) found.push_back(call.signature(form.type, {}));
  }
  std::stable_partition(found.begin(), found.end(),
                        [](const service::Signature& one) { return one.active < one.parameters.size(); });
  return found;
}

}  // namespace

std::vector<service::Signature> signatures_at(const Cursor& cursor) {
  const ScannedFile& file = cursor.file;
  // Outside a block, the brackets of a production are groups.
  const std::size_t block = cursor.block();
  if (cursor.starts_declaration() || (cursor.keyword().empty() && block == ScannedFile::none)) return {};
  for (std::size_t open = cursor.bracket(); open != block; open = file.open_before(open)) {
    if (file.is(open, "(") && file.is_name(open - 1) && !file.is(open - 1, "fun") &&
        !file.is(open - 2, "fun"))
      return signatures_of(cursor.project, call_at(cursor, open));
  }
  return {};
}

}  // namespace agw::workbench::server
