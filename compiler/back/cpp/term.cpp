#include "compiler/back/cpp/term.hpp"

#include <fmt/core.h>

namespace agw::compiler::emit {

Term boxed(Term term) {
  if (term.type == "bool") return {fmt::format("agw::Value::boolean({})", term.text)};
  if (term.type == "double") return {fmt::format("agw::Value::floating({})", term.text)};
  return term;
}

std::string surrendered(const Term& term) {
  Term value = boxed(term);
  return value.kind == Term::Kind::temporary ? fmt::format("std::move({})", value.text) : value.text;
}

Term converted(Term term, const std::string& type) {
  if (term.type == type) return term;
  const bool is_view = term.type != any_value && !is_built_in(term.type);
  Term value = is_view ? Term{fmt::format("agw::to_value({})", surrendered(term))} : boxed(term);
  if (type == any_value) return value;
  if (type == "bool") return {value.enclosed() + ".as_bool()", type};
  if (type == "double") return {value.enclosed() + ".as_float()", type};
  return {fmt::format("{}({})", type, surrendered(value)), type};
}

std::string argument(const Term& term, const std::string& type) {
  if (term.type == type) return term.text;
  if (type == any_value) return boxed(term).text;
  if (!is_referred_to(term, type)) return converted(term, type).text;
  return fmt::format("rt::borrow<{}>({})", type, term.text);
}

bool is_referred_to(const Term& term, const std::string& type) {
  return !is_built_in(type) && boxed(term).is_stored();
}

std::string definition(const std::string& type, const std::string& name, const Term& term) {
  if (!is_referred_to(term, type)) return "const " + variable_definition(type, name, term);
  return fmt::format("const {}& {} = {};", type, name, argument(term, type));
}

std::string variable_definition(const std::string& type, const std::string& name, const Term& term) {
  if (term.type == any_value && type != any_value && !is_built_in(type)) {
    return fmt::format("{} {}({});", type, name, surrendered(term));
  }
  const Term value = converted(term, type);
  return fmt::format("{} {} = {};", type, name, is_built_in(type) ? value.text : surrendered(value));
}

}  // namespace agw::compiler::emit
