// Completion in statements, expressions and types.
#include <fmt/format.h>

#include <algorithm>

#include "workbench/server/completion.hpp"
#include "workbench/server/mended.hpp"
#include "workbench/server/signatures.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::server {
namespace {

using service::CompletionKind;

/// Those of the last list whose names are in all the others.
std::vector<Definition> shared_by_all(std::vector<std::vector<Definition>> lists) {
  if (lists.empty()) return {};
  std::vector<Definition> shared = std::move(lists.back());
  lists.pop_back();
  for (const std::vector<Definition>& list : lists)
    std::erase_if(shared, [&](const Definition& one) {
      return std::ranges::count(list, one.name, &Definition::name) == 0;
    });
  return shared;
}

/// Those that all the symbols have. A name may also be that of a set.
void offer_attributes(const Project& project, const std::vector<std::string>& names, OfferedNames& offered) {
  std::vector<std::vector<Definition>> lists;
  for (const Definition* symbol : project.symbols_named(names))
    lists.push_back(symbol ? project.analysis().attributes_of(*symbol) : std::vector<Definition>());
  for (const Definition& attribute : shared_by_all(std::move(lists))) offered.add(attribute);
}

void offer_members_of_type(const Project& project, const std::string& type, OfferedNames& offered) {
  if (type.ends_with('?')) return;
  const std::string name = type.substr(0, type.find('<'));
  if (const Definition* const record = project.find(NameKind::type, name)) {
    std::map<std::size_t, std::vector<Definition>> fields;  // By their constructor.
    for (const Definition& definition : project.definitions()) {
      if (definition.kind == NameKind::constructor && definition.owner == record->id) fields[definition.id];
      if (definition.owner && fields.contains(*definition.owner))
        fields[*definition.owner].push_back(definition);
    }
    std::vector<std::vector<Definition>> lists;
    for (auto& [constructor, list] : fields) lists.push_back(std::move(list));
    for (const Definition& field : shared_by_all(std::move(lists))) offered.add(field);
  } else if (name == "node") {
    if (type != name)
      offer_attributes(project, {type.substr(name.size() + 1, type.size() - name.size() - 2)}, offered);
    offered.add(members_of_nodes(), CompletionKind::property);
  }
}

void offer_members(const Cursor& cursor, OfferedNames& offered) {
  if (cursor.token < cursor.declaration + 2) return;
  const std::size_t before = cursor.token - 2;
  const std::vector<Owner> owners = cursor.follows(".", 3) ? std::vector<Owner>() : cursor.owners();
  const auto owner = std::ranges::find(owners, cursor.file.name(before), &Owner::name);
  if (owner == owners.end())
    return offer_members_of_type(cursor.project, Mended(cursor).type_ending_at(before), offered);

  offer_attributes(cursor.project, owner->symbols, offered);
  offered.add(members_of_phrases(), CompletionKind::property);
}

void offer_owners(const std::vector<Owner>& owners, OfferedNames& offered) {
  for (const Owner& owner : owners) {
    offered.add({owner.name == "self" ? owner.name : name_notation(owner.name), CompletionKind::variable,
                 fmt::format("{}", fmt::join(owner.symbols, " | "))});
  }
}

/// The names by which an argument that starts at the cursor can be given.
void offer_parameters(const Cursor& cursor, OfferedNames& offered) {
  const std::size_t open = cursor.bracket();
  if (!cursor.file.is(open, "(") || !cursor.file.is_name(open - 1) ||
      (!cursor.follows("(") && !cursor.follows(",")))
    return;
  for (const service::Signature& signature : signatures_at(cursor)) {
    for (const auto [begin, end] : signature.parameters) {
      const std::string parameter = signature.label.substr(begin, end - begin);
      if (const std::size_t colon = parameter.find(": "); colon != parameter.npos)
        offered.add(
            {name_notation(parameter.substr(0, colon)), CompletionKind::field, parameter.substr(colon + 2)});
    }
  }
}

/// Whether a `:` before the cursor is that of a `let`, or of a function value's parameter, with no value
/// since.
bool is_in_annotation(const Cursor& cursor) {
  const ScannedFile& file = cursor.file;
  std::size_t colon = cursor.token - 1;
  for (; colon > cursor.declaration && !file.is(colon, ":"); --colon) {
    const bool fits_type =
        file.is_name(colon) || std::string_view("<>(),??").find(file[colon].text) != std::string_view::npos;
    if (!fits_type) return false;
  }
  const std::size_t open = file.open_after(colon);
  if (!file.is(colon, ":")) return false;
  return file.is(colon - 2, "let") || (file.is(open, "(") && file.is(open - 1, "fun"));
}

}  // namespace

void complete_type(const Cursor& cursor, OfferedNames& offered) {
  if (cursor.follows("<") && cursor.follows("node", 2))
    return offered.add({NameKind::symbol, NameKind::symbol_set});
  const ScannedFile& file = cursor.file;
  if (const std::size_t open = cursor.declaration + 2; file.is(open, "<")) {
    for (std::size_t token = open + 1; token < cursor.token && !file.is(token - 1, ">"); token += 2)
      offered.add({std::string(file[token].text), CompletionKind::type_parameter});
  }
  offered.add_words("int rat float bool string list set map node fun", CompletionKind::class_);
  offered.add({NameKind::type});
}

void complete_code(const Cursor& cursor, OfferedNames& offered) {
  if (cursor.follows(".")) return offer_members(cursor, offered);
  if (cursor.follows("let") || cursor.follows("for")) return offered.add({NameKind::constructor});
  if (is_in_annotation(cursor)) return complete_type(cursor, offered);

  const std::vector<Owner> owners = cursor.owners();
  const bool starts_statement = cursor.follows("{") || cursor.follows(";") || cursor.follows("override");
  if (starts_statement && cursor.bracket() == cursor.block() && cursor.block() != ScannedFile::none) {
    offer_attributes(cursor.project, owners.back().symbols, offered);
    offer_owners(owners, offered);
    return offered.add_words(cursor.keyword() == "extend" ? "let require error warning override"
                                                          : "let require error warning");
  }

  if (cursor.follows("require")) offered.add({NameKind::principle});
  for (const Definition& variable : Mended(cursor).variables()) offered.add(variable);
  offer_owners(owners, offered);
  offer_parameters(cursor, offered);
  offered.add({NameKind::function, NameKind::constant, NameKind::param, NameKind::constructor});
  offered.add(built_in_functions(), CompletionKind::function);
  offered.add_words("if then else match let in for fun at true false none");
}

}  // namespace agw::workbench::server
