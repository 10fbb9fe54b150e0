// A node of ANTLR's parse tree. Ag.g4 names it as the base of the class that is generated for each rule.
#pragma once

#include <antlr4-runtime.h>

#include <cstddef>
#include <vector>

namespace agw::compiler::syntax {

/// Links its parts into a list and knows its rule, so that making one allocates nothing, and finding a part
/// takes no `dynamic_cast`. ANTLR's own `children` holds only the strings, numbers and patterns among its
/// tokens.
class Phrase : public antlr4::ParserRuleContext {
 public:
  using ParserRuleContext::ParserRuleContext;

  /// Null if it is the phrase of another rule.
  template <class Context>
  Context* as() {
    static const std::size_t wanted = Context(nullptr, 0).getRuleIndex();
    return rule == wanted ? static_cast<Context*>(this) : nullptr;
  }

  // The generated accessors call these two, in place of ANTLR's own.

  template <class Context>
  Context* getRuleContext(std::size_t position) const {
    for (Phrase* part = first_part; part != nullptr; part = part->next) {
      auto* const found = part->as<Context>();
      if (found != nullptr && position-- == 0) return found;
    }
    return nullptr;
  }

  template <class Context>
  std::vector<Context*> getRuleContexts() const {
    std::vector<Context*> all;
    for (Phrase* part = first_part; part != nullptr; part = part->next) {
      if (auto* const found = part->as<Context>()) all.push_back(found);
    }
    return all;
  }

  Phrase* first_part = nullptr;
  Phrase* last_part = nullptr;
  Phrase* next = nullptr;  ///< Among the parts of its parent.
  std::size_t rule = 0;
  std::size_t child_count = 0;  ///< Its parts, and the tokens that lie in none of them.
};

}  // namespace agw::compiler::syntax
