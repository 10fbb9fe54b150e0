// The values of features in an NLTK feature grammar, and their spelling for `std.nltk`.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace agw::workbench::foreign::nltk {

/// Values and formulas nest at most so deeply, which makes recursion over them safe.
inline constexpr std::size_t deepest_value = 50;

struct Feature;

struct Value {
  /// A `term` is whatever is compared whole: an atom, a number, a formula or a sequence.
  enum class Kind { variable, term, structure };

  Kind kind = Kind::structure;
  std::string text;               ///< A variable's name, or a term as an expression of `std.nltk`.
  bool is_computed = false;       ///< Of a formula or a sequence: it can equal one that is written otherwise.
  std::vector<Feature> features;  ///< Of a structure, as they are written.

  const Value* find(const std::string& name) const;
};

struct Feature {
  std::string name;
  Value value;
};

/// The structures of a production that are written as `(1)[...]`, under the variables that stand for them.
using Tags = std::vector<Feature>;

std::string value_notation(const Value& value);
/// An expression of the type `FeatureMap`.
std::string features_notation(const std::vector<Feature>& features);

/// A text that is the same for structures that differ only in the order of their features.
std::string sorted_notation(const Value& value);

/// False if no bindings can make the two equal.
bool may_coincide(const Value& first, const Value& second);

}  // namespace agw::workbench::foreign::nltk
