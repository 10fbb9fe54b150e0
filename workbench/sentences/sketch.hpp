// The sketch of a grammar: what can be checked of a phrase before anything is known of its surroundings.
//
// Sentences are built from the bottom up, so a phrase has no place in a text yet. The sketch is the early
// core without whatever depends on that place. It accepts every sentence that the grammar does, and perhaps
// more, so the real parser has the last word. Four things keep it close and small:
//
// - `text` becomes an attribute like any other, which joins the texts of the children.
// - `comments` is empty, since sentences are nearly always written without any.
// - Where an equation asks a yes-or-no question of a position, as `X.offset > 0` does, both answers are
//   tried.
// - An attribute that no condition needs has a fixed value, so phrases that differ only there are one class.
//
// Partitions, preferences and `%not` are left out, since they only ever remove derivations.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// What a sketch is to do without, because following it costs too much.
struct Omissions {
  std::set<std::string> attributes;  ///< By name. `text` stands for the texts of phrases of several tokens.
  std::set<RuleId> blocks;
};

struct Sketch {
  /// Symbols and rules have the ids that they have in the tables, and a few more follow. The last attribute
  /// of each symbol is its text.
  Core core;
  BySlot<bool> followed;  ///< Whether the attribute has its true value.
  /// The principles of which some condition is missing or weakened.
  std::set<PrincipleId> partly_checked;
};

/// What is known of the text between tokens.
struct Gaps {
  std::optional<std::string> text;  ///< If it is always the same.
  bool may_be_comments = true;
};

Sketch make_sketch(const Compiled& compiled, const Gaps& gaps, const Omissions& omissions);

}  // namespace agw::workbench
