#include "compiler/front/check/declarations/editors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "agw/detail/value/strings.hpp"
#include "compiler/forms/expression/node_types.hpp"
#include "compiler/front/check/declarations/self_scope.hpp"
#include "compiler/front/check/declarations/symbol_sets.hpp"
#include "compiler/front/check/declarations/symbols.hpp"
#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

const std::vector<std::string> editor_features{"name",    "kind",  "target", "hover",
                                               "choices", "style", "format"};

/// The words of the Language Server Protocol, version 3.17.
const std::vector<std::string> protocol_kinds{
    "file",       "module",      "namespace", "package",   "class",        "method",   "property",
    "field",      "constructor", "enum",      "interface", "function",     "variable", "constant",
    "string",     "number",      "boolean",   "array",     "object",       "key",      "null",
    "enumMember", "struct",      "event",     "operator",  "typeParameter"};
const std::vector<std::string> protocol_styles{
    "namespace", "type",     "class",      "enum",   "interface", "struct",   "typeParameter", "parameter",
    "variable",  "property", "enumMember", "event",  "function",  "method",   "macro",         "keyword",
    "modifier",  "comment",  "string",     "number", "regexp",    "operator", "decorator"};

/// Unlike a label, a declaration for editors can read `self.node`.
class EditorScope final : public SelfScope {
 public:
  EditorScope(Draft& draft, SymbolId symbol)
      : SelfScope(draft, symbol, "an `editor` declaration"), draft_(draft), symbol_(symbol) {}

  Expr member(const std::string& owner, const std::string& member, Span span) override {
    const bool is_declared = draft_.find_attribute(symbol_, member) || draft_.find_inherited(symbol_, member);
    return owner == "self" && member == "node" && !is_declared
               ? read_node(draft_, {self_name}, symbol_, owner, span)
               : SelfScope::member(owner, member, span);
  }

 private:
  Draft& draft_;
  SymbolId symbol_;
};

class EditorChecker {
 public:
  EditorChecker(Draft& draft, Constants& constants)
      : draft_(draft), constants_(constants), types_(draft.grammar.program.types) {}

  void declare(const syntax::EditorDeclaration& declaration) {
    const syntax::Name& feature = declaration.feature;
    if (feature.text == "style") return declare_style(declaration);
    if (std::ranges::count(editor_features, feature.text) > 0) return declare_query(declaration);
    draft_.diagnostics
        .error("unknown-editor-feature", feature.span, fmt::format("there is no `editor {}`", feature.text))
        .help(suggest_or(feature.text, editor_features,
                         "after `editor` comes one of " + quoted_list(editor_features)));
  }

 private:
  void declare_query(const syntax::EditorDeclaration& declaration) {
    for (const syntax::Symbol& symbol : declaration.symbols) {
      if (!symbol.is_literal()) continue;
      draft_.diagnostics
          .error("attribute-on-token", symbol.span,
                 fmt::format("a token cannot have an `editor {}`", declaration.feature.text))
          .help("declare it for the symbol of a production that holds the token");
    }
    const std::vector<syntax::Name> names = names_of(declaration);
    for (const Target& target : resolve_targets(draft_, names).nonterminals) {
      const std::size_t errors = draft_.diagnostics.error_count();
      if (is_first(declaration, target)) {
        Query query{declaration.feature.text, check_value(declaration, target.symbol), declaration.span};
        draft_.grammar.symbols[target.symbol].queries.push_back(std::move(query));
      }
      // The other symbols would repeat the error.
      if (draft_.diagnostics.error_count() > errors) return;
    }
  }

  Expr check_value(const syntax::EditorDeclaration& declaration, SymbolId symbol) {
    EditorScope scope(draft_, symbol);
    const std::string& feature = declaration.feature.text;
    const syntax::Expression& written = *declaration.value;
    const TypeId string = scalar_type(TypeKind::string);
    if (feature == "name") return check_name(written, scope);
    if (feature == "target")
      return draft_.typer.check(written, intern_type(types_, TypeKind::option, {node_type(types_, {})}),
                                scope);
    if (feature == "hover")
      return draft_.typer.check(written, intern_type(types_, TypeKind::option, {string}), scope);
    if (feature == "choices")
      return draft_.typer.check(written, intern_type(types_, TypeKind::list, {string}), scope);

    Expr text = draft_.typer.check(written, string, scope);
    const auto* literal = std::get_if<syntax::StringLiteral>(&written.node);
    if (feature == "kind" && literal) warn_unless_among(protocol_kinds, literal->value, declaration);
    return text;
  }

