#include "compiler/forms/expression/primitive.hpp"

#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/detail/value/sets.hpp"
#include "agw/detail/value/strings.hpp"

namespace agw::compiler {
namespace {

constexpr unsigned partial = 0;
constexpr unsigned total = 1;
constexpr unsigned associative = 2;
constexpr unsigned commutative = 4;

Value as_value(Value value) {
  return value;
}
Value as_value(bool truth) {
  return Value::boolean(truth);
}

template <auto function, std::size_t... positions>
Value spread(const Value* operands, const TypeTable&, TypeId) {
  return as_value(function(operands[positions]...));
}

template <auto function, std::size_t... positions>
constexpr Primitive::Apply spreader(std::index_sequence<positions...>) {
  return spread<function, positions...>;
}

/// The arity and the kind of result are read off the function's own type.
template <auto function, class Result, class... Operands>
constexpr Primitive describe(Result (*)(Operands...), std::string_view name, unsigned laws) {
  return {.name = name,
          .arity = sizeof...(Operands),
          .apply = spreader<function>(std::index_sequence_for<Operands...>()),
          .returns_bool = std::is_same_v<Result, bool>,
          .consumes = (std::is_same_v<Operands, Value> && ...),
          .total = (laws & total) != 0,
          .associative = (laws & associative) != 0,
          .commutative = (laws & commutative) != 0};
}

Value print_operand(const Value* operands, const TypeTable& types, TypeId type) {
  return string_of_value(types, type, operands[0]);
}

// The name is spelled once, so the interpreter and generated code cannot call different functions.
#define AGW_PRIMITIVE(function, laws) describe<detail::function>(detail::function, #function, laws)

constexpr Primitive primitives[] = {
    AGW_PRIMITIVE(equal, total | commutative),
    AGW_PRIMITIVE(not_equal, total | commutative),
    AGW_PRIMITIVE(is_less, total),
    AGW_PRIMITIVE(is_less_or_equal, total),
    AGW_PRIMITIVE(is_greater, total),
    AGW_PRIMITIVE(is_greater_or_equal, total),
    AGW_PRIMITIVE(value_min, total | associative | commutative),
    AGW_PRIMITIVE(value_max, total | associative | commutative),
    AGW_PRIMITIVE(fail_with, partial),

    AGW_PRIMITIVE(int_add, total | associative | commutative),
    AGW_PRIMITIVE(int_multiply, total | associative | commutative),
    AGW_PRIMITIVE(int_gcd, total | associative | commutative),
    AGW_PRIMITIVE(int_subtract, total),
    AGW_PRIMITIVE(int_negate, total),
    AGW_PRIMITIVE(int_abs, total),
    AGW_PRIMITIVE(int_divide, partial),
    AGW_PRIMITIVE(int_remainder, partial),
    AGW_PRIMITIVE(int_pow, partial),

    AGW_PRIMITIVE(rat_add, total | associative | commutative),
    AGW_PRIMITIVE(rat_multiply, total | associative | commutative),
    AGW_PRIMITIVE(rat_subtract, total),
    AGW_PRIMITIVE(rat_negate, total),
    AGW_PRIMITIVE(rat_abs, total),
    AGW_PRIMITIVE(rat_numerator, total),
    AGW_PRIMITIVE(rat_denominator, total),
    AGW_PRIMITIVE(rat_floor, total),
    AGW_PRIMITIVE(rat_ceil, total),
    AGW_PRIMITIVE(rat_divide, partial),
    AGW_PRIMITIVE(rat_remainder, partial),
    AGW_PRIMITIVE(rat_pow, partial),

    AGW_PRIMITIVE(float_negate, total),
    AGW_PRIMITIVE(float_abs, total),
    AGW_PRIMITIVE(float_add, partial),
    AGW_PRIMITIVE(float_subtract, partial),
    AGW_PRIMITIVE(float_multiply, partial),
    AGW_PRIMITIVE(float_divide, partial),
    AGW_PRIMITIVE(float_remainder, partial),
    AGW_PRIMITIVE(float_pow, partial),
    AGW_PRIMITIVE(float_floor, partial),
    AGW_PRIMITIVE(float_ceil, partial),
    AGW_PRIMITIVE(float_sqrt, partial),
    AGW_PRIMITIVE(float_exp, partial),
    AGW_PRIMITIVE(float_log, partial),
    AGW_PRIMITIVE(float_sin, partial),
    AGW_PRIMITIVE(float_cos, partial),

    AGW_PRIMITIVE(int_of_rat, total),
    AGW_PRIMITIVE(float_of_int, total),
    AGW_PRIMITIVE(float_of_rat, total),
    AGW_PRIMITIVE(string_of_int, total),
    AGW_PRIMITIVE(string_of_rat, total),
    AGW_PRIMITIVE(string_of_float, total),
    AGW_PRIMITIVE(string_of_bool, total),
    AGW_PRIMITIVE(int_of_float, partial),
    AGW_PRIMITIVE(int_of_string, partial),
    AGW_PRIMITIVE(int_of_string_in_radix, partial),
    AGW_PRIMITIVE(rat_of_ints, partial),
    AGW_PRIMITIVE(rat_of_float, partial),
    AGW_PRIMITIVE(rat_of_string, partial),
    AGW_PRIMITIVE(float_of_string, partial),
    {.name = "string_of_value", .arity = 1, .apply = print_operand, .takes_type = true, .total = true},

    AGW_PRIMITIVE(string_concat, total | associative),
    AGW_PRIMITIVE(string_length, total),
    AGW_PRIMITIVE(string_slice, total),
    AGW_PRIMITIVE(string_contains, total),
    AGW_PRIMITIVE(string_starts_with, total),
    AGW_PRIMITIVE(string_ends_with, total),
    AGW_PRIMITIVE(string_find, total),
    AGW_PRIMITIVE(string_lower, total),
    AGW_PRIMITIVE(string_upper, total),
    AGW_PRIMITIVE(string_characters, total),
    AGW_PRIMITIVE(string_at, partial),
    AGW_PRIMITIVE(string_code_point, partial),
    AGW_PRIMITIVE(string_of_code_point, partial),

    AGW_PRIMITIVE(list_concat, total | associative),
    AGW_PRIMITIVE(list_single, total),
    AGW_PRIMITIVE(list_append, total),
    AGW_PRIMITIVE(list_prepend, total),
    AGW_PRIMITIVE(list_range, total),
    AGW_PRIMITIVE(list_length, total),
    AGW_PRIMITIVE(list_slice, total),
    AGW_PRIMITIVE(list_contains, total),
    AGW_PRIMITIVE(list_starts_with, total),
    AGW_PRIMITIVE(list_ends_with, total),
    AGW_PRIMITIVE(list_sort, total),
    AGW_PRIMITIVE(list_reverse, total),
    AGW_PRIMITIVE(list_any, total),
    AGW_PRIMITIVE(list_all, total),
    AGW_PRIMITIVE(int_sum, total),
    AGW_PRIMITIVE(rat_sum, total),
    AGW_PRIMITIVE(float_sum, partial),
    AGW_PRIMITIVE(list_at, partial),
    AGW_PRIMITIVE(list_min, partial),
    AGW_PRIMITIVE(list_max, partial),

    AGW_PRIMITIVE(set_union, total | associative | commutative),
    AGW_PRIMITIVE(set_intersection, total | associative | commutative),
    AGW_PRIMITIVE(set_difference, total),
    AGW_PRIMITIVE(set_of_list, total),
    AGW_PRIMITIVE(list_of_set, total),
    AGW_PRIMITIVE(set_length, total),
    AGW_PRIMITIVE(set_contains, total),
    AGW_PRIMITIVE(set_insert, total),
    AGW_PRIMITIVE(set_remove, total),

    AGW_PRIMITIVE(map_union, total | associative),
    AGW_PRIMITIVE(map_of_list, total),
    AGW_PRIMITIVE(map_length, total),
    AGW_PRIMITIVE(map_contains, total),
    AGW_PRIMITIVE(map_get, total),
    AGW_PRIMITIVE(map_insert, total),
    AGW_PRIMITIVE(map_remove, total),
    AGW_PRIMITIVE(map_keys, total),
    AGW_PRIMITIVE(map_values, total),
    AGW_PRIMITIVE(map_entries, total),
    AGW_PRIMITIVE(map_at, partial),
};

#undef AGW_PRIMITIVE

}  // namespace

const Primitive& primitive(std::string_view name) {
  for (const Primitive& candidate : primitives) {
    if (candidate.name == name) return candidate;
  }
  throw std::logic_error("there is no primitive " + std::string(name));
}

}  // namespace agw::compiler
