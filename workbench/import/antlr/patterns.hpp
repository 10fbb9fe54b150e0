// Writes the bodies of lexer rules as patterns, and the rules that they call as fragments.
#pragma once

#include <map>
#include <string>

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

/// The rules must have their facts.
class PatternWriter {
 public:
  explicit PatternWriter(LexerRules& rules) : rules_(rules) {}

  /// With slashes and flags. `body` is all of the rule's own or a part of it, and has no `EOF`.
  std::string pattern(const Element& body, const Rule& rule);

  /// The pattern of a rule that those written so far call, or null.
  const std::string* fragment(const std::string& name) const;

 private:
  struct Source {
    std::string text;
    std::size_t hidden_bytes = 0;  ///< What its fragments add when they are written out.
  };

  Source source_of(const Element& body, const Rule& rule);
  void write_branches(const Element& group, Source& source);
  void write(const Element& element, Source& source);
  void write_call(const Element& call, Source& source);
  std::string flags_of(const Element& body, const Rule& rule);

  LexerRules& rules_;
  std::map<std::string, Source> fragments_;
};

}  // namespace agw::workbench::foreign::antlr
