#include "compiler/front/check/productions/block_scope.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/function_values.hpp"
#include "compiler/forms/expression/node_types.hpp"
#include "compiler/front/check/productions/inherited_equations.hpp"
#include "compiler/front/check/productions/threading.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::uint32_t most_open_lets = 100;

/// What every symbol has, in the order of `Place`.
const std::vector<std::string> symbol_places(place_names, place_names + static_cast<int>(Place::source));

TypeId type_of(TypeTable& types, Place place) {
  const TypeId integer = intern_type(types, TypeKind::integer);
  const TypeId string = intern_type(types, TypeKind::string);
  if (place == Place::span) return intern_type(types, TypeKind::tuple, {integer, integer});
  if (place == Place::comments) return intern_type(types, TypeKind::list, {string});
  return place == Place::text || place == Place::before ? string : integer;
}

Expr read_let(const Block& block, std::uint32_t index, Span span) {
  const BlockDefinition& definition = block.definitions[index];
  if (definition.branch != Children::whole) return build::with_span(build::local(definition.local), span);
  return build::defined(index, {definition.value->type, definition.name, span});
}

void define_let(Block& block, std::uint32_t index, Expr value) {
  BlockDefinition& definition = block.definitions[index];
  if (definition.branch != Children::whole) {
    definition.local = fresh_local(block.draft.grammar.program, definition.name, value->type);
  }
  if (block.draft.index && definition.is_named && definition.let)
    block.draft.index->set_type(definition.span, block.draft.grammar.program.types, value->type);
  definition.value = std::move(value);
}

Expr value_of_let(Block& block, BlockDefinition& subject) {
  Typer& typer = block.draft.typer;
  if (block.open_lets > most_open_lets) {
    block.draft.diagnostics
        .error("deep-lets", subject.span,
               fmt::format("more than {} `let`s in a row each read one that stands later", most_open_lets))
        .help("no option raises this limit; write each `let` before those that read it");
    return typer.invalid();
  }
  BlockScope scope(block, subject.branch, subject.reads);
  if (subject.inherited_equation)
    return typer.check(*subject.inherited_equation->value,
                       block.draft.grammar.attributes[subject.attribute].type, scope);
  const syntax::Let& let = *subject.let;
  return let.type ? typer.check(*let.value, typer.resolve(*let.type), scope) : typer.infer(*let.value, scope);
}

}  // namespace

Expr read_place(TypeTable& types, const NamedChild& child, const std::string& owner,
                const std::string& member, Span span) {
  const auto found = std::find(symbol_places.begin(), symbol_places.end(), member);
  if (found == symbol_places.end()) return nullptr;

  const auto place = static_cast<Place>(found - symbol_places.begin());
  if (place == Place::node) return nullptr;
  const TypeId type = type_of(types, place);
  return build::place(child.name, place, {lifted_type(types, type, child.shape), owner + "." + member, span});
}

Expr read_node(Draft& draft, const NamedChild& child, SymbolId left, const std::string& owner, Span span) {
  std::set<std::string> symbols;
  if (child.name == self_name) symbols.insert(draft.grammar.symbols[left].name);
  for (const Element* element : child.elements) {
    if (element->symbol && draft.grammar.symbols[element->symbol].kind == SymbolKind::nonterminal) {
      symbols.insert(draft.grammar.symbols[element->symbol].name);
      continue;
    }
    draft.diagnostics
        .error("not-a-phrase", span,
               fmt::format("`{}` is a {}, and only a phrase has a node", owner,
                           element->symbol ? "token" : "group"))
        .help(fmt::format("read `{}.span`, or give it a symbol of its own", owner));
    return draft.typer.invalid();
  }
  TypeTable& types = draft.grammar.program.types;
  const TypeId type = lifted_type(types, node_type(types, symbols), child.shape);
  return build::place(child.name, Place::node, {type, owner + ".node", span});
}

void check_let(Block& block, std::uint32_t definition) {
  const syntax::Let* let = block.definitions[definition].let;
  const std::uint32_t subject = block.definitions[definition].subject;
  const bool is_like_let = let || block.definitions[definition].branch != Children::whole;
  if (!is_like_let || std::exchange(block.definitions[subject].started, true)) return;

  ++block.open_lets;
  define_let(block, subject, value_of_let(block, block.definitions[subject]));
  --block.open_lets;
  if (block.definitions[subject].is_named) return;

  std::uint32_t variable = subject;
  const Expr whole = read_let(block, subject, let->value->span);
  for (Binding& binding : block.draft.typer.destructure(let->pattern, whole)) {
    define_let(block, ++variable, std::move(binding.value));
  }
}

