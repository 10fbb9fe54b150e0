#include "compiler/front/check/tokens/modes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/front/check/tokens/fragments.hpp"
#include "compiler/front/check/variable_scope.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

std::optional<std::uint32_t> find_mode(const Draft& draft, const std::string& name) {
  const std::vector<Mode>& modes = draft.grammar.modes;
  for (std::uint32_t mode = 0; mode < modes.size(); ++mode) {
    if (modes[mode].name == name) return mode;
  }
  return std::nullopt;
}

std::uint32_t resolve_mode(Draft& draft, const syntax::Name& name) {
  if (const std::optional<std::uint32_t> mode = find_mode(draft, name.text)) return *mode;
  if (draft.gaps.accounts_for(NameKind::mode, name)) return 0;
  std::vector<std::string> known;
  for (const Mode& mode : draft.grammar.modes) known.push_back(mode.name);
  draft.diagnostics
      .error("unknown-mode", name.span, fmt::format("no token or skip is in a mode `{}`", name.text))
      .help(suggest_or(name.text, known, fmt::format("give it one: `token TEXT = /.../ in {};`", name.text)));
  return 0;
}

/// Makes a function of the expression after `until`, and gives its position in `Grammar::closings`, counted
/// from 1.
std::uint32_t check_closing(Draft& draft, const syntax::Expression& until) {
  Program& program = draft.grammar.program;
  const Local text = fresh_local(program, "text", build::string(program.types, "")->type);
  VariableScope scope(text);
  const Expr body = draft.typer.check(until, text.type, scope);
  draft.grammar.closings.push_back(draft.typer.add_function("until", {text}, body, until.span));
  return static_cast<std::uint32_t>(draft.grammar.closings.size());
}

ModeChange change_of(const syntax::ModeAction& action) {
  using Written = syntax::ModeAction::Kind;
  if (action.kind == Written::push) return ModeChange::push;
  return action.kind == Written::pop ? ModeChange::pop : ModeChange::switch_to;
}

}  // namespace

void declare_modes(Draft& draft) {
  const auto declare = [&](const syntax::ScanOptions& options) {
    for (const syntax::Name& name : options.modes) {
      if (!find_mode(draft, name.text)) draft.grammar.modes.push_back({name.text, name.span});
    }
  };
  for (const SourceModule& module : draft.modules) {
    for (const syntax::TokenDeclaration& token : module.syntax.tokens) declare(token.options);
    for (const syntax::SkipDeclaration& skip : module.syntax.skips) declare(skip.options);
  }
}

std::vector<std::uint32_t> modes_of(const Draft& draft, const syntax::ScanOptions& options) {
  if (options.modes.empty()) return {0};
  std::set<std::uint32_t> modes;
  for (const syntax::Name& name : options.modes) modes.insert(find_mode(draft, name.text).value());
  return {modes.begin(), modes.end()};
}

void check_scan_options(Draft& draft, const syntax::ScanOptions& options, ScanRule& rule) {
  ScanAction& action = rule.action;
  action.more = options.more.has_value();
  if (options.until) action.closing = check_closing(draft, *options.until);
  if (options.action) action.change = change_of(*options.action);
  if (options.action && options.action->mode) action.mode = resolve_mode(draft, *options.action->mode);
  if (options.excluded) rule.excluded = excluded_class(draft, *options.excluded);
  if (options.closing_excluded) rule.closing_excluded = excluded_class(draft, *options.closing_excluded);
}

void order_scan_rules(Draft& draft) {
  if (!draft.grammar.first_token) return;
  std::map<FileId, std::size_t> files;
  for (const SourceModule& module : draft.modules) files.emplace(module.syntax.file, files.size());
  std::multimap<std::pair<std::size_t, std::uint32_t>, ScanRule*> rules;
  const auto add = [&](ScanRule& rule) {
    rules.emplace(std::pair(files[rule.span.file], rule.span.begin), &rule);
  };
  std::ranges::for_each(draft.grammar.skips, add);
  for (Symbol& symbol : draft.grammar.symbols) std::ranges::for_each(symbol.scan_rules, add);
  std::uint32_t rank = 0;
  for (const auto& [place, rule] : rules) rule->rank = ++rank;
}

void warn_of_unreachable_modes(Draft& draft) {
  const Grammar& grammar = draft.grammar;
  Graph entries(grammar.modes.size());
  for (const ScanRule& skip : grammar.skips) entries[skip.mode].push_back(skip.action.mode);
  for (const Symbol& symbol : grammar.symbols) {
    for (const ScanRule& rule : symbol.scan_rules) entries[rule.mode].push_back(rule.action.mode);
  }

  const std::vector<bool> reachable = reachable_from(entries, 0);
  for (std::size_t index = 1; index < grammar.modes.size(); ++index) {
    const Mode& mode = grammar.modes[index];
    if (reachable[index] || draft.is_stdlib(mode.span)) continue;
    draft.diagnostics
        .warning("unreachable-mode", mode.span,
                 fmt::format("the scanner never enters the mode `{}`", mode.name))
        .help(fmt::format("write `push {0}` or `switch {0}` after a token of a mode that it does enter",
                          mode.name));
  }
}

}  // namespace agw::compiler::check
