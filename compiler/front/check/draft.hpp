// The grammar while it is being checked, with the names and facts that the passes share.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "compiler/forms/grammar/grammar.hpp"
#include "compiler/front/check/assurances.hpp"
#include "compiler/front/load/imports.hpp"
#include "compiler/front/names/gaps.hpp"
#include "compiler/front/typing/typer.hpp"

namespace agw::compiler::check {

struct SymbolFacts {
  std::unordered_map<std::string, std::uint32_t> attribute_positions;
  /// Stands in for an undefined name, whose error has been reported. Nothing more is said about it.
  bool undefined = false;
  /// Stands in for a name that only a gap declares. It can have attributes, but it may yet be a token.
  bool in_gap = false;
  /// The main file declares it, so it stays in the grammar even if nothing uses it.
  bool in_main = false;

  bool is_stand_in() const { return undefined || in_gap; }
};

/// The level that a `left`, `right` or `nonassoc` gives to a token, or to a name that only `%prec` uses.
struct Ranking {
  Level level = 0;
  Span span;
  bool used = false;
};

/// A named part of patterns.
struct Fragment {
  const syntax::FragmentDeclaration* written = nullptr;
  bool started = false;
  /// With the fragments that it uses written out. Absent after an error, which has been reported.
  std::optional<std::string> source;
};

struct SymbolAttribute {
  SymbolId symbol;
  AttributeId attribute;
};

/// A child's `combine` attribute that its parent neither has nor reads.
struct DroppedAttribute {
  SymbolId parent;
  SymbolAttribute source;
  Span span;
};

struct Draft {
  Draft(std::vector<SourceModule> modules, Sources& sources, Diagnostics& diagnostics, NameIndex* index);

  Sources& sources;
  Diagnostics& diagnostics;
  const std::vector<SourceModule> modules;
  NameIndex* const index;  ///< Null unless an analysis was asked for.
  Gaps gaps;
  Grammar grammar;
  Assurances assurances;
  Typer typer;

  IdVector<SymbolId, SymbolFacts> facts;
  std::unordered_map<std::string, SymbolId> named_symbols;
  std::unordered_map<std::string, SymbolId> literals;
  std::map<std::string, SymbolId> special_symbols;  ///< Guards, and `%error`.
  std::unordered_map<std::string, const syntax::SymbolSetDeclaration*> symbol_sets;
  std::map<std::string, Fragment> fragments;
  std::unordered_map<std::string, Ranking> rankings;  ///< By the name that messages give a token.

  std::unordered_map<std::string, PrincipleId> principles;
  IdVector<PrincipleId, bool> principle_is_required;

  /// Attributes whose declaration has an error, so that it is not known which symbols have them.
  std::unordered_set<std::string> doubtful_attributes;
  IdVector<AttributeId, bool> attribute_is_read;
  std::set<std::pair<SymbolId, AttributeId>> read_through_self;
  std::vector<DroppedAttribute> dropped_attributes;

  /// Some rows of a table were dropped for their errors, so a symbol that derives nothing may just lack those
  /// words.
  bool lacks_words = false;

  /// For each symbol, the `extend`s that name it or a set with it, in the order written.
  std::map<SymbolId, std::vector<const syntax::ExtendDeclaration*>> extensions;
  /// An `extend` has an error, so an equation that an alternative lacks may be there.
  bool lacks_extension = false;

  /// The first error for each undefined name.
  std::unordered_map<std::string, Diagnostic*> undefined_names;

  const syntax::Module& main() const { return modules.back().syntax; }
  bool is_stdlib(Span span) const;

  SymbolId add_symbol(Symbol symbol);
  void add_attribute(SymbolId symbol, AttributeId attribute);
  /// These give an absent id where there is none.
  SymbolId find_symbol(const std::string& name) const;
  AttributeId find_attribute(SymbolId symbol, const std::string& name) const;
  AttributeId find_inherited(SymbolId symbol, const std::string& name) const;
  std::vector<std::string> attribute_names(SymbolId symbol) const;

  /// Records `name` as a use of the symbol's attribute, synthesized or inherited, if there is an index.
  void index_attribute(SymbolId symbol, const syntax::Name& name) const;

  /// An attribute named `text` or `line` hides the built-in one. Whether a gap may declare such an attribute,
  /// or leave open which symbols have it. If so, an error is counted.
  bool may_hide_place(const std::string& name) const;

  /// Reports that the symbol lacks the attribute, unless an earlier error may be the cause.
  void report_missing_attribute(SymbolId symbol, const std::string& name, Span span,
                                std::vector<std::string> other_candidates = {});

  std::string type_text(TypeId type) const { return type_name(grammar.program.types, type); }
  /// Whether the types differ, and neither stands for an error.
  bool types_clash(TypeId first, TypeId second) const;
  /// Null if an implied equation can copy one to the other. Otherwise the error, to which the caller adds the
  /// help.
  Diagnostic* check_copy(SymbolAttribute source, SymbolAttribute target, Span span);
};

}  // namespace agw::compiler::check
