// Where the damage of a mended input goes in its tree. The repairs here are made by hand.
#include <memory>
#include <string>

#include "agw/syntax_tree.hpp"
#include "runtime/forest/forest.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {

TEST_CASE("deleted text lies between the phrases around it, and keeps the names of their children apart") {
  GrammarParser parser(
      R"(token N = /[0-9]/; List -> "[" items:Item+ %sep "," last:End "]"; Item -> n:N; End -> ;)");
  const Input damaged("$ [1 ? 2 ?]7");
  const Parse parse = parser.parse("  [1,  2  ] ", {.syntax_tree = true});
  const std::uint32_t number = Scanner(parser.tables().scanner, "7").next().kind;

  const auto forest = std::make_shared<Forest>(*parse.forest);
  forest->tokens[2] = {4, 4};
  forest->mending = {.insertions = {2},
                     .deletions = {{0, {0, 1, Token::lexical_error}},
                                   {3, {5, 6, Token::lexical_error}},
                                   {4, {9, 10, Token::lexical_error}},
                                   {5, {11, 12, number}}}};
  const SyntaxTree tree = SyntaxTrees(forest, parser.tables(), damaged).front();

  std::string outline;
  std::string text;
  tree.root().visit(
      [&](const SyntaxNode& node) {
        outline.append(" ").append(node.name()).append(node.name().empty() ? "" : ":").append(node.symbol());
        outline += node.is_missing() ? "!" : node.is_token() ? "" : "(";
        if (node.is_token()) text.append(node.before()).append(node.text());
      },
      [&](const SyntaxNode& node) { outline += node.is_token() ? "" : ")"; });
  CHECK(outline ==
        R"x( List( %error( %unknown) "[" items:Item( n:N) ","! %error( %unknown) items:Item( n:N))x"
        R"x( %error( %unknown) last:End() "]" %error( N)))x");
  CHECK(text.append(tree.after()) == damaged.view());
  CHECK(tree.node_at(5).parent()->is_error());
  CHECK(tree.root().child("last")->offset() == 10);
}

}  // namespace agw::test
