// The checked grammar: every name resolved, every expression typed, every implied equation written out.
// Repetition, groups and precedence are still as the author wrote them.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "agw/detail/scan/scan_action.hpp"
#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

using ProductionId = Id<struct ProductionTag>;

/// `left op right`, where the operands are the locals with those numbers.
struct Combiner {
  std::uint32_t left = 0;
  std::uint32_t right = 0;
  Expr body;
  bool associative = false;
};

enum class AttributeKind : std::uint8_t { synthesized, late, inherited };

/// One `syn` or `inh` declaration. Declarations on different symbols may share a name; children pass a value
/// to their parent by that name.
struct Attribute {
  std::string name;
  TypeId type;
  Expr default_value;  ///< May be null.
  std::optional<Combiner> combiner;
  Span span;
  AttributeKind kind = AttributeKind::synthesized;
  Expr fixpoint;  ///< The constant that a circle through it starts from. Null if it has no `fixpoint`.
  /// The other half of a `thread`: the outgoing attribute of the incoming one, and the reverse.
  AttributeId thread_partner;
};

enum class Associativity : std::uint8_t { left, right, nonassoc };

/// Level 0 is no level at all; higher levels bind more tightly.
using Level = std::uint32_t;

struct Partition {
  AttributeId attribute;
  std::uint32_t local = 0;  ///< Holds the value within `class_of`.
  Expr class_of;            ///< The number of the value's class.
  Span span;
};

struct Preference {
  AttributeId attribute;
  bool maximum = true;
  Span span;
};

/// What a tree shows for a symbol. It reads `self` through `place`, and through `defined` with the position
/// of an attribute among the synthesized ones and then the inherited ones.
struct Label {
  Expr text;   ///< A `string?`, whose `none` splices the node.
  Expr index;  ///< Of any optional type.
  Span span;
};

/// What an `editor` declaration says of a symbol. It reads `self` as a Label does.
struct Query {
  std::string name;  ///< `name`, `kind`, `target`, `hover`, `choices` or `format`.
  Expr value;        ///< That of `name` is a span.
  Span span;
};

struct Principle {
  std::string name;
  std::string text;
  std::uint32_t weight = 1;
  GlobalId off;  ///< The test of each of its conditions begins `off ||`.
  Span span;
};

enum class SymbolKind : std::uint8_t { nonterminal, literal, pattern, newline, indent, dedent, word, error };

/// A `~` or a `%not` is a symbol with one empty production. That applies only where nothing was skipped
/// before the next token, if `adjacent`, and where that token is none of `excluded`.
struct Guard {
  bool adjacent = false;
  std::vector<SymbolId> excluded;
  /// `option yacc` has put it after a rule. Only then can an excluded symbol be absent, for the end of the
  /// input.
  bool implied = false;
  bool at_end = false;  ///< It is `%end`, which excludes every token.
};

struct Mode {
  std::string name;
  Span span;
};

/// The pattern after the `%not` of a token or a skip. It matches one character, or is empty.
struct ExcludedClass {
  std::string pattern;
  std::string flags;
};

/// A skip or a token, as it is declared for one mode.
struct ScanRule {
  std::string pattern;  ///< Empty for a literal token.
  std::string flags;
  Span span;
  std::uint32_t mode = 0;
  ScanAction action;
  std::string comment;             ///< The name of a skip, if it has one.
  ExcludedClass excluded;          ///< What cannot come after the match.
  ExcludedClass closing_excluded;  ///< What cannot come after the string of its `until`.
  std::uint32_t rank = 0;          ///< Under `option first_token`, its place among all declarations, from 1.
};

struct Symbol {
  SymbolKind kind = SymbolKind::nonterminal;
  std::string name;      ///< For messages: `Expr`, `NUMBER`, `"+"` with its quotes, or a word's category.
  std::string spelling;  ///< The text of a literal, or the source of a pattern between its slashes.
  std::string flags;     ///< Of a pattern, or `i` for a literal in any case.
  std::vector<AttributeId> attributes;  ///< As declared. A word's are the columns of its entries.
  std::vector<AttributeId> inherited;
  std::vector<Partition> partitions;
  std::optional<Preference> preference;
  Level level = 0;
  Span span;
  Span spelling_span;
  std::optional<Guard> guard;
  std::optional<Label> label;
  std::vector<Query> queries;
  std::vector<ScanRule> scan_rules;  ///< A token with none belongs to `main`, and has no action.
  bool soft = false;
  Bracket bracket = Bracket::none;
  bool opens_block = false;  ///< A layout lists it with `after`.
  std::string style;         ///< From `editor style`, or empty.
};

enum class ConditionKind : std::uint8_t { require, error, warning };

/// A `require`, or a *report*: an `error` or a `warning`.
struct Condition {
  /// A `bool`. That of a report is a `list<(string, int, int)>`: the message and the two offsets of each that
  /// it raises.
  Expr test;
  Expr message;  ///< May be null, and is for a report.
  Span span;
  PrincipleId principle;
  ConditionKind kind = ConditionKind::require;
};

