
#include "tests/compiler/front/syntax/parsed.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::compiler::syntax {
namespace {

Module valid(const std::string& text) {
  Parsed parsed(text);
  REQUIRE(parsed.messages().empty());
  REQUIRE_FALSE(parsed.module.has_syntax_errors);
  return std::move(parsed.module);
}

TEST_CASE("an element keeps its head mark, label, repetition and separator") {
  const Module module =
      valid(R"(S -> ^xs:Item+ %sep "," ~ g:(a { require true; } | ) ? "b"i %error %not "(" X %prec P | ;)");
  const auto& alternatives = module.productions.at(0).alternatives;
  const auto& elements = alternatives.at(0).elements;
  REQUIRE(elements.size() == 4);
  CHECK(elements[0].head);
  CHECK(elements[0].label->text == "xs");
  CHECK(elements[0].repetition == Repetition::one_or_more);
  CHECK(elements[0].separator->text == ",");
  CHECK(elements[1].adjacent);
  CHECK(elements[1].repetition == Repetition::optional);
  CHECK(std::get<Group>(elements[1].atom).branches.at(0).block);
  CHECK(std::get<Group>(elements[1].atom).branches.at(1).elements.empty());
  CHECK_FALSE(elements[2].adjacent);
  CHECK(std::get<Symbol>(elements[2].atom).kind == Symbol::Kind::caseless_literal);
  CHECK(std::holds_alternative<ErrorSymbol>(elements[3].atom));
  CHECK(alternatives[0].not_followed_by.size() == 2);
  CHECK(alternatives[0].precedence->text == "P");
  CHECK(alternatives.at(1).elements.empty());
}

TEST_CASE("an empty alternative points at the mark before it") {
  const Parsed parsed("S -> { n = 1; } | a b { n = 2; } | ;");
  const auto& alternatives = parsed.module.productions.at(0).alternatives;
  CHECK(parsed.sources.text(alternatives.at(0).span) == "->");
  CHECK(parsed.sources.text(alternatives.at(1).span) == "a b");
  CHECK(parsed.sources.text(alternatives.at(2).span) == "|");
}

TEST_CASE("a block holds equations, lets and conditions") {
  const Module module =
      valid(R"(S -> a { self.n = 1; a.m = 2; let (x, y) = p in q; require ecp: x else "no"; };)");
  const auto& statements = module.productions.at(0).alternatives.at(0).block->statements;
  CHECK_FALSE(std::get<Equation>(statements.at(0).node).child);
  CHECK(std::get<Equation>(statements.at(1).node).child->text == "a");
  CHECK(std::get<BinaryExpression>(std::get<Let>(statements.at(2).node).value->node).op ==
        BinaryOperator::in);
  CHECK(std::get<Require>(statements.at(3).node).principle->text == "ecp");
  CHECK(std::get<Require>(statements.at(3).node).message);
}

TEST_CASE("a pattern ends at the first slash that is neither escaped nor in a class") {
  const Module module = valid(R"(skip /\/\*.*?\*\//s; token A = /[/\]]"'#/; /// a comment
                                 skip none; const half = 1 / 2 / 1;)");
  CHECK(std::get<Regex>(module.skips.at(0).definition).source == R"(\/\*.*?\*\/)");
  CHECK(std::get<Regex>(module.skips.at(0).definition).flags == "s");
  CHECK(std::get<Regex>(module.tokens.at(0).definition).source == R"([/\]]"'#)");
  CHECK(std::holds_alternative<NoneLiteral>(module.skips.at(1).definition));
}

TEST_CASE("tokens take modes, actions and closing strings") {
  const Module module = valid(R"ag(token L = /\[/ until "]" ++ text in A, B switch C; token "}" pop;
                                 layout NL IN OUT except "(" ")"; soft "match" "case"i;)ag");
  const ScanOptions& options = module.tokens.at(0).options;
  CHECK(std::get<BinaryExpression>(options.until->node).op == BinaryOperator::concatenate);
  CHECK(options.modes.size() == 2);
  CHECK(options.action->kind == ModeAction::Kind::switch_to);
  CHECK(module.tokens.at(1).options.action->kind == ModeAction::Kind::pop);
  CHECK(module.layouts.at(0).dedent.text == "OUT");
  CHECK(module.softs.at(0).literals.size() == 2);
}

TEST_CASE("types close their brackets and marks next to any other sign") {
  const Module module =
      valid("late syn a: list<list<int>>= [] combine ++ on S; inh b: (int)?\?= none combine max on S, T;");
  const AttributeDeclaration& first = module.attributes.at(0);
  CHECK((first.late && !first.inherited));
  CHECK(first.type.arguments.at(0).arguments.at(0).name.text == "int");
  CHECK(std::get<BinaryOperator>(first.combine->with) == BinaryOperator::concatenate);

  const AttributeDeclaration& second = module.attributes.at(1);
  CHECK(second.inherited);
  CHECK(second.type.arguments.at(0).kind == Type::Kind::optional);
  CHECK(second.type.arguments.at(0).arguments.at(0).name.text == "int");
  CHECK(std::get<Name>(second.combine->with).text == "max");
}

TEST_CASE("types, functions and constants keep their parts") {
  const Module module = valid(R"(type A = B; type C = | D; type E = F(n: int = 0,) | G; extern type Node;
                                 fun id<T>(x: T): T = x; extern fun f(): int?; param p: bool = true;)");
  CHECK(module.types.at(0).alias->name.text == "B");
  CHECK(module.types.at(1).constructors.size() == 1);
  CHECK(module.types.at(2).constructors.at(0).fields.at(0).default_value);
  CHECK(module.extern_types.at(0).name.text == "Node");
  CHECK(module.functions.at(0).type_parameters.at(0).text == "T");
  CHECK_FALSE(module.functions.at(1).body);
  CHECK(module.constants.at(0).is_param);
}

TEST_CASE("the remaining declarations keep their parts") {
  const Module module = valid(R"(
      grammar g; start S; import std.tokens; import "n.ag"; option ignore_case; symbols P = A, B;
      lexicon from = "a" "b" { n = 1; } | "c"; lexicon V from "v.tsv"; lexicon from "w.tsv";
      partition v on A { one: v == 1; many: else; } partition w on A { all: else; };
      prefer min p on S; right "^" NEG; principle ecp "text" weight 2;
      label A = "a" index self.i; label B = index (self.i); label C = none;)");
  CHECK(module.grammars.at(0).name.text == "g");
  CHECK(module.starts.at(0).symbols.at(0).text == "S");
  CHECK(module.imports.at(0).module.at(1).text == "tokens");
  CHECK(module.imports.at(1).path->text == "n.ag");
  CHECK(module.options.at(0).name.text == "ignore_case");
  CHECK(module.symbol_sets.at(0).members.size() == 2);
  CHECK(module.lexicons.at(0).entries.at(0).words.size() == 2);
  CHECK(module.lexicon_tables.at(0).category->text == "V");
  CHECK_FALSE(module.lexicon_tables.at(1).category);
  CHECK(module.partitions.at(0).classes.at(0).test);
  CHECK_FALSE(module.partitions.at(1).classes.at(0).test);
  CHECK_FALSE(module.preferences.at(0).maximum);
  CHECK(module.precedences.at(0).associativity == PrecedenceDeclaration::Associativity::right);
  CHECK(module.principles.at(0).description->text == "text");
  CHECK((module.labels.at(0).text && module.labels.at(0).index));
  CHECK((!module.labels.at(1).text && module.labels.at(1).index));
  CHECK(std::holds_alternative<NoneLiteral>(module.labels.at(2).text->node));
}

TEST_CASE("a test has one of five expectations") {
  const Module module =
      valid(R"(test "a" with x = 1, y = 2 without ecp, case => accepted; test "b" => rejected;
                                 test "c" => 2 trees; test "d" => violates a | b; test "e" => accepted == 2;)");
  CHECK(module.tests.at(0).settings.size() == 2);
  CHECK(module.tests.at(0).without.size() == 2);
  CHECK(std::holds_alternative<ExpectAccepted>(module.tests.at(0).expectation));
  CHECK(std::holds_alternative<ExpectRejected>(module.tests.at(1).expectation));
  CHECK(std::get<ExpectTrees>(module.tests.at(2).expectation).count == "2");
  CHECK(std::get<ExpectViolation>(module.tests.at(3).expectation).principles.size() == 2);
  CHECK(std::holds_alternative<ExpectTrue>(module.tests.at(4).expectation));
}

TEST_CASE("every keyword that is not reserved is free as a name") {
  std::istringstream keywords(
      "editor extend fixpoint override thread warning "
      "accepted as combine const end error except extern from fun grammar import index infinite inh label "
      "late "
      "layout "
      "left lexicon max min more nonassoc not on option param partition pop prec prefer principle push "
      "rejected "
      "right "
      "sep skip soft start switch symbols syn test token tree trees type until violates weight with without");
  for (std::string keyword; keywords >> keyword;) {
    std::string text =
        "@ -> @:@ @* %sep @ %prec @ { @ = @.@ / @(@: @) / 2; }; syn @: @ = @ combine @ on @;\n"
        "type @ = @(@: @); token @ = /a/ in @ push @; lexicon @ from \"f\"; S -> a\n@ b;";
    for (std::size_t at = 0; (at = text.find('@')) != std::string::npos;) text.replace(at, 1, keyword);
    INFO(text);
    CHECK(valid(text).productions.at(0).left.text == keyword);
  }
}

TEST_CASE("long flat lists are not nesting") {
  const Module module =
      valid("const c = [" + test::times(100'000, "1, ") + "]; S -> a" + test::times(29'999, " | a") + ";");
  CHECK(std::get<ListExpression>(module.constants.at(0).value->node).elements.size() == 100'000);
  CHECK(module.productions.at(0).alternatives.size() == 30'000);
}

TEST_CASE("nesting just under the limit is read") {
  constexpr int depth = max_depth - 10;
  const Module module = valid("const a = " + test::times(depth, "(") + "1" + test::times(depth, ")") + ";" +
                              "const b = " + test::times(depth, "f(") + test::times(depth, ")") + ";" +
                              "const c = " + test::times(depth, "if a then b else ") + "1;");
  CHECK(module.constants.size() == 3);
}

}  // namespace
}  // namespace agw::compiler::syntax