Expr read_attribute(Block& block, const NamedChild& child, const std::string& attribute, std::string spelling,
                    Span span) {
  Draft& draft = block.draft;
  AttributeId id;
  for (const Element* element : child.elements) {
    id = draft.find_attribute(element->symbol, attribute);
    draft.attribute_is_read[id] = true;
    block.child_reads.emplace(element, id);
  }
  const TypeId type =
      lifted_type(draft.grammar.program.types, draft.grammar.attributes[id].type, child.shape);
  return build::child(child.name, id, {type, std::move(spelling), span});
}

Expr BlockScope::member(const std::string& owner, const std::string& member, Span span) {
  if (owner == "self") return read_self(member, span);

  const NamedChild* child = block_.children.find(owner, branch_, span);
  if (!child) return nullptr;
  return child->elements.empty() ? draft_.typer.invalid() : read_child(*child, owner, member, span);
}

void BlockScope::index_member(const syntax::Name& owner, const syntax::Name& member) {
  if (owner.text == "self") return draft_.index_attribute(block_.left, member);
  // The span is the one that `member` passed, so that an error of this second lookup merges with the first.
  const Span whole{owner.span.file, owner.span.begin, member.span.end};
  block_.children.index_use(owner, *block_.children.find(owner.text, branch_, whole), &member);
}

Expr BlockScope::read_self(const std::string& member, Span span) {
  if (const AttributeId inherited = draft_.find_inherited(block_.left, member))
    return read_inherited(draft_, inherited, span);
  const AttributeId attribute = draft_.find_attribute(block_.left, member);
  if (!attribute) {
    if (draft_.may_hide_place(member)) return draft_.typer.invalid();
    if (member == "node") return read_node(draft_, {self_name}, block_.left, "self", span);
    if (Expr place = read_place(draft_.grammar.program.types, {self_name}, "self", member, span))
      return place;
    draft_.report_missing_attribute(block_.left, member, span, symbol_places);
    return draft_.typer.invalid();
  }

  const std::uint32_t position = draft_.facts[block_.left].attribute_positions.at(member);
  draft_.attribute_is_read[attribute] = true;
  draft_.read_through_self.emplace(block_.left, attribute);
  reads_.push_back(position);
  return build::defined(position, {draft_.grammar.attributes[attribute].type, "self." + member, span});
}

Expr BlockScope::read_child(const NamedChild& child, const std::string& owner, const std::string& member,
                            Span span) {
  const auto attribute_of = [&](const Element* element) {
    return element->symbol ? draft_.find_attribute(element->symbol, member) : AttributeId();
  };
  const auto has_it = [&](const Element* element) { return static_cast<bool>(attribute_of(element)); };
  const std::vector<const Element*>& elements = child.elements;

  const auto is_undefined = [&](const Element* element) {
    return element->symbol && draft_.facts[element->symbol].undefined;
  };
  if (std::any_of(elements.begin(), elements.end(), is_undefined)) return draft_.typer.invalid();

  if (std::none_of(elements.begin(), elements.end(), has_it)) {
    const SymbolId first = elements.front()->symbol;
    if (const AttributeId inherited = first ? draft_.find_inherited(first, member) : AttributeId()) {
      if (Expr threaded = read_incoming(block_, child, member, owner + "." + member, span)) return threaded;
      return read_inherited_value(block_, branch_, child, owner, inherited, span, reads_);
    }
    if (draft_.may_hide_place(member)) return draft_.typer.invalid();
    if (member == "node") return read_node(draft_, child, block_.left, owner, span);
    if (Expr place = read_place(draft_.grammar.program.types, child, owner, member, span)) return place;
  }
  if (const auto lacking = std::find_if_not(elements.begin(), elements.end(), has_it);
      lacking != elements.end()) {
    report_lack(**lacking, owner, member, span);
    return draft_.typer.invalid();
  }

  const TypeId type = draft_.grammar.attributes[attribute_of(elements.front())].type;
  for (const Element* element : elements) {
    const TypeId other = draft_.grammar.attributes[attribute_of(element)].type;
    if (!draft_.types_clash(type, other)) continue;
    draft_.diagnostics
        .error("uneven-attribute", span,
               fmt::format("`{}.{}` has different types in two branches", owner, member))
        .note(elements.front()->span, fmt::format("here it is `{}`", draft_.type_text(type)))
        .note(element->span, fmt::format("and here it is `{}`", draft_.type_text(other)))
        .help("give the two children different labels");
    return draft_.typer.invalid();
  }
  return read_attribute(block_, child, member, owner + "." + member, span);
}

