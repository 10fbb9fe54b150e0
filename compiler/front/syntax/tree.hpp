// The syntax tree of one `.ag` file: its declarations as they are written, with no name resolved.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "compiler/front/syntax/damage.hpp"
#include "compiler/front/syntax/production.hpp"

namespace agw::compiler::syntax {

/// `grammar calc;`
struct GrammarDeclaration {
  Span span;
  Name name;
};

/// `start S;`
struct StartDeclaration {
  Span span;
  std::vector<Name> symbols;
};

/// `import std.tokens;` or `import "nouns.ag";`
struct ImportDeclaration {
  Span span;
  Span target;               ///< The module's name or the path.
  std::vector<Name> module;  ///< Empty when `path` is given.
  std::optional<String> path;
};

/// `/source/flags`
struct Regex {
  Span span;           ///< Byte k of `source` is at `span.begin + 1 + k`.
  std::string source;  ///< Verbatim: `\/` is still two characters.
  std::string flags;   ///< Any letters; not yet checked.
};

/// `fragment DIGITS = /.../;`
struct FragmentDeclaration {
  Span span;
  Name name;
  Regex definition;
};

struct ModeAction {
  enum class Kind { push, pop, switch_to };

  Span span;
  Kind kind;
  std::optional<Name> mode;  ///< Absent for `pop`.
};

/// What may follow the pattern of a token or a skip, in any order: `until e`, `in A, B`, `%not /c/`, and
/// an action.
struct ScanOptions {
  ExpressionPtr until;  ///< May be null.
  std::vector<Name> modes;
  std::optional<ModeAction> action;
  std::optional<Span> more;
  std::optional<Regex> excluded;
  std::optional<Regex> closing_excluded;  ///< From a `%not` that stands after `until`.
};

/// `token ID = /.../;`, `token ARROW = "->";` or `token "}" pop;`
struct TokenDeclaration {
  Span span;
  std::optional<Name> name;                ///< Absent only before a literal.
  std::variant<Regex, Symbol> definition;  ///< The symbol is a literal.
  ScanOptions options;
};

/// `skip /.../;`, `skip "text";`, `skip none;` or `skip COMMENT = /.../;`
struct SkipDeclaration {
  Span span;
  std::variant<Regex, Symbol, NoneLiteral> definition;  ///< The symbol is a literal.
  ScanOptions options;
  std::optional<Name> name;  ///< Of a comment.
};

/// `option ignore_case;` A list of options gives one declaration each.
struct OptionDeclaration {
  Span span;
  Name name;
};

struct LexiconEntry {
  Span span;
  std::vector<String> words;  ///< At least one.
  std::optional<Block> block;
};

/// `lexicon N = "boy" "girl" { ... } | ...;`
struct LexiconDeclaration {
  Span span;
  Name category;
  std::vector<LexiconEntry> entries;
};

/// `lexicon V from "verbs.tsv";` or `lexicon from "words.tsv";`
struct LexiconTableDeclaration {
  Span span;
  std::optional<Name> category;
  String path;
};

/// `combine ++` or `combine max`
struct Combine {
  Span span;
  std::variant<BinaryOperator, Name> with;
};

/// `late syn name: type = default combine op on A, B;` or the same with `inh`.
struct AttributeDeclaration {
  Span span;
  bool inherited = false;
  bool late = false;
  Name name;
  Type type;
  ExpressionPtr default_value;  ///< May be null.
  std::optional<Combine> combine;
  ExpressionPtr fixpoint;  ///< May be null.
  std::vector<Name> symbols;
};

/// `thread here, next: type = default on A, B;`
struct ThreadDeclaration {
  Span span;
  Name incoming;
  Name outgoing;
  Type type;
  ExpressionPtr default_value;  ///< May be null.
  std::vector<Name> symbols;
};

/// `extend Sum.Add { ... }` or `extend Sum { ... }`
struct ExtendDeclaration {
  Span span;
  Name symbol;
  std::optional<Name> alternative;
  Block block;
};

/// `editor hover A, B = value;`
struct EditorDeclaration {
  Span span;
  Name feature;  ///< Not yet checked.
  std::vector<Symbol> symbols;
  ExpressionPtr value;
};

/// `symbols Phrase = NP, VP;`
struct SymbolSetDeclaration {
  Span span;
  Name name;
  std::vector<Name> members;
};

struct PartitionClass {
  Span span;
  Name name;
  ExpressionPtr test;  ///< Null for `else`, wherever it stands.
};

/// `partition v on A { one: v == 1; many: else; }`
struct PartitionDeclaration {
  Span span;
  Name attribute;
  std::vector<Name> symbols;
  std::vector<PartitionClass> classes;
};

/// `prefer max p on S, NP;`
struct PreferDeclaration {
  Span span;
  bool maximum = true;
  Name attribute;
  std::vector<Name> symbols;
};

/// `left "+" "-";`
struct PrecedenceDeclaration {
  enum class Associativity { left, right, nonassoc };

