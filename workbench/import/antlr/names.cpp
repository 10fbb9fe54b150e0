#include "workbench/import/antlr/names.hpp"

#include <fmt/core.h>

#include <set>

#include "runtime/base/text/suggest.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

class NameChecker {
 public:
  NameChecker(const File& grammar, const Conversion& conversion)
      : grammar_(grammar), conversion_(conversion) {
    for (const Rule& rule : grammar.parser_rules) parser_rules_.insert(rule.name.text);
    for (const Rule& rule : grammar.lexer_rules) lexer_rules_.insert(rule.name.text);
    for (const Name& mode : grammar.modes) modes_.insert(mode.text);
    tokens_ = lexer_rules_;
    for (const Name& token : grammar.declared_tokens) {
      if (is_token_name(token.text)) tokens_.insert(token.text);
    }
  }

  void check() {
    for (const Rule& rule : grammar_.parser_rules) {
      for_each_part(rule.body, [&](const Element& element) {
        if (element.kind != Element::Kind::name) return;
        if (is_token_name(element.text)) {
          tokens_.insert(element.text);
        } else {
          require_among(parser_rules_, {element.text, element.span}, "rule");
        }
      });
    }
    for (const Rule& rule : grammar_.lexer_rules) {
      for_each_part(rule.body, [&](const Element& element) {
        if (element.kind == Element::Kind::name)
          require_among(lexer_rules_, {element.text, element.span}, "rule");
      });
      for (const Command& command : rule.commands) check_command(command);
    }
    conversion_.stop_after_errors(1);
  }

 private:
  using Names = std::set<std::string>;

  void check_command(const Command& command) const {
    const auto& [name, argument] = command;
    const Names plain{"skip", "more", "popMode"};
    if (!require_among({"skip", "more", "popMode", "mode", "pushMode", "type", "channel"}, name, "command"))
      return;
    if (plain.contains(name.text) != argument.text.empty()) {
      conversion_.fail(name.span,
                       fmt::format("`{}` takes {} argument", name.text, argument.text.empty() ? "an" : "no"),
                       "write commands as in `-> channel(HIDDEN), popMode`");
    }
    if (name.text == "type") require_among(tokens_, argument, "token");
    if ((name.text == "mode" || name.text == "pushMode") && argument.text != "0")
      require_among(modes_, argument, "mode");
  }

  bool require_among(const Names& known, const Name& name, std::string_view noun) const {
    if (known.contains(name.text)) return true;
    conversion_.diagnostics
        .error("import-error", name.span, fmt::format("there is no {} `{}`", noun, name.text))
        .help(suggest_or(name.text, std::vector(known.begin(), known.end()),
                         "define it, or check its spelling"));
    conversion_.stop_after_errors(most_errors);
    return false;
  }

  const File& grammar_;
  const Conversion& conversion_;
  Names parser_rules_;
  Names lexer_rules_;
  Names tokens_;
  Names modes_{std::string(default_mode)};
};

}  // namespace

void check_names(const File& grammar, const Conversion& conversion) {
  NameChecker(grammar, conversion).check();
}

}  // namespace agw::workbench::foreign::antlr
