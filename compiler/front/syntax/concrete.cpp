#include "compiler/front/syntax/concrete.hpp"

#include "compiler/front/syntax/token_parser.hpp"

namespace agw::compiler::syntax {
namespace {

/// It recurses only as deep as the parser has done.
void add_phrase(ConcreteTree& tree, const TokenParser& parser, antlr4::ParserRuleContext* context,
                std::size_t parent) {
  const std::size_t phrase = tree.phrases.size();
  tree.phrases.push_back({parser.getRuleNames()[context->getRuleIndex()], tree.owners.size(), 0, parent});
  for (antlr4::tree::ParseTree* child : context->children) {
    if (auto* part = dynamic_cast<antlr4::ParserRuleContext*>(child)) {
      add_phrase(tree, parser, part, phrase);
    } else {
      tree.owners.push_back(phrase);
    }
  }
  tree.phrases[phrase].end = tree.owners.size();
}

}  // namespace

ConcreteTree concrete_tree(const Tokens& tokens) {
  ConcreteTree tree{.phrases = {{"module", 0, tokens.size(), 0}}};
  TokenParser parser(tokens);
  while (tree.owners.size() + 1 < tokens.size()) {
    parser.restart(tree.owners.size());
    add_phrase(tree, parser, parser.declaration(), 0);
  }
  tree.owners.push_back(0);
  return tree;
}

}  // namespace agw::compiler::syntax