  /// Gives a span.
  Expr check_name(const syntax::Expression& written, Scope& scope) {
    const TypeId integer = scalar_type(TypeKind::integer);
    const TypeId pair = intern_type(types_, TypeKind::tuple, {integer, integer});
    const Expr place = draft_.typer.infer(written, scope);
    if (types_[place->type].kind == TypeKind::node) return draft_.typer.span_of(place);
    if (Expr span = draft_.typer.widen(place, pair)) return span;
    draft_.diagnostics
        .error(
            "not-a-place", written.span,
            fmt::format("a name stands at a span or a node, but this is `{}`", draft_.type_text(place->type)))
        .help("give the symbol an attribute that holds the `span` of its name, and write that here");
    return draft_.typer.invalid();
  }

  void declare_style(const syntax::EditorDeclaration& declaration) {
    const std::string style = check_style(declaration);
    const auto give = [&](const Target& target) {
      if (is_first(declaration, target)) draft_.grammar.symbols[target.symbol].style = style;
    };
    const std::vector<syntax::Name> names = names_of(declaration);
    for (const auto& [member, written] : members_of(draft_, names))
      give({resolve_symbol(draft_, *member), written->span});
    for (const syntax::Symbol& symbol : declaration.symbols) {
      if (!symbol.is_literal()) continue;
      if (const auto known = draft_.literals.find(literal_key(symbol)); known != draft_.literals.end()) {
        give({known->second, symbol.span});
      } else if (draft_.gaps.empty()) {
        draft_.diagnostics.error("undefined-symbol", symbol.span, "no production has this literal")
            .help("remove it, or check its spelling");
      }
    }
  }

  /// Empty after an error.
  std::string check_style(const syntax::EditorDeclaration& declaration) {
    const syntax::Expression& written = *declaration.value;
    const std::size_t errors = draft_.diagnostics.error_count();
    const Expr style = draft_.typer.check(written, scalar_type(TypeKind::string));
    if (draft_.diagnostics.error_count() > errors) return {};
    if (!constants_.is_constant(style)) {
      draft_.diagnostics.error("varying-style", written.span, "a style must be constant")
          .help("it cannot depend on a `param` or an `extern fun`");
      return {};
    }
    const std::optional<Value> value = constants_.value_of(style, written.span);
    if (!value) return {};
    warn_unless_among(protocol_styles, to_std_string(*value), declaration);
    return to_std_string(*value);
  }

  void warn_unless_among(const std::vector<std::string>& known, const std::string& word,
                         const syntax::EditorDeclaration& declaration) {
    if (std::ranges::count(known, word) > 0) return;
    draft_.diagnostics
        .warning("unknown-editor-word", declaration.value->span,
                 fmt::format("editors know no such {}", declaration.feature.text))
        .help(suggest_or(word, known, "the protocol has " + quoted_list(known)));
  }

  static std::vector<syntax::Name> names_of(const syntax::EditorDeclaration& declaration) {
    std::vector<syntax::Name> names;
    for (const syntax::Symbol& symbol : declaration.symbols) {
      if (!symbol.is_literal()) names.push_back({symbol.span, symbol.text});
    }
    return names;
  }

  /// Reports a second declaration of one feature for one symbol.
  bool is_first(const syntax::EditorDeclaration& declaration, const Target& target) {
    const std::string& feature = declaration.feature.text;
    const auto [first, is_new] = declared_.emplace(std::pair(target.symbol, feature), target.span);
    if (is_new) return true;
    draft_.diagnostics
        .error("duplicate-editor-feature", target.span,
               fmt::format("`{}` already has an `editor {}`", draft_.grammar.symbols[target.symbol].name,
                           feature))
        .note(first->second, "it is declared here")
        .help("leave the symbol out of one declaration");
    return false;
  }

  Draft& draft_;
  Constants& constants_;
  TypeTable& types_;
  std::map<std::pair<SymbolId, std::string>, Span> declared_;
};

}  // namespace

void declare_editor_features(Draft& draft, Constants& constants) {
  EditorChecker checker(draft, constants);
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.editors) checker.declare(declaration);
  }
}

}  // namespace agw::compiler::check