  Span span;
  Associativity associativity;
  std::vector<Symbol> symbols;
};

/// `name: type = default`
struct Field {
  Span span;
  Name name;
  Type type;
  ExpressionPtr default_value;  ///< May be null.
};

struct Constructor {
  Span span;
  Name name;
  std::vector<Field> fields;
};

/// Has either `alias` or `constructors`. `type A = B;` comes as an alias: where `B` names no other type, it
/// is a constructor instead.
struct TypeDeclaration {
  Span span;
  Name name;
  std::optional<Type> alias;
  std::vector<Constructor> constructors;
  std::vector<Name> type_parameters;
};

/// `extern type Node;`
struct ExternTypeDeclaration {
  Span span;
  Name name;
};

struct Parameter {
  Name name;
  Type type;
};

/// `fun last<T>(xs: list<T>): T = body;` or `extern fun lookup(name: string): int?;`
struct FunctionDeclaration {
  Span span;
  Name name;
  std::vector<Name> type_parameters;
  std::vector<Parameter> parameters;
  Type result;
  ExpressionPtr body;      ///< Null exactly when it is `extern`.
  ExpressionPtr fallback;  ///< The body of an `extern fun`, which serves where no C++ is bound. May be null.
};

/// `const LIMIT: int = 3;` or the same with `param`.
struct ConstantDeclaration {
  Span span;
  bool is_param = false;
  Name name;
  std::optional<Type> type;
  ExpressionPtr value;
};

/// `principle ecp "text" weight 2;`
struct PrincipleDeclaration {
  Span span;
  Name name;
  std::optional<String> description;
  ExpressionPtr weight;  ///< May be null.
};

/// `label NP = text index chain;` In `label Helper = none;`, `text` is a NoneLiteral.
struct LabelDeclaration {
  Span span;
  std::vector<Name> symbols;  ///< One, or several between commas.
  ExpressionPtr text;         ///< May be null.
  ExpressionPtr index;        ///< May be null.
};

struct ExpectAccepted {};
struct ExpectRejected {};

/// `2 trees` or `1 tree`
struct ExpectTrees {
  std::string count;  ///< Decimal digits, or `infinite`.
};

/// `violates ecp | subjacency`
struct ExpectViolation {
  std::vector<Name> principles;
};

/// `error "part of the message"` or the same with `warning`.
struct ExpectReport {
  bool is_error = true;
  String part;
};

struct ExpectTrue {
  ExpressionPtr condition;
};

/// `name = value`
struct Setting {
  Name name;
  ExpressionPtr value;
};

/// `test "text" with a = 1, b = 2 without ecp, case => expectation;`
struct TestDeclaration {
  Span span;
  std::optional<Name> start;
  String input;
  bool from_files = false;  ///< It has `from`, and `input` is a pattern of paths.
  std::vector<Setting> settings;
  std::vector<Name> without;
  Span expectation_span;
  std::variant<ExpectAccepted, ExpectRejected, ExpectTrees, ExpectViolation, ExpectReport, ExpectTrue>
      expectation;
};

/// `layout NEWLINE INDENT DEDENT except "(" ")" after "=>";`
struct LayoutDeclaration {
  Span span;
  Name newline;
  Name indent;
  Name dedent;
  /// All that follows `except`, with any `after` and its tokens; not yet checked to be pairs.
  std::vector<Symbol> brackets;
  std::vector<Symbol> openers;  ///< Those after an `after` that no `except` precedes.
};

/// Whether it is `after`, written without backticks.
inline bool is_word_after(const Symbol& symbol) {
  return !symbol.is_literal() && symbol.text == "after" &&
         symbol.span.end - symbol.span.begin == symbol.text.size();
}

/// `soft "match" "case";`
struct SoftDeclaration {
  Span span;
  std::vector<Symbol> literals;
};

/// The declarations of each kind, in the order written. Every span of one includes its `;`.
struct Module {
  FileId file;
  bool has_syntax_errors = false;
  /// A declaration with a syntax error is here, in the order written, and in none of the lists below. One
  /// that lacks only its `;` counts as sound.
  std::vector<Damage> damaged;

  std::vector<GrammarDeclaration> grammars;
  std::vector<StartDeclaration> starts;
  std::vector<ImportDeclaration> imports;
  std::vector<TokenDeclaration> tokens;
  std::vector<SkipDeclaration> skips;
  std::vector<FragmentDeclaration> fragments;
  std::vector<OptionDeclaration> options;
  std::vector<LexiconDeclaration> lexicons;
  std::vector<LexiconTableDeclaration> lexicon_tables;
  std::vector<AttributeDeclaration> attributes;
  std::vector<SymbolSetDeclaration> symbol_sets;
  std::vector<PartitionDeclaration> partitions;
  std::vector<PreferDeclaration> preferences;
  std::vector<PrecedenceDeclaration> precedences;
  std::vector<TypeDeclaration> types;
  std::vector<ExternTypeDeclaration> extern_types;
  std::vector<FunctionDeclaration> functions;
  std::vector<ConstantDeclaration> constants;
  std::vector<PrincipleDeclaration> principles;
  std::vector<LabelDeclaration> labels;
  std::vector<TestDeclaration> tests;
  std::vector<LayoutDeclaration> layouts;
  std::vector<SoftDeclaration> softs;
  std::vector<ThreadDeclaration> threads;
  std::vector<ExtendDeclaration> extensions;
  std::vector<EditorDeclaration> editors;
  std::vector<Production> productions;
};

/// Calls `see` with each list of sound declarations of a Module, const or not.
template <class AnyModule, class Visitor>
void for_each_declaration_list(AnyModule& module, const Visitor& see) {
  see(module.grammars);
  see(module.starts);
  see(module.imports);
  see(module.tokens);
  see(module.skips);
  see(module.fragments);
  see(module.options);
  see(module.lexicons);
  see(module.lexicon_tables);
  see(module.attributes);
  see(module.symbol_sets);
  see(module.partitions);
  see(module.preferences);
  see(module.precedences);
  see(module.types);
  see(module.extern_types);
  see(module.functions);
  see(module.constants);
  see(module.principles);
  see(module.labels);
  see(module.tests);
  see(module.layouts);
  see(module.softs);
  see(module.threads);
  see(module.extensions);
  see(module.editors);
  see(module.productions);
}

}  // namespace agw::compiler::syntax
