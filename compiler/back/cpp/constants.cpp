#include "compiler/back/cpp/constants.hpp"

#include <fmt/core.h>

#include <cmath>

#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/print.hpp"

namespace agw::compiler::emit {
namespace {

std::string double_literal(double number) {
  if (std::isinf(number))
    return std::string(number < 0 ? "-" : "") + "std::numeric_limits<double>::infinity()";
  std::string text;
  write_float(text, number);
  return text;
}

std::string_view empty_collection(TypeKind kind) {
  return kind == TypeKind::set ? "empty_set" : kind == TypeKind::map ? "empty_map" : "empty_list";
}

}  // namespace

Term Constants::plain(TypeId type, const Value& value) {
  switch (types_[type].kind) {
    case TypeKind::boolean:
      return {value.as_bool() ? "true" : "false", "bool"};
    case TypeKind::floating:
      return {double_literal(value.as_float()), "double",
              std::signbit(value.as_float()) ? Term::Kind::compound : Term::Kind::computed};
    default:
      return boxed(type, value);
  }
}

Term Constants::boxed(TypeId type, const Value& value) {
  const TypeKind kind = types_[type].kind;
  if (value.is_object()) return pooled(type, value);
  if (kind == TypeKind::boolean) return emit::boxed(plain(type, value));
  if (value.is_small_integer()) {
    const std::string view = kind == TypeKind::rational ? "agw::Rat" : "agw::Int";
    return {fmt::format("{}({})", view, value.small_integer()), view};
  }
  if (value.is_short_string()) {
    return {fmt::format("agw::String({})", text_expression(value.short_string())), "agw::String"};
  }
  if (value.is_empty_collection()) return {fmt::format("agw::Value::{}()", empty_collection(kind))};
  if (kind == TypeKind::set) return pooled(type, value);
  if (kind == TypeKind::option) return {"agw::Value::none()"};
  return {fmt::format("agw::Value::record({})",
                      annotated(value.tag(), constructor_name(types_, type, value.tag())))};
}

Term Constants::pooled(TypeId type, const Value& value) {
  std::string literal;
  write_literal(literal, types_, type, value);
  const auto [place, is_new] = positions_.try_emplace({type, literal}, rows_.size());
  if (is_new)
    rows_.push_back(fmt::format("{{.type = rt::TypeId({}), .text = {}}},",
                                annotated(type.index, type_name(types_, type)), text_expression(literal)));
  return {fmt::format("constant({})", annotated(place->second, literal)), any_value, Term::Kind::stored};
}

void Constants::write(Writer& out) const {
  if (rows_.empty()) return;
  out.open("const agw::Value& constant(std::size_t position) {");
  out.open("static constexpr rt::Literal literals[] = {");
  for (const std::string& row : rows_) out.line(row);
  out.close("};");
  out.line("static const agw::Value* const values = rt::keep_constants(tables(), literals);");
  out.line("return values[position];");
  out.close();
  out.line();
}

std::string constructor_name(const TypeTable& types, TypeId type, std::uint32_t tag) {
  if (types[type].kind == TypeKind::option) return tag == 0 ? "none" : "some";
  return tag < types[type].constructors.size() ? types[type].constructors[tag].name : "";
}

}  // namespace agw::compiler::emit
