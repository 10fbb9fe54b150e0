// Syntax trees and the rewriter, as a program that loads a grammar uses them.
#include <future>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

#include "agw/grammar.hpp"
#include "agw/rewriter.hpp"
#include "tests/support/catch.hpp"

namespace agw::test {
namespace {

constexpr const char* lists = R"(
  token N = /[0-9]+/;
  skip /\s/;
  skip LINE = /#.*/;
  skip LONG = /<=*</ until ">" ++ slice(text, 1, len(text) - 1) ++ ">";
  skip NESTED = "{" push Inside in main, Inside;
  skip "}" pop in Inside;
  skip /[^{}]/ in Inside;
  syn total: int = 0 combine + on List, Item;
  List -> "[" items:Item* %sep "," Nothing "]";
  Item -> N %as Number { total = int(N.text); } | List %as Nested;
  Nothing -> ;
)";

/// Neither the grammar, the parser nor the result outlives this call.
SyntaxTree tree_of(const std::string& text, const char* grammar = lists) {
  auto parser = Grammar::from_text(grammar).parser();
  parser.options().syntax_tree = parser.options().keep_attributes = true;
  return parser.parse(text).syntax_tree();
}

std::string listed(const std::vector<Comment>& comments) {
  std::string text;
  for (const Comment& comment : comments) text.append(comment.name).append("=").append(comment.text) += ';';
  return text;
}

static_assert(std::forward_iterator<SyntaxNodes::Iterator>);
static_assert(std::input_iterator<SyntaxTrees::Iterator>);

}  // namespace

TEST_CASE("a comment is a named skip, with all that its `until` or its mode takes in") {
  const SyntaxTree tree = tree_of("# a\n[ <=< # >> >=> {x{#}y}{} 1] # z");
  CHECK(listed(tree.root().comments()) == "LINE=# a;");
  CHECK(listed(tree.root().child("items")->comments()) == "LONG=<=< # >> >=>;NESTED={x{#}y};NESTED={};");
  CHECK(listed(tree.comments_after()) == "LINE=# z;");
  CHECK(tree.comments().size() == 5);
}

TEST_CASE("the node at an offset is a token, or in skipped text the phrase around it") {
  const SyntaxTree tree = tree_of(" [1,\n [22 , 3]] ");
  CHECK(tree.node_at(8).text() == "22");
  CHECK(tree.node_at(8).line() == 2);
  CHECK(tree.node_at(8).end_column() == 5);
  CHECK(tree.node_at(9).text() == "[22 , 3]");
  CHECK(tree.node_at(9).symbol() == "List");
  CHECK(attributes_of(tree.node_at(9))["total"].literal() == "25");
  for (const std::size_t offset : {0, 4, 15, 16, 1000}) CHECK(tree.node_at(offset) == tree.root());
}

TEST_CASE("the tokens of a layout leave what was skipped to the next token with text") {
  const SyntaxTree tree = tree_of("a:\n  # why\n  b\n", R"(
    token N = /[a-z]/; skip / /; skip NOTE = /#.*/; layout NEWLINE INDENT DEDENT;
    S -> N ":" NEWLINE INDENT inner:S DEDENT | N NEWLINE;)");
  std::string text;
  for (const SyntaxNode token : tree.root().tokens()) text.append(token.before()).append(token.text()) += '|';
  CHECK(text == "a|:|||\n  # why\n  b|||");
  CHECK(tree.after() == "\n");
  CHECK(listed(tree.root().child("inner")->comments()) == "NOTE=# why;");
}

TEST_CASE("a result says which option its trees need") {
  auto parser = Grammar::from_text(lists).parser();
  CHECK_THROWS_WITH(parser.parse("[]").syntax_tree(), ContainsSubstring("options().syntax_tree"));
  parser.options().syntax_tree = true;
  CHECK_THROWS_WITH(parser.parse("[]").count(), ContainsSubstring("options().forest"));
  CHECK_THROWS_WITH(parser.parse("[").syntax_tree(), ContainsSubstring("rejected"));
  const SyntaxTree tree = parser.parse("[]").syntax_tree();
  CHECK_THROWS_WITH(tree.root().attributes(), ContainsSubstring("options().keep_attributes"));
}

TEST_CASE("a deep tree is built, walked and freed without recursion") {
  constexpr std::size_t depth = 100'000;
  const SyntaxTree tree = tree_of(std::string(depth, '[') + std::string(depth, ']'));
  std::size_t left = 0;
  tree.root().visit([](const SyntaxNode&) {},
                    [&](const SyntaxNode& node) { left += node.symbol() == "List"; });
  CHECK(left == depth);
  CHECK(tree.node_at(depth).parent()->text() == "[]");
}

TEST_CASE("threads share a tree, and the indexes that it makes on demand", "[threads]") {
  const SyntaxTree tree = tree_of("[1, <<x>> 2]");
  const auto read = [&] { return listed(tree.node_at(10).parent()->comments()); };
  auto other = std::async(std::launch::async, read);
  CHECK(read() == "LONG=<<x>>;");
  CHECK(other.get() == "LONG=<<x>>;");
}

TEST_CASE("a rewriter changes its nodes and no other byte, whatever the order of the calls") {
  const SyntaxTree tree = tree_of("[1, # one\n 2,[3] ] ");
  const std::vector<SyntaxNode> items = tree.root().children("items");
  const SyntaxNode nothing = *tree.root().child("Nothing");
  Rewriter rewriter(tree);
  CHECK(rewriter.text() == tree.text());

  rewriter.insert_after(nothing, ">");
  rewriter.replace(nothing, "n");
  rewriter.insert_before(nothing, "<");
  rewriter.remove(items[2]);
  rewriter.insert_before(*items[1].next_sibling(), "b");
  rewriter.insert_after(items[1], "a");
  rewriter.replace(items[0], "10");
  rewriter.insert_before(items[0], "0, ");
  CHECK(rewriter.text() == "[0, 10, # one\n 2ab, <n>] ");
  CHECK(rewriter.edits().size() == 8);

  const SyntaxTree other = tree_of("[1]");
  CHECK_THROWS_AS(rewriter.replace(items[0], "again"), std::invalid_argument);
  CHECK_THROWS_AS(rewriter.replace(tree.root(), ""), std::invalid_argument);
  CHECK_THROWS_AS(rewriter.insert_before(tree.node_at(14), "inside"), std::invalid_argument);
  CHECK_THROWS_AS(rewriter.remove(other.root()), std::invalid_argument);
  CHECK_THROWS_AS(rewriter.replace(5, 99, ""), std::invalid_argument);
  CHECK(rewriter.edits().size() == 8);
}

}  // namespace agw::test
