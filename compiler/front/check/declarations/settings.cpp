#include "compiler/front/check/declarations/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/check/tokens/fragments.hpp"
#include "compiler/front/check/tokens/modes.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::check {
namespace {

/// Made safe for a file's name and a namespace: `my-calc` becomes `my_calc`.
std::string plain_name(std::string_view text) {
  std::string name;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    append_utf8(name, is_word_character(character.code) ? character.code : U'_');
    offset += character.length;
  }
  const bool starts_well = !name.empty() && (name.front() < '0' || name.front() > '9');
  return starts_well ? name : "grammar_" + name;
}

std::string_view stem_of(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return path.substr(0, path.rfind('.'));
}

/// The pattern that matches exactly this text.
std::string pattern_of(std::string_view text) {
  std::string pattern;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    if (is_word_character(character.code)) {
      append_utf8(pattern, character.code);
    } else {
      pattern += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(character.code));
    }
    offset += character.length;
  }
  return pattern;
}

ScanRule check_skipped(Draft& draft, const syntax::SkipDeclaration& skip) {
  if (const auto* regex = std::get_if<syntax::Regex>(&skip.definition)) {
    return pattern_rule(draft, *regex);
  }
  const auto& literal = std::get<syntax::Symbol>(skip.definition);
  if (literal.text.empty()) {
    draft.diagnostics.error("empty-literal", literal.span, "a literal cannot be empty")
        .help("to skip nothing, write `skip none;`");
  }
  const bool caseless = draft.grammar.ignore_case || literal.kind == syntax::Symbol::Kind::caseless_literal;
  return {pattern_of(literal.text), caseless ? "i" : "", literal.span};
}

void declare_skip(Draft& draft, const syntax::SkipDeclaration& skip) {
  ScanRule rule = check_skipped(draft, skip);
  check_scan_options(draft, skip.options, rule);
  if (skip.name) rule.comment = skip.name->text;
  for (const std::uint32_t mode : modes_of(draft, skip.options)) {
    rule.mode = mode;
    draft.grammar.skips.push_back(rule);
  }
}

void check_skip_none(Draft& draft, const syntax::SkipDeclaration& refusal) {
  if (refusal.options.until || refusal.options.action || refusal.options.excluded || refusal.options.more) {
    draft.diagnostics
        .error("conflicting-skips", refusal.span, "`skip none` matches nothing, so it can have no action")
        .help("write the action after a token, or after a skip with a pattern");
  }
  const std::vector<std::uint32_t> modes = modes_of(draft, refusal.options);
  for (const ScanRule& skip : draft.grammar.skips) {
    if (std::find(modes.begin(), modes.end(), skip.mode) == modes.end()) continue;
    draft.diagnostics.error("conflicting-skips", refusal.span, "`skip none;` contradicts another `skip`")
        .note(skip.span, "this is skipped")
        .help("remove `skip none;`: any `skip` turns off the default skipping of white space");
    return;
  }
}

}  // namespace

void name_grammar(Draft& draft) {
  const std::vector<syntax::GrammarDeclaration>& names = draft.main().grammars;
  if (names.empty()) {
    draft.grammar.name = plain_name(stem_of(draft.sources[draft.main().file].path));
    return;
  }

  draft.grammar.name = plain_name(names.front().name.text);
  for (std::size_t i = 1; i < names.size(); ++i) {
    draft.diagnostics.error("duplicate-name", names[i].span, "the grammar is named twice")
        .note(names.front().span, "it is first named here")
        .help("remove one of the two declarations");
  }
}

void declare_options(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const syntax::OptionDeclaration& option : module.syntax.options) {
      const std::string& name = option.name.text;
      if (name == "ignore_case") {
        draft.grammar.ignore_case = true;
      } else if (name == "recover") {
        draft.grammar.recovers = true;
      } else if (name == "whole_words") {
        draft.grammar.whole_words = true;
      } else if (name == "contextual") {
        draft.grammar.contextual = true;
      } else if (name == "split_at_spaces") {
        draft.grammar.split_at_spaces = true;
      } else if (name == "first_token") {
        draft.grammar.first_token = true;
      } else if (name == "first_alternative") {
        draft.grammar.first_alternative = true;
      } else if (name == "yacc") {
        draft.grammar.yacc = true;
      } else if (name == "bounded_cycles") {
        draft.assurances.bounded_cycles = true;
      } else {
        const std::vector<std::string> known{"contextual",      "ignore_case", "whole_words",
                                             "split_at_spaces", "first_token", "first_alternative",
                                             "recover",         "yacc",        "bounded_cycles"};
        draft.diagnostics
            .error("unknown-option", option.name.span, fmt::format("there is no option `{}`", name))
            .help(suggest_or(name, known, "the options are " + quoted_list(known)));
      }
    }
  }
}

void declare_skips(Draft& draft) {
  std::vector<const syntax::SkipDeclaration*> refusals;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::SkipDeclaration& skip : module.syntax.skips) {
      draft.grammar.default_skip = false;
      if (std::holds_alternative<syntax::NoneLiteral>(skip.definition)) {
        refusals.push_back(&skip);
      } else {
        declare_skip(draft, skip);
      }
    }
  }

  for (const syntax::SkipDeclaration* refusal : refusals) check_skip_none(draft, *refusal);
}

}  // namespace agw::compiler::check
