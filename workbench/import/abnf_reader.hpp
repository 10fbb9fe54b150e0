// Reads the rules of an ABNF grammar (Crocker and Overell 2008, RFC 5234; Kyzivat 2014, RFC 7405).
#pragma once

#include "compiler/front/patterns/character_set.hpp"
#include "workbench/import/conversion.hpp"

namespace agw::workbench::foreign::abnf {

inline constexpr std::uint32_t unbounded = UINT32_MAX;

struct Term;

struct Concatenation {
  std::vector<Term> terms;
  std::string comment;
};

/// The depth of groups is bounded, so recursion over them is safe. An option is a group.
struct Term {
  enum class Kind { rule, characters, prose, group };

  Kind kind = Kind::rule;
  Name written;                          ///< Without its repetition. Empty for a group.
  std::vector<CharacterSet> characters;  ///< What each character in turn may be.
  std::vector<Concatenation> branches;
  std::uint32_t least = 1;
  std::uint32_t most = 1;
};

struct Rule {
  Name name;
  bool is_incremental = false;  ///< Written with `=/`.
  std::vector<Concatenation> alternatives;
  std::string comment;
};

struct File {
  std::string heading;
  std::vector<Rule> rules;
};

File read_file(const Conversion& conversion);

/// Visits the terms in groups too, but none that is repeated zero times.
void for_each_term(const std::vector<Concatenation>& alternatives, const auto& visit) {
  for (const Concatenation& alternative : alternatives) {
    for (const Term& term : alternative.terms) {
      if (term.most == 0) continue;
      visit(term);
      for_each_term(term.branches, visit);
    }
  }
}

}  // namespace agw::workbench::foreign::abnf