void BlockScope::report_lack(const Element& element, const std::string& owner, const std::string& member,
                             Span span) {
  if (element.symbol) return draft_.report_missing_attribute(element.symbol, member, span, symbol_places);
  draft_.diagnostics
      .error("attribute-of-group", span,
             fmt::format("`{}` names a group, which has no attribute `{}`", owner, member))
      .note(element.span, "a group has only its `text` and its position")
      .help("put the label on a symbol within the group");
}

Expr BlockScope::variable(const std::string& name, Span span) {
  auto found = block_.variables.find({branch_, name});
  if (found == block_.variables.end()) found = block_.variables.find({Children::whole, name});
  if (found == block_.variables.end()) return nullptr;

  const std::uint32_t index = found->second;
  if (draft_.index) draft_.index->refer(span, block_.definitions[index].span);
  check_let(block_, index);
  block_.definitions[index].is_read = true;
  reads_.push_back(index);
  // Only a `let` on a cycle still has no value, and ordering the definitions reports that.
  return block_.definitions[index].value ? read_let(block_, index, span) : draft_.typer.invalid();
}

/// A `let` that has not been checked yet counts if its text shows that it is a function.
bool BlockScope::holds_function(const std::string& name) const {
  auto found = block_.variables.find({branch_, name});
  if (found == block_.variables.end()) found = block_.variables.find({Children::whole, name});
  if (found == block_.variables.end()) return false;

  const BlockDefinition& definition = block_.definitions[found->second];
  if (definition.value) return is_function_type(draft_.grammar.program.types[definition.value->type]);
  if (definition.subject != found->second || definition.started) return false;
  const syntax::Let& let = *definition.let;
  return let.type ? let.type->kind == syntax::Type::Kind::function
                  : std::holds_alternative<syntax::LambdaExpression>(let.value->node);
}

bool BlockScope::explain(const std::string& name, Span span) {
  const auto report = [&](const char* code, const char* message, std::string remedy) {
    draft_.diagnostics.error(code, span, fmt::format("`{}` {}", name, message)).help(std::move(remedy));
    return true;
  };

  const std::vector<std::string> known = owners();
  if (std::find(known.begin(), known.end(), name) != known.end()) {
    return report("child-as-value", "is a symbol, not a value",
                  fmt::format("read one of its attributes, or `{}.text`", name));
  }
  if (draft_.find_attribute(block_.left, name) || draft_.find_inherited(block_.left, name) ||
      std::find(symbol_places.begin(), symbol_places.end(), name) != symbol_places.end()) {
    return report(
        "bare-attribute", "is an attribute, so it must say whose it is",
        fmt::format("write `self.{0}` for that of the left side, or `child.{0}` for a child's", name));
  }

  const SymbolId symbol = draft_.find_symbol(name);
  if (!symbol) return false;
  if (block_.children.has_undefined_symbol() || draft_.facts[symbol].undefined) return true;

  std::vector<std::string> children = block_.children.names();
  std::string remedy =
      children.empty() ? "it has no child with a name" : "its children are " + quoted_list(children);
  if (symbol == block_.left) remedy = "the left side is called `self`";
  report("not-a-child", "is not a child of this production", std::move(remedy));
  if (block_.is_in_extension(span))
    draft_.diagnostics.last().note(block_.written.span, "this alternative is extended");
  return true;
}

std::vector<std::string> BlockScope::variables() const {
  std::vector<std::string> names;
  for (const auto& [key, index] : block_.variables) {
    if (key.first == branch_ || key.first == Children::whole) names.push_back(key.second);
  }
  return names;
}

std::vector<std::string> BlockScope::owners() const {
  std::vector<std::string> names = block_.children.names();
  names.push_back("self");
  return names;
}

}  // namespace agw::compiler::check
