#include <sstream>

#include "tests/workbench/server/served.hpp"

namespace agw::test {
namespace {

const std::string declarations = R"(import std.list;
symbols Phrase = Sum, Term;
syn value: int = 0 on Phrase;
syn tree: Tree = Leaf(1) on Term;
inh depth: int = 0 on Term;
type Tree = Leaf(size: int) | Fork(size: int, parts: list<Tree>);
fun grow(tree: Tree, by: map<int, int>, times: int): Tree = tree;
principle small;
param strict = true;
token NUMBER = /[0-9]+/;
Sum -> first:Term "+" Sum %as Add | Term;
Term -> NUMBER;
)";

TEST_CASE("completion offers what fits, and not what does not") {
  const auto [text, wanted, unwanted] = GENERATE(table<std::string, std::string, std::string>({
      {"$", "token extend Sum", "grow"},
      {"Sum -> Term $", "Sum NUMBER", "grow Phrase value"},
      {"Sum -> Term %$", "prec as", "Sum"},
      {"Sum -> Term { $", "value Term self require", "tree grow"},
      {"Sum -> Term { value = Term.$", "value tree depth text node", "grow Sum"},
      {"Sum -> Term { value = self.v$ };\nTerm -> ;", "value line", "tree"},
      {"Sum -> x:Term | x:Sum { value = x.$; };", "value", "tree"},
      {"Sum -> x:(Term | Sum) { value = x.$; };", "value", "tree"},
      {"Sum -> (x:Term* %sep \",\" { require x.$", "tree", "grow"},
      {"Sum -> NUMBER { value = NUMBER.$ };", "text", "value"},
      {"Sum -> Term { value = Term.tree.$ };", "size", "parts value"},
      {"Sum -> Term { let t = Term.tree; value = if (grow(t, {:}, 1).$", "size", "value"},
      {"Sum -> Term { let t = 1; } | a:Sum { let u = 2; value = $ };", "u a grow len Leaf strict",
       "t Term value"},
      {"Sum -> Term { require $", "small Term", "NUMBER"},
      {"Sum -> Term { let t: $", "Tree int", "grow"},
      {"extend Sum.$", "Add", "Term"},
      {"extend Sum.Add { error \"e\" if first.$", "tree", "Add"},
      {"extend Term { $ }", "tree override", "first"},
      {"extend Sum { value = $ }", "self", "Sum"},
      {"extend Term { value = NUMBER.$ }", "text", "value"},
      {"Sum -> x:Term %as Add | x:Sum; extend Phrase.Add { value = $ }", "self", "x"},
      {"const C = Fork(1, $", "parts grow", "times"},
      {"fragment DIGIT = /x/; token N = /a{D$/;", "DIGIT", "Sum"},
      {"editor $", "hover target", "Sum"},
      {"editor hover Term = self.$", "tree", "Sum"},
      {"fun f(ts: list<Tree>): int = sum([t.$ for t in ts]);", "size", "ts"},
      {"fun f(t: Tree): int = match t { Leaf(a) => a, Fork(b, _) => $", "b t", "a self"},
      {"const C = (fun(leaf: Tree) => le$", "leaf len", "Sum"},
      {"fun f<T>(x: $", "T Tree list", "grow"},
      {"fun f(n: node<Term>): int = n.$", "tree depth parent", "before"},
      {"symbols All = Phrase; fun f(n: node<All>): int = n.$", "value children", "tree"},
      {"Sum -> Term { value = match self.node.parent { some(Term(t)) => t.$", "tree", "size"},
      {"syn n: node<$", "Sum Phrase", "int"},
      {"syn n: int fixpoint 0 on Sum, $", "Term Phrase", "NUMBER int"},
      {"test \"1\" => self.$", "value", "tree"},
      {"test \"1\" with $", "strict", "small"},
      {"test \"1\" => violates $", "small", "strict"},
      {"import std.$", "list tokens", "tests"},
      {"import \"$", "part.ag", "Sum"},
      {"// Term.$", "", "value Term"},
      {"Sum -> \"T$\";", "", "Term"},
  }));
  CAPTURE(text);
  Served served;
  served.folder.write("part.ag", "");
  served.open("main.ag", declarations + text);
  Lines offered;
  for (const JsonView& item : served.ask("completion")["result"]["items"].array())
    offered.push_back(item["label"].string());
  for (const bool is_wanted : {true, false}) {
    std::istringstream words(is_wanted ? wanted : unwanted);
    for (std::string word; words >> word;) {
      CAPTURE(word);
      CHECK(std::ranges::count(offered, word) == (is_wanted ? 1 : 0));
    }
  }
}

TEST_CASE("a completion replaces the word that has been begun") {
  Served served(declarations + "Sum -> `Te$");
  CHECK(served.text_at("main.ag", served.ask("completion")["result"]["items"].array().at(
                                      0)["textEdit"]["range"]) == "`Te");
}

TEST_CASE("signature help marks the parameter at the cursor") {
  const auto [text, parameter] = GENERATE(table<std::string, std::string>({
      {"const C = grow($", "tree: Tree"},
      {"const C = grow(Leaf(1), {1: 2, 3: (4$", "by: map<int, int>"},
      {"const C = grow(Leaf($), {:}, 1);", "size: int"},
      {"Sum -> Term { value = grow(times: $", "times: int"},
      {"const C = int(\"f\", $", "int"},
      {"const C = grow(Leaf(1), {:}, 1)$;", ""},
      {"fun grow($", ""},
      {"Sum -> len ($", ""},
  }));
  CAPTURE(text);
  const JsonView help = Served(declarations + text).ask("signatureHelp")["result"];
  const auto active = [&] {
    return help["signatures"]
        .array()
        .at(0)["parameters"]
        .array()
        .at(help["activeParameter"].count())["label"]
        .string();
  };
  CHECK((help.is_null() ? "" : active()) == parameter);
}

}  // namespace
}  // namespace agw::test
