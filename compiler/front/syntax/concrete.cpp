#include "compiler/front/syntax/concrete.hpp"

#include "compiler/front/syntax/token_parser.hpp"

namespace agw::compiler::syntax {
namespace {

/// It recurses only as deep as the parser has done.
void add_phrase(ConcreteTree& tree, const Tokens& tokens, const TokenParser& parser, const Phrase& context,
                std::size_t parent) {
  const auto position = [&](const antlr4::Token* token) {
    return static_cast<std::size_t>(&TokenView::behind(token) - tokens.data());
  };
  const std::size_t phrase = tree.phrases.size();
  tree.phrases.push_back({parser.getRuleNames()[context.rule], tree.owners.size(), 0, parent});
  for (const Phrase* part = context.first_part; part != nullptr; part = part->next) {
    tree.owners.resize(position(part->start), phrase);
    add_phrase(tree, tokens, parser, *part, phrase);
  }
  // A rule that takes no token stops at the token before it.
  tree.owners.resize(position(context.stop) + 1, phrase);
  tree.phrases[phrase].end = tree.owners.size();
}

}  // namespace

ConcreteTree concrete_tree(const Tokens& tokens) {
  ConcreteTree tree{.phrases = {{"module", 0, tokens.size(), 0}}};
  TokenParser parser(tokens);
  while (tree.owners.size() + 1 < tokens.size()) {
    parser.restart(tree.owners.size());
    add_phrase(tree, tokens, parser, *parser.declaration(), 0);
  }
  tree.owners.push_back(0);
  return tree;
}

}  // namespace agw::compiler::syntax
