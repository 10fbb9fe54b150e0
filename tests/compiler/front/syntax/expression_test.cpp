
#include "tests/compiler/front/syntax/parsed.hpp"
#include "tests/support/catch.hpp"

namespace agw::compiler::syntax {
namespace {

/// Writes expressions and patterns with every node in parentheses, so that their shape shows.
struct Shape {
  std::string operator()(const Expression& expression) const { return std::visit(*this, expression.node); }
  std::string operator()(const Pattern& pattern) const { return std::visit(*this, pattern.node); }
  std::string operator()(const Name& name) const { return name.text; }
  std::string operator()(const char* text) const { return text; }

  template <typename Node>
  std::string operator()(const std::shared_ptr<const Node>& node) const {
    return node ? (*this)(*node) : "";
  }

  template <typename Node>
  std::string operator()(const std::optional<Node>& node) const {
    return node ? (*this)(*node) : "";
  }

  template <typename Node>
  std::string operator()(const std::vector<Node>& nodes) const {
    std::string text;
    for (const Node& node : nodes) text = words(text, (*this)(node));
    return text;
  }

  std::string operator()(const IntLiteral& node) const { return node.digits; }
  std::string operator()(const FloatLiteral& node) const { return std::to_string(node.value); }
  std::string operator()(const StringLiteral& node) const { return '<' + node.value + '>'; }
  std::string operator()(const BoolLiteral& node) const { return node.value ? "yes" : "no"; }
  std::string operator()(const NoneLiteral& /*node*/) const { return "NONE"; }
  std::string operator()(const NameExpression& node) const { return node.name.text; }
  std::string operator()(const SelfExpression& /*node*/) const { return "SELF"; }
  std::string operator()(const FieldExpression& node) const { return list(".", node.object, node.field); }
  std::string operator()(const IndexExpression& node) const { return list("at", node.object, node.index); }
  std::string operator()(const Argument& node) const {
    return node.name ? list(":", node.name, node.value) : (*this)(node.value);
  }
  std::string operator()(const CallExpression& node) const {
    return list(node.callee, node.arguments, node.base ? ".." : "", node.base);
  }
  std::string operator()(const ApplyExpression& node) const {
    return list("apply", node.callee, node.arguments);
  }
  std::string operator()(const LambdaParameter& node) const {
    return node.name.text + (node.type ? ":" : "");
  }
  std::string operator()(const LambdaExpression& node) const {
    return list("lambda", node.parameters, node.body);
  }
  std::string operator()(const UnaryExpression& node) const {
    return list(node.op == UnaryOperator::negate ? "neg" : "not", node.operand);
  }
  std::string operator()(const BinaryExpression& node) const {
    return list(node.left, spelling(node.op), node.right);
  }
  std::string operator()(const IfExpression& node) const {
    return list("if", node.condition, node.then_value, node.else_value);
  }
  std::string operator()(const LetExpression& node) const {
    return list("let", node.pattern, node.value, node.body);
  }
  std::string operator()(const MatchArm& node) const {
    return list(node.pattern, node.guard, "=>", node.value);
  }
  std::string operator()(const MatchExpression& node) const { return list("match", node.subject, node.arms); }
  std::string operator()(const TupleExpression& node) const { return list("tuple", node.elements); }
  std::string operator()(const ListExpression& node) const { return list("list", node.elements); }
  std::string operator()(const SetExpression& node) const { return list("set", node.elements); }
  std::string operator()(const MapEntry& node) const { return list(node.key, node.value); }
  std::string operator()(const MapExpression& node) const { return list("map", node.entries); }
  std::string operator()(const Clause& node) const {
    return list(node.pattern ? "for" : "if", node.pattern, node.expression);
  }
  std::string operator()(const Comprehension& node) const {
    return list(std::array{"list-of", "set-of", "map-of"}[static_cast<int>(node.kind)], node.key, node.value,
                node.clauses);
  }

  std::string operator()(const WildcardPattern& /*node*/) const { return "ANY"; }
  std::string operator()(const NamePattern& node) const { return node.name.text; }
  std::string operator()(const FieldPattern& node) const {
    return node.name ? list(":", node.name, node.pattern) : (*this)(node.pattern);
  }
  std::string operator()(const ConstructorPattern& node) const {
    return list(node.name, node.fields, node.has_rest ? ".." : "");
  }
  std::string operator()(const TuplePattern& node) const { return list("tuple", node.elements); }
  std::string operator()(const ListPattern& node) const {
    return list("list", node.before, node.rest ? ".." : "", node.rest, node.after);
  }
  std::string operator()(const OrPattern& node) const { return list("or", node.alternatives); }

  static std::string words(const std::string& first, const std::string& second) {
    return first.empty() || second.empty() ? first + second : first + ' ' + second;
  }

