#include "compiler/back/cpp/data_types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "compiler/forms/expression/function_values.hpp"

namespace agw::compiler::emit {
namespace {

std::optional<std::size_t> position_of(const ConstructorType& constructor, const FieldType& field) {
  const auto found = std::ranges::find(constructor.members, field.name, &FieldType::name);
  if (found == constructor.members.end() || found->type != field.type) return std::nullopt;
  return static_cast<std::size_t>(found - constructor.members.begin());
}

/// Declared types can hold each other, so every member function is defined after all the classes.
class DataClass {
 public:
  DataClass(const TypeTable& types, TypeId id, const Spelling& spelling, Writer& definitions)
      : type_(types[id]), spelling_(spelling), name_(spelling.declared_name(id)), later_(definitions) {
    std::vector<std::string> names;
    for (const ConstructorType& constructor : type_.constructors) names.push_back(constructor.name);
    Names scope({name_, "Constructors", "is", "as", "visit", "make"});
    constructors_ = scope.claim_all(names);
    name_fields(scope);
  }

  void write(Writer& out) {
    out.open(fmt::format("class {0} : public agw::detail::Variant<{0}> {{", name_));
    out.label("public:");
    for (const std::string& constructor : constructors_) out.line(fmt::format("struct {};", constructor));
    out.line(fmt::format("using Constructors = agw::detail::ConstructorList<{}>;", joined(constructors_)));
    out.line();
    out.line(fmt::format("using agw::detail::Variant<{}>::Variant;", name_));
    if (constructors_.size() == 1) write_factory(out, name_, 0);
    for (const FieldType& field : type_.constructors.front().members) write_common_field(out, field);
    out.close("};");
    out.line();
    for (std::uint32_t tag = 0; tag < constructors_.size(); ++tag) write_constructor(out, tag);
    out.line(fmt::format("std::ostream& operator<<(std::ostream& out, const {}& value);", name_));
    out.line();
  }

 private:
  /// A field has one name in all the constructors of its type.
  void name_fields(Names& scope) {
    for (const ConstructorType& constructor : type_.constructors) {
      for (const FieldType& field : constructor.members) fields_.try_emplace(field.name);
    }
    std::vector<std::string> names;
    for (const auto& entry : fields_) names.push_back(entry.first);
    const std::vector<std::string> claimed = scope.claim_all(names);
    for (std::size_t position = 0; position < names.size(); ++position) {
      fields_[names[position]] = claimed[position];
    }
  }

  void write_constructor(Writer& out, std::uint32_t tag) {
    const ConstructorType& constructor = type_.constructors[tag];
    const std::string owner = name_ + "::" + constructors_[tag];
    out.open(fmt::format("struct {} : {} {{", owner, name_));
    out.line(fmt::format("using {0}::{0};", name_));
    write_factory(out, owner, tag);
    for (std::size_t position = 0; position < constructor.members.size(); ++position) {
      write_field(out, owner, constructor.members[position], std::to_string(position));
    }
    out.close("};");
    out.line();
  }

  void write_factory(Writer& out, const std::string& owner, std::uint32_t tag) {
    std::vector<std::string> parameters;
    std::vector<std::string> members{std::to_string(tag)};
    for (const FieldType& field : type_.constructors[tag].members) {
      const std::string& name = fields_[field.name];
      parameters.push_back(parameter_type(spelling_.qualified_type(field.type)) + " " + name);
      members.push_back(fmt::format("agw::to_value({})", name));
    }
    out.line(fmt::format("static {} make({});", name_, joined(parameters)));
    define(fmt::format("{} {}::make({})", name_, owner, joined(parameters)),
           fmt::format("{}(agw::Value::record_of({}))", name_, joined(members)));
  }

  /// One that every constructor has, though perhaps in another place.
  void write_common_field(Writer& out, const FieldType& field) {
    std::vector<std::string> positions;
    for (const ConstructorType& constructor : type_.constructors) {
      const std::optional<std::size_t> position = position_of(constructor, field);
      if (!position) return;
      positions.push_back(std::to_string(*position));
    }
    const bool is_fixed = std::ranges::count(positions, positions.front()) == std::ssize(positions);
    write_field(
        out, name_, field,
        is_fixed ? positions.front() : fmt::format("agw::detail::by_tag(*this, {{{}}})", joined(positions)));
  }

  void write_field(Writer& out, const std::string& owner, const FieldType& field,
                   const std::string& position) {
    const std::string& type = spelling_.qualified_type(field.type);
    const std::string& name = fields_[field.name];
    out.line(fmt::format("{} {}() const;", type, name));
    define(fmt::format("{} {}::{}() const", type, owner, name),
           fmt::format("agw::from_value<{}>(agw::Value::member({}))", type, position));
  }

  void define(std::string_view head, std::string_view result) {
    later_.open(fmt::format("inline {} {{", head));
    later_.line(fmt::format("return {};", result));
    later_.close();
  }

  const Type& type_;
  const Spelling& spelling_;
  const std::string& name_;
  Writer& later_;
  std::vector<std::string> constructors_;
  std::map<std::string, std::string> fields_;
};

void write_function_class(Writer& out, const Type& type, const std::string& name) {
  out.line(fmt::format("/// `{}`. Only the grammar can make or call one.", comment_text(type.name)));
  out.open(fmt::format("class {} : public agw::Data {{", name));
  out.label("public:");
  out.line("using agw::Data::Data;");
  out.close("};");
  out.line();
  out.line(fmt::format("std::ostream& operator<<(std::ostream& out, const {}& value);", name));
  out.line();
}

}  // namespace

void write_data_classes(Writer& out, const TypeTable& types, const Spelling& spelling) {
  if (spelling.data_types().empty()) return;
  for (const TypeId type : spelling.data_types())
    out.line(fmt::format("class {};", spelling.declared_name(type)));
  out.line();
  Writer definitions;
  for (const TypeId type : spelling.data_types()) {
    if (is_function_type(types[type])) {
      write_function_class(out, types[type], spelling.declared_name(type));
    } else {
      DataClass(types, type, spelling, definitions).write(out);
    }
  }
  out.lines(definitions.text());
  out.line();
}

void write_data_printers(Writer& out, const Spelling& spelling) {
  for (const TypeId type : spelling.data_types()) {
    out.open(
        fmt::format("std::ostream& operator<<(std::ostream& out, const {}& value) {{", spelling.type(type)));
    out.line(
        fmt::format("return agw::detail::stream_literal(out, agw::detail::types_of(tables()), "
                    "agw::detail::TypeId({}), value);",
                    type.index));
    out.close();
    out.line();
  }
}

void write_bare_data_classes(Writer& out, const Spelling& spelling) {
  for (const TypeId type : spelling.data_types()) {
    out.open(fmt::format("struct {} : agw::Data {{", spelling.declared_name(type)));
    out.line("using agw::Data::Data;");
    out.close("};");
    out.line();
  }
}

}  // namespace agw::compiler::emit
