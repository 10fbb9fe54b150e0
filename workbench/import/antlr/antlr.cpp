// Converts an ANTLR 4 grammar: the stages of this folder, in order.
#include <algorithm>

#include "workbench/import/antlr/load.hpp"
#include "workbench/import/antlr/names.hpp"
#include "workbench/import/antlr/productions.hpp"
#include "workbench/import/antlr/tokens.hpp"

namespace agw::workbench::foreign {
namespace antlr {
namespace {

/// ANTLR names none. A rule that ends in `EOF` is meant to be one.
void choose_start(const File& grammar, Conversion& conversion) {
  if (grammar.kind == File::Kind::lexer) {
    conversion.fail(grammar.name.span, "a lexer grammar has no parser rules",
                    "import the parser grammar whose `tokenVocab` names this one");
  }
  const auto ends_input = [](const Sequence& branch) {
    return !branch.empty() && branch.back().kind == Element::Kind::end;
  };
  std::vector<Name> defined;
  Name whole_input;
  for (const Rule& rule : grammar.parser_rules) {
    defined.push_back(rule.name);
    if (whole_input.text.empty() && std::ranges::all_of(rule.body.branches, ends_input))
      whole_input = rule.name;
  }
  conversion.choose_start(defined, whole_input);
}

void declare_options(const Vocabulary& vocabulary, Conversion& conversion) {
  std::vector<Outline::Declaration>& declarations = conversion.outline.declarations;
  if (vocabulary.ignores_case()) declarations.push_back({"option ignore_case;"});
  if (conversion.keeps_every_parse) {
    declarations.push_back({"option first_token;", "As in ANTLR, the first of tied tokens wins."});
  } else {
    declarations.push_back(
        {"option first_token, first_alternative;",
         "As in ANTLR, the first of tied tokens wins, and the first alternative that fits."});
  }
}

}  // namespace
}  // namespace antlr

void convert_antlr(Conversion& conversion) {
  const antlr::File grammar = antlr::load_grammar(conversion);
  antlr::choose_start(grammar, conversion);
  antlr::check_names(grammar, conversion);

  antlr::Vocabulary vocabulary(grammar, conversion);
  conversion.outline.name = grammar.name.text;
  conversion.outline.heading = grammar.heading;
  conversion.outline.tokens_come_last = true;
  antlr::declare_options(vocabulary, conversion);
  antlr::convert_lexer_rules(grammar, vocabulary, conversion);
  antlr::convert_parser_rules(grammar, vocabulary, conversion);
}

}  // namespace agw::workbench::foreign
