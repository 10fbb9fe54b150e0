// What expressions can see during one parse, and the guards on their function calls.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/value/input.hpp"
#include "agw/externs.hpp"
#include "agw/limits.hpp"
#include "agw/value.hpp"

namespace agw::detail {

class Evaluator;
class SkippedText;
class TreeEvaluator;
struct Tables;
struct Token;

inline constexpr std::uint64_t steps_between_checks = 256;

struct Context {
  Limits limits;
  const Input* input = nullptr;
  IdVector<GlobalId, Value> globals;
  Externs* externs = nullptr;
  std::uint64_t steps = 0;  ///< The caller of an action sets this to 0.
  std::uint64_t depth = 0;
  std::int64_t bytes_before = 0;  ///< The memory of all values when this action first became slow.
  std::uint64_t steps_to_check = steps_between_checks;  ///< It runs on from one action to the next.
  SymbolId start;                                       ///< What the whole input is parsed as.

  // For `before` and `comments`, which scan the input again when one of them is first read.
  const Tables* tables = nullptr;
  const Evaluator* evaluator = nullptr;
  std::shared_ptr<const SkippedText> skipped;
  const std::vector<Token>* tokens_in_context = nullptr;  ///< While a contextual scanner's tokens are parsed.

  TreeEvaluator* trees = nullptr;  ///< Knows the nodes, for the equations that it runs.
};

}  // namespace agw::detail
