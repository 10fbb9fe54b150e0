// Rewrites a grammar into another form, as an `.ag` file with the language of its context-free base.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

enum class Form { no_left_recursion, no_empty, no_cycles, cnf, gnf };
inline const std::vector<std::string> form_names{"no-left-recursion", "no-empty", "no-cycles", "cnf", "gnf"};

/// How left recursion is removed. `automatic` is the textbook's method, unless that is much the larger.
enum class RecursionMethod { automatic, textbook, left_corner };

struct TransformOptions {
  Form form = Form::no_left_recursion;
  RecursionMethod method = RecursionMethod::automatic;
  bool steps = false;
  std::uint64_t most_symbols = 500'000;  ///< In all the rules, on both sides, at any step.

  bool removes_left_recursion() const { return form == Form::no_left_recursion || form == Form::gnf; }
};

struct Transformed {
  std::string grammar;
  std::string steps;               ///< If they were asked for. Every line is a comment.
  std::vector<std::string> notes;  ///< What is lost or was chosen. The grammar's heading has them too.
};

/// How every transformed grammar begins.
inline constexpr std::string_view transformed_heading = "Written by `agw transform";

/// What the grammar uses that no transformation can keep, such as "`layout`". Empty if there is nothing.
std::string_view find_obstacle(const Compiled& compiled);

/// Nothing if the grammar would pass `most_symbols`. `compiled` has a start symbol, and no obstacle.
/// Throws CommandError if it has no sentence.
std::optional<Transformed> transform_grammar(const Compiled& compiled, const TransformOptions& options);

}  // namespace agw::workbench
