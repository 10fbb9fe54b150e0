// Compares the level of a rule with that of the token after it, as yacc does.
#pragma once

#include <vector>

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

/// What is done between a finished rule and the next token. `open` means that the levels do not say.
enum class Decision : std::uint8_t { open, shift, reduce, error };

class Levels {
 public:
  explicit Levels(std::vector<Associativity> declared)
      : declared_(std::move(declared)), useful_(declared_.size() + 1) {}

  Decision decide(Level rule, Level token) const {
    if (rule == 0 || token == 0) return Decision::open;
    if (rule != token) return rule > token ? Decision::reduce : Decision::shift;
    const Associativity associativity = declared_[rule - 1];
    if (associativity == Associativity::nonassoc) return Decision::error;
    return associativity == Associativity::left ? Decision::reduce : Decision::shift;
  }

  /// Notes that comparing the two has excluded an analysis.
  void credit(Level rule, Level token) { useful_[rule] = useful_[token] = true; }
  bool is_useful(Level level) const { return useful_[level]; }

 private:
  std::vector<Associativity> declared_;
  std::vector<bool> useful_;
};

}  // namespace agw::compiler
