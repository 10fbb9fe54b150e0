#include "compiler/front/typing/builtins.hpp"

namespace agw::compiler::typing {

TypeId type_of(TypeLattice& types, Slot slot) {
  using enum Slot;
  const auto of = [&](Slot part) { return type_of(types, part); };
  switch (slot) {
    case integer:
      return types.integer;
    case rational:
      return types.rational;
    case floating:
      return types.floating;
    case boolean:
      return types.boolean;
    case string:
      return types.string;
    case nothing:
      return types.unknown;
    case t:
      return types.variable("T");
    case k:
      return types.variable("K");
    case v:
      return types.variable("V");
    case optional_integer:
      return types.option_of(types.integer);
    case optional_v:
      return types.option_of(of(v));
    case list_of_integer:
      return types.list_of(of(integer));
    case list_of_rational:
      return types.list_of(of(rational));
    case list_of_floating:
      return types.list_of(of(floating));
    case list_of_boolean:
      return types.list_of(of(boolean));
    case list_of_string:
      return types.list_of(of(string));
    case list_of_t:
      return types.list_of(of(t));
    case list_of_k:
      return types.list_of(of(k));
    case list_of_v:
      return types.list_of(of(v));
    case list_of_entries:
      return types.list_of(types.make(TypeKind::tuple, {of(k), of(v)}));
    case set_of_t:
      return types.make(TypeKind::set, {of(t)});
    case map:
      return types.make(TypeKind::map, {of(k), of(v)});
  }
  return types.unknown;
}

const std::vector<Form>& builtin_forms() {
  using enum Slot;
  static const std::vector<Form> forms = {
      {"==", {t, t}, boolean, "equal"},
      {"!=", {t, t}, boolean, "not_equal"},
      {"<", {t, t}, boolean, "is_less"},
      {"<=", {t, t}, boolean, "is_less_or_equal"},
      {">", {t, t}, boolean, "is_greater"},
      {">=", {t, t}, boolean, "is_greater_or_equal"},

      {"+", {integer, integer}, integer, "int_add"},
      {"+", {rational, rational}, rational, "rat_add"},
      {"+", {floating, floating}, floating, "float_add"},
      {"-", {integer, integer}, integer, "int_subtract"},
      {"-", {rational, rational}, rational, "rat_subtract"},
      {"-", {floating, floating}, floating, "float_subtract"},
      {"*", {integer, integer}, integer, "int_multiply"},
      {"*", {rational, rational}, rational, "rat_multiply"},
      {"*", {floating, floating}, floating, "float_multiply"},
      {"/", {integer, integer}, integer, "int_divide"},
      {"/", {rational, rational}, rational, "rat_divide"},
      {"/", {floating, floating}, floating, "float_divide"},
      {"%", {integer, integer}, integer, "int_remainder"},
      {"%", {rational, rational}, rational, "rat_remainder"},
      {"%", {floating, floating}, floating, "float_remainder"},
      {"-", {integer}, integer, "int_negate", Form::folded},
      {"-", {rational}, rational, "rat_negate", Form::folded},
      {"-", {floating}, floating, "float_negate", Form::folded},

      {"++", {string, string}, string, "string_concat"},
      {"++", {list_of_t, list_of_t}, list_of_t, "list_concat"},
      {"|", {set_of_t, set_of_t}, set_of_t, "set_union"},
      {"|", {map, map}, map, "map_union"},
      {"&", {set_of_t, set_of_t}, set_of_t, "set_intersection"},
      {"-", {set_of_t, set_of_t}, set_of_t, "set_difference"},
      {"in", {t, list_of_t}, boolean, "list_contains", Form::swapped | Form::lookup},
      {"in", {t, set_of_t}, boolean, "set_contains", Form::swapped | Form::lookup},
      {"in", {k, map}, boolean, "map_contains", Form::swapped | Form::lookup},
      {"in", {string, string}, boolean, "string_contains", Form::swapped},
      {"[]", {list_of_t, integer}, t, "list_at"},
      {"[]", {map, k}, v, "map_at", Form::lookup},
      {"[]", {string, integer}, string, "string_at"},

      {"int", {integer}, integer, ""},
      {"int", {rational}, integer, "int_of_rat"},
      {"int", {floating}, integer, "int_of_float"},
      {"int", {string}, integer, "int_of_string"},
      {"int", {string, integer}, integer, "int_of_string_in_radix"},
      {"rat", {rational}, rational, ""},
      {"rat", {floating}, rational, "rat_of_float"},
      {"rat", {string}, rational, "rat_of_string", Form::folded},
      {"rat", {integer, integer}, rational, "rat_of_ints", Form::folded},
      {"float", {floating}, floating, ""},
      {"float", {rational}, floating, "float_of_rat"},
      {"float", {string}, floating, "float_of_string", Form::folded},
      {"string", {string}, string, ""},
      {"string", {integer}, string, "string_of_int"},
      {"string", {rational}, string, "string_of_rat"},
      {"string", {floating}, string, "string_of_float"},
      {"string", {boolean}, string, "string_of_bool"},
      {"string", {t}, string, "string_of_value"},
      {"list", {list_of_t}, list_of_t, "", Form::sets_too},
      {"list", {map}, list_of_entries, "map_entries"},
      {"list", {string}, list_of_string, "string_characters"},
      {"set", {set_of_t}, set_of_t, ""},
      {"set", {list_of_t}, set_of_t, "set_of_list"},
      {"map", {list_of_entries}, map, "map_of_list", Form::sets_too},

      {"abs", {integer}, integer, "int_abs"},
      {"abs", {rational}, rational, "rat_abs"},
      {"abs", {floating}, floating, "float_abs"},
      {"pow", {integer, integer}, integer, "int_pow"},
      {"pow", {rational, integer}, rational, "rat_pow"},
      {"pow", {floating, floating}, floating, "float_pow"},
      {"gcd", {integer, integer}, integer, "int_gcd"},
      {"numerator", {rational}, integer, "rat_numerator"},
      {"denominator", {rational}, integer, "rat_denominator"},
      {"floor", {rational}, integer, "rat_floor"},
      {"floor", {floating}, integer, "float_floor"},
      {"ceil", {rational}, integer, "rat_ceil"},
      {"ceil", {floating}, integer, "float_ceil"},
      {"sqrt", {floating}, floating, "float_sqrt"},
      {"exp", {floating}, floating, "float_exp"},
      {"log", {floating}, floating, "float_log"},
      {"sin", {floating}, floating, "float_sin"},
      {"cos", {floating}, floating, "float_cos"},

      {"min", {t, t}, t, "value_min"},
      {"min", {list_of_t}, t, "list_min", Form::sets_too},
      {"max", {t, t}, t, "value_max"},
      {"max", {list_of_t}, t, "list_max", Form::sets_too},
      {"sum", {list_of_integer}, integer, "int_sum", Form::sets_too},
      {"sum", {list_of_rational}, rational, "rat_sum", Form::sets_too},
      {"sum", {list_of_floating}, floating, "float_sum", Form::sets_too},
      {"any", {list_of_boolean}, boolean, "list_any", Form::sets_too},
      {"all", {list_of_boolean}, boolean, "list_all", Form::sets_too},
      {"sort", {list_of_t}, list_of_t, "list_sort", Form::sets_too},
      {"reverse", {list_of_t}, list_of_t, "list_reverse"},
      {"range", {integer, integer}, list_of_integer, "list_range"},

      {"len", {string}, integer, "string_length"},
      {"len", {list_of_t}, integer, "list_length"},
      {"len", {set_of_t}, integer, "set_length"},
      {"len", {map}, integer, "map_length"},
      {"slice", {string, integer, integer}, string, "string_slice"},
      {"slice", {list_of_t, integer, integer}, list_of_t, "list_slice"},
      {"starts_with", {string, string}, boolean, "string_starts_with"},
      {"starts_with", {list_of_t, list_of_t}, boolean, "list_starts_with"},
      {"ends_with", {string, string}, boolean, "string_ends_with"},
      {"ends_with", {list_of_t, list_of_t}, boolean, "list_ends_with"},

      {"lower", {string}, string, "string_lower"},
      {"upper", {string}, string, "string_upper"},
      {"find", {string, string}, optional_integer, "string_find"},
      {"code_point", {string}, integer, "string_code_point"},
      {"from_code_point", {integer}, string, "string_of_code_point"},

      {"keys", {map}, list_of_k, "map_keys"},
      {"values", {map}, list_of_v, "map_values"},
      {"get", {map, k}, optional_v, "map_get", Form::lookup},
      {"insert", {set_of_t, t}, set_of_t, "set_insert"},
      {"insert", {map, k, v}, map, "map_insert"},
      {"remove", {set_of_t, t}, set_of_t, "set_remove", Form::lookup},
      {"remove", {map, k}, map, "map_remove", Form::lookup},

      {"source", {integer, integer}, string, "source", Form::reads_outside},
      {"load", {string}, nothing, "load", Form::reads_outside},
      {"fail", {string}, nothing, "fail_with"},
  };
  return forms;
}

}  // namespace agw::compiler::typing
