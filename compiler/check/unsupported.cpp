#include "compiler/check/unsupported.hpp"

#include <map>
#include <string>

namespace agw::compiler::check {
namespace {

class UnsupportedUses {
 public:
  void see(const syntax::Module& module) {
    for (const auto& layout : module.layouts) add("`layout`", layout.span);
    for (const auto& soft : module.softs) add("a `soft` keyword", soft.span);
    for (const auto& type : module.extern_types) add("an `extern type`", type.span);
    for (const auto& token : module.tokens) see_scanned(token);
    for (const auto& skip : module.skips) see_scanned(skip);

    for (const auto& precedence : module.precedences) {
      for (const auto& symbol : precedence.symbols) see(symbol);
    }
    for (const auto& production : module.productions) {
      for (const auto& alternative : production.alternatives) see(alternative);
    }
  }

  void report(Diagnostics& diagnostics) const {
    for (const auto& [feature, span] : first_uses_) {
      diagnostics.error("unsupported", span, feature + " is not supported by this version of agw");
    }
  }

 private:
  void add(const char* feature, Span span) { first_uses_.emplace(feature, span); }

  template <class TokenOrSkip>
  void see_scanned(const TokenOrSkip& declaration) {
    const syntax::ScanOptions& options = declaration.options;
    if (const auto* literal = std::get_if<syntax::Symbol>(&declaration.definition)) see(*literal);
    if (options.until) add("`until`", options.until->span);
    if (!options.modes.empty()) add("a scanner mode", options.modes.front().span);
    if (options.action) add("a scanner mode", options.action->span);
  }

  void see(const syntax::Symbol& symbol) {
    if (symbol.kind == syntax::Symbol::Kind::caseless_literal) {
      add("a literal with the flag `i`", symbol.span);
    }
  }

  void see(const syntax::Alternative& alternative) {
    for (const syntax::Element& element : alternative.elements) see(element);
    for (const syntax::Symbol& token : alternative.not_followed_by) see(token);
    if (alternative.precedence) see(*alternative.precedence);
  }

  void see(const syntax::Element& element) {
    if (element.separator) see(*element.separator);

    if (const auto* symbol = std::get_if<syntax::Symbol>(&element.atom)) {
      see(*symbol);
    } else if (const auto* group = std::get_if<syntax::Group>(&element.atom)) {
      for (const syntax::Alternative& branch : group->branches) see(branch);
    }
  }

  std::map<std::string, Span> first_uses_;
};

}  // namespace

void refuse_unsupported(const std::vector<SourceModule>& modules, Diagnostics& diagnostics) {
  UnsupportedUses uses;
  for (const SourceModule& module : modules) uses.see(module.syntax);
  uses.report(diagnostics);
}

}  // namespace agw::compiler::check