struct Element;

/// A right side, or one branch of a group.
struct Sequence {
  std::vector<Element> elements;
  /// A name in a condition means the child of the innermost enclosing sequence that has one so named.
  std::vector<Condition> conditions;
  std::vector<std::uint32_t> names;  ///< Those of `Element::names` that are read as this sequence lifts them.
};

enum class Repetition : std::uint8_t { once, optional, star, plus };

struct Element {
  SymbolId symbol;                 ///< Absent for a group.
  std::vector<Sequence> branches;  ///< Of a group.
  /// The names by which expressions read this child or group. Elements in different branches may share one.
  std::vector<std::uint32_t> names;
  std::string label;  ///< The `a` of `a:X`, or empty.
  /// The symbols and separators of a production, guards apart, are its *occurrences*. They are numbered from
  /// 0 as they are written. These are the numbers of the element's first, and of its separator.
  std::uint32_t occurrence = 0;
  std::uint32_t separator_occurrence = 0;
  Repetition repetition = Repetition::once;
  bool lazy = false;  ///< `option first_alternative` tries fewer rounds first.
  SymbolId separator;
  Span span;
  /// For each inherited attribute of the symbol, and of the separator: a `defined`, an `inherited`, its
  /// default, or any expression from the block of a branch. That of a thread with no equation is a
  /// `gathered`.
  std::vector<Expr> inherited_equations;
  std::vector<Expr> separator_equations;
};

/// An equation or a `let`.
struct Definition {
  std::string name;
  Expr value;
  Span span;
  /// It defines an inherited attribute, and counts only where that child is present.
  bool for_child = false;
};

struct Production {
  SymbolId left;
  Sequence right;
  /// Each after those that it reads, except that on a circle a `fixpoint` attribute may be read before its
  /// turn.
  std::vector<Definition> definitions;
  std::vector<std::uint32_t> results;  ///< For each attribute of `left`, its definition.
  std::optional<Level> level;          ///< From `%prec` or `%level`.
  bool level_on_both_sides = false;    ///< It has `%level`.
  /// The child that `%level` names, as in `Element::names`.
  std::optional<std::uint32_t> level_child;
  Span level_span;
  Span span;         ///< The alternative, without its block.
  std::string name;  ///< From `%as`, or empty.
};

/// One entry of a lexicon. Entries that differ only in constant values share a terminal of the kind `word`,
/// and one production that copies that terminal's attributes.
struct LexiconEntry {
  std::string word;
  SymbolId terminal;
  std::uint32_t row = 0;  ///< In `Grammar::rows`.
};

/// The values of a word terminal's attributes, each as `write_literal` prints it.
using LexiconRow = std::vector<std::string>;

struct Test {
  enum class Expectation : std::uint8_t { accepted, rejected, trees, holds, violates, error, warning };

  std::string input;
  std::vector<std::pair<GlobalId, Value>> settings;
  Expectation expectation = Expectation::accepted;
  std::string tree_count;
  FunctionId predicate;  ///< Takes the start symbol's attributes.
  Span span;
  std::vector<PrincipleId> principles;  ///< Of `violates`.
  SymbolId start;                       ///< Absent in a suite, where the command chooses it.
  bool from_files = false;              ///< `input` is a pattern of paths, relative to the file of `span`.
  std::string message_part;             ///< Of `error` and `warning`. Every message has the empty one.
};

struct Grammar {
  std::string name;
  Program program;
  IdVector<SymbolId, Symbol> symbols;
  IdVector<AttributeId, Attribute> attributes;
  IdVector<ProductionId, Production> productions;
  SymbolId start;  ///< The default: the first of `starts`, or absent in a module.
  std::vector<SymbolId> starts;
  std::vector<Associativity> levels;  ///< That of level n is at n - 1.
  std::vector<Span> level_spans;      ///< Likewise. A level that needs no warning has none.
  bool yacc = false;
  std::vector<Mode> modes{{"main"}};
  std::vector<FunctionId> closings;  ///< For each `until`, from the opening's text to the closing string.
  std::vector<ScanRule> skips;
  bool default_skip = true;
  bool recovers = false;  ///< `option recover;`
  bool ignore_case = false;
  bool whole_words = false;
  bool first_token = false;
  bool first_alternative = false;
  bool split_at_spaces = false;
  bool contextual = false;
  bool has_errors = false;    ///< Some block has an `error`.
  bool has_warnings = false;  ///< Some block has a `warning`.
  std::vector<LexiconEntry> lexicon;
  std::vector<LexiconRow> rows;
  std::vector<Test> tests;
  IdVector<PrincipleId, Principle> principles;

  bool is_start(SymbolId symbol) const {
    return std::find(starts.begin(), starts.end(), symbol) != starts.end();
  }
};

}  // namespace agw::compiler