  template <typename... Parts>
  std::string list(const Parts&... parts) const {
    std::string text;
    ((text = words(text, (*this)(parts))), ...);
    return '(' + text + ')';
  }
};

void check_shapes(std::initializer_list<std::pair<std::string, std::string>> rows) {
  for (const auto& [text, shape] : rows) {
    const Parsed parsed("const c = " + text + ";");
    INFO(text);
    REQUIRE(parsed.messages().empty());
    CHECK(Shape{}(parsed.module.constants.at(0).value) == shape);
  }
}

TEST_CASE("`fun` opens a function value only where it cannot be a name before the arrow of an arm") {
  check_shapes({
      {"fun(x, y: int) => x + y", "(lambda x y: (x + y))"},
      {"f(fun() => 1, 2)", "(f (lambda 1) 2)"},
      {"f(1)(2).g(3)", "(apply (. (apply (f 1) 2) g) 3)"},
      {"(f)(1)", "(apply f 1)"},
      {"fun(x)", "(fun x)"},
      {"match a { fun(x) => 1, b if fun(b) => 2 }", "(match a ((fun x) => 1) (b (fun b) => 2))"},
      {"match a { b => fun(x) => {1: fun(y) => y} }", "(match a (b => (lambda x (map (1 (lambda y y))))))"},
  });
}

TEST_CASE("operators bind and group as the language says") {
  check_shapes({
      {"a || b && c == d ?? e | f & g ++ h + i * -j",
       "(a || (b && (c == (d ?? (e | (f & (g ++ (h + (i * (neg j))))))))))"},
      {"-a * b + c ++ d & e | f ?? g >= h && i || j",
       "((((((((((neg a) * b) + c) ++ d) & e) | f) ?? g) >= h) && i) || j)"},
      {"a - b - c", "((a - b) - c)"},
      {"a / b / c % d", "(((a / b) / c) % d)"},
      {"a ?? b ?? c", "(a ?? (b ?? c))"},
      {"!a.b[0] in c", "((not (at (. a b) 0)) in c)"},
      {"(a + b) * c", "((a + b) * c)"},
      {"(a < b) == c", "((a < b) == c)"},
      {"a<-1", "(a < (neg 1))"},
      {"n %precision + skip / token / 2", "((n % precision) + ((skip / token) / 2))"},
  });
}

TEST_CASE("`if` and `let` reach as far to the right as they can") {
  check_shapes({
      {"if a then b else c || d", "(if a b (c || d))"},
      {"1 + if a then b else c + 2", "(1 + (if a b (c + 2)))"},
      {"if a then b else if c then d else e", "(if a b (if c d e))"},
      {"let x = a in x in b", "(let x a (x in b))"},
      {"let x = (a in b) in x", "(let x (a in b) x)"},
      {"let x = let y = 1 in y in x", "(let x (let y 1 y) x)"},
      {"let (a, _): (int, int) = p in a", "(let (tuple a ANY) p a)"},
  });
}

TEST_CASE("literals come with their values") {
  check_shapes({
      {"[007, 0, 0xFF, 0x10000000000000000]", "(list 7 0 255 18446744073709551616)"},
      {"[0.5, 1e-3, 2E2]", "(list 0.500000 0.001000 200.000000)"},
      {"[1e999, -1e999]", "(list inf (neg inf))"},
      {R"("\n\t\r\\\"\u{e9}\u{1F600}日")", "<\n\t\r\\\"é😀日>"},
      {"(true, false, none, self,)", "(tuple yes no NONE SELF)"},
      {R"("x"in xs)", "(<x> in xs)"},
      {"`a b` + größe' + हिन्दी", "((a b + größe') + हिन्दी)"},
  });
}

TEST_CASE("collections, comprehensions and calls keep their parts") {
  check_shapes({
      {"([], {}, {:}, {a,}, {a: 1, b: 2,})", "(tuple (list) (set) (map) (set a) (map (a 1) (b 2)))"},
      {"[x for (x, y) in a if x in b for z in y]", "(list-of x (for (tuple x y) a) (if (x in b)) (for z y))"},
      {"{x for x in a} | {x: 1 for x in a}", "((set-of x (for x a)) | (map-of x 1 (for x a)))"},
      {"Gap(1, crossed: g.crossed, ..g)", "(Gap 1 (: crossed (. g crossed)) .. g)"},
      {"f()", "(f)"},
  });
}

TEST_CASE("patterns take every form") {
  check_shapes({
      {"match e { A | B(_, ..) if c => 1, C(left: some(x)) => 2, }",
       "(match e ((or A (B ANY ..)) c => 1) ((C (: left (some x))) => 2))"},
      {"match e { [] => 0, [x, ..r] => 1, [..i, l] => 2, [a, .., z] => 3 }",
       "(match e ((list) => 0) ((list x .. r) => 1) ((list .. i l) => 2) ((list a .. ANY z) => 3))"},
      {R"(match e { (-1, -0, -0.5, "s", true, none, (x)) => 0 })",
       "(match e ((tuple -1 0 -0.500000 <s> yes NONE x) => 0))"},
  });
}

TEST_CASE("an expression's span covers the parentheses of its operands") {
  const Parsed parsed("const c = (a + b) * -(c);");
  const Expression& product = *parsed.module.constants.at(0).value;
  CHECK(parsed.sources.text(product.span) == "(a + b) * -(c)");
  CHECK(parsed.sources.text(std::get<BinaryExpression>(product.node).left->span) == "a + b");
  CHECK(parsed.sources.text(std::get<BinaryExpression>(product.node).right->span) == "-(c)");
}

TEST_CASE("a cell is read alone, and its errors point into its file") {
  Sources sources;
  Diagnostics diagnostics;
  const FileId file = sources.add("t.tsv", "w\t[1, 2]\t1 +\t1 2");
  CHECK(Shape{}(parse_expression(sources, {file, 2, 8}, diagnostics)) == "(list 1 2)");
  CHECK(diagnostics.error_count() == 0);

  CHECK_FALSE(parse_expression(sources, {file, 9, 12}, diagnostics));
  CHECK_FALSE(parse_expression(sources, {file, 13, 16}, diagnostics));
  CHECK_FALSE(parse_expression(sources, {file, 1, 1}, diagnostics));
  CHECK_THAT(render(diagnostics, sources),
             ContainsSubstring("t.tsv:1:13: error: expected an expression, found the end of the value") &&
                 ContainsSubstring(
                     "t.tsv:1:16: error: expected an operator or the end of the value, found the number 2"));
}

}  // namespace
}  // namespace agw::compiler::syntax
