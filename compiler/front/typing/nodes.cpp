#include "compiler/front/typing/nodes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "agw/node.hpp"
#include "compiler/front/typing/declare_types.hpp"
#include "compiler/front/typing/environment.hpp"
#include "compiler/front/typing/typer.hpp"
#include "compiler/front/typing/widen.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/engine/derive/node_place.hpp"

namespace agw::compiler::typing {
namespace {

const std::vector<std::string> members_of_every_node = {"symbol", "parent", "children", "text",
                                                        "span",   "line",   "column"};

/// The symbols that the names stand for. A set may contain others, and even itself.
std::set<std::string> symbols_named(const NodeDeclarations& declared,
                                    const std::vector<syntax::Name>& names) {
  std::set<std::string> seen;
  std::set<std::string> symbols;
  for (std::vector<const std::vector<syntax::Name>*> pending{&names}; !pending.empty();) {
    const std::vector<syntax::Name>& members = *pending.back();
    pending.pop_back();
    for (const syntax::Name& member : members) {
      if (!seen.insert(member.text).second) continue;
      const auto set = declared.sets.find(member.text);
      if (set == declared.sets.end()) symbols.insert(member.text);
      if (set != declared.sets.end()) pending.push_back(set->second);
    }
  }
  return symbols;
}

/// What the declarations of one name say about some symbols. `type` is absent if none of them has it.
struct AttributeLookup {
  TypeId type;
  std::set<std::string> lacking;
  bool is_uneven = false;
  std::vector<Span> declarations;
};

AttributeLookup look_up(Environment& environment, std::set<std::string> symbols, const std::string& name) {
  AttributeLookup found{.lacking = std::move(symbols)};
  const auto [first, last] = environment.nodes.attributes.equal_range(name);
  for (auto entry = first; entry != last; ++entry) {
    NodeDeclarations::Attribute& attribute = entry->second;
    if (attribute.bearers.empty()) attribute.bearers = symbols_named(environment.nodes, *attribute.symbols);
    const std::size_t covered = std::erase_if(
        found.lacking, [&](const std::string& symbol) { return attribute.bearers.contains(symbol); });
    if (covered == 0) continue;
    const TypeId type = resolve_type(environment, *attribute.type, attribute.is_stdlib);
    found.is_uneven = found.is_uneven || (found.type && found.type != type);
    found.type = type;
    found.declarations.push_back(attribute.name->span);
  }
  return found;
}

Expr read_own_member(Environment& environment, const Expr& node, const std::string& name) {
  TypeLattice& types = environment.types;
  const auto ask = [&](TreeQuery query, TypeId type) {
    return build::from_tree(query, 0, node, {type, name});
  };
  if (name == "symbol") return symbol_of_node(node);
  if (name == "span") return span_of_node(environment.program, node);
  if (name == "parent") return ask(TreeQuery::parent, types.option_of(node_type(types.table, {})));
  if (name == "children") return ask(TreeQuery::children, types.list_of(node_type(types.table, {})));
  if (name == "text") return ask(TreeQuery::text, types.string);
  if (name == "line") return ask(TreeQuery::line, types.integer);
  return name == "column" ? ask(TreeQuery::column, types.integer) : nullptr;
}

void report_lack(Environment& environment, TypeId type, const syntax::Name& member,
                 const AttributeLookup& found) {
  const std::set<std::string> symbols = symbols_of_node(environment.program.types[type]);
  std::vector<std::string> candidates = members_of_every_node;
  for (const auto& [name, attribute] : environment.nodes.attributes) {
    if (!symbols.empty() &&
        std::ranges::includes(symbols_named(environment.nodes, *attribute.symbols), symbols))
      candidates.push_back(name);
  }
  std::string remedy = suggest_or(member.text, candidates, "it has " + quoted_list(candidates));
  if (const auto other = environment.nodes.attributes.find(member.text);
      other != environment.nodes.attributes.end() && (symbols.empty() || found.type)) {
    remedy = fmt::format("narrow it with a pattern: `match n {{ {}(m) => m.{}, _ => ... }}`",
                         other->second.symbols->front().text, member.text);
  }
  Diagnostic& error = environment.diagnostics.error(
      "undefined-attribute", member.span,
      found.type ? fmt::format("a {} can be a `{}`, which has no attribute `{}`",
                               environment.types.quoted(type), *found.lacking.begin(), member.text)
                 : fmt::format("a {} has no attribute `{}`", environment.types.quoted(type), member.text));
  error.help(std::move(remedy));
}

}  // namespace

void declare_nodes(Environment& environment, const std::vector<TypedModule>& modules) {
  NodeDeclarations& declared = environment.nodes;
  for (const auto& [module, is_stdlib] : modules) {
    for (const syntax::SymbolSetDeclaration& set : module->symbol_sets)
      declared.sets.emplace(set.name.text, &set.members);
    for (const auto& production : module->productions) declared.defined.insert(production.left.text);
    const auto add = [&, is_stdlib = is_stdlib](const syntax::Name& name, const auto& declaration) {
      declared.attributes.insert({name.text, {&name, &declaration.type, &declaration.symbols, is_stdlib}});
    };
    for (const syntax::AttributeDeclaration& attribute : module->attributes) add(attribute.name, attribute);
    for (const syntax::ThreadDeclaration& thread : module->threads) {
      add(thread.incoming, thread);
      add(thread.outgoing, thread);
    }
  }
}

bool names_node_type(Environment& environment, const std::string& name, bool from_stdlib) {
  return name == "node" && environment.type_names.find(name, from_stdlib) == nullptr;
}

TypeId resolve_node_type(Environment& environment, const syntax::Type& type) {
  if (type.arguments.empty()) return node_type(environment.program.types, {});
  const syntax::Type& symbol = type.arguments.front();
  if (type.arguments.size() == 1 && symbol.kind == syntax::Type::Kind::named && symbol.arguments.empty())
    return node_type_named(environment, symbol.name);
  environment.diagnostics.error("type-arguments", type.span, "`node` takes the name of one symbol")
      .help("for several, declare a set: `symbols Name = A, B;`, and write `node<Name>`");
  return environment.types.unknown;
}

TypeId node_type_named(Environment& environment, const syntax::Name& name) {
  // What a gap declares may be a set, whose members are not known.
  if (!environment.nodes.sets.contains(name.text) && !environment.nodes.defined.contains(name.text) &&
      (environment.gaps.accounts_for(NameKind::symbol_set, name) ||
       environment.gaps.accounts_for(NameKind::symbol, name)))
    return environment.types.unknown;
  environment.nodes.mentions.push_back(name);
  const std::set<std::string> symbols = symbols_named(environment.nodes, {name});
  return symbols.empty() ? environment.types.unknown
                         : node_type(environment.program.types, symbols, name.text);
}

Expr read_node(Environment& environment, const Expr& node, const syntax::Name& member) {
  const AttributeLookup found =
      look_up(environment, symbols_of_node(environment.program.types[node->type]), member.text);
  if (!found.type || !found.lacking.empty()) {
    if (Expr own = read_own_member(environment, node, member.text)) return own;
    if (!environment.gaps.accounts_for(NameKind::attribute, member))
      report_lack(environment, node->type, member, found);
    return environment.invalid();
  }
  if (found.is_uneven) {
    environment.diagnostics
        .error("uneven-attribute", member.span,
               fmt::format("`{}` has different types on the symbols of a {}", member.text,
                           environment.types.quoted(node->type)))
        .help("narrow the node with a pattern first");
    return environment.invalid();
  }
  for (const Span declaration : found.declarations) environment.index_use(member, declaration);
  std::vector<std::string>& names = environment.program.node_attributes;
  const auto number = static_cast<std::size_t>(std::ranges::find(names, member.text) - names.begin());
  if (number == names.size()) names.push_back(member.text);
  return build::from_tree(TreeQuery::attribute, number, node, {found.type, member.text});
}

Expr symbol_of_node(const Expr& node) {
  return build::field(node, NodeReference::symbol_member, scalar_type(TypeKind::string), "symbol");
}

Expr span_of_node(Program& program, const Expr& node) {
  const TypeId integer = scalar_type(TypeKind::integer);
  const TypeId pair = intern_type(program.types, TypeKind::tuple, {integer, integer});
  return share(program, node, "node", [&](const Expr& leaf) {
    return build::construct(pair, 0,
                            {build::field(leaf, NodeReference::offset_member, integer, "offset"),
                             build::field(leaf, NodeReference::end_offset_member, integer, "end_offset")});
  });
}

Expr place_of_node(Program& program, const Expr& node) {
  const TypeId integer = scalar_type(TypeKind::integer);
  const auto apply = [&](std::string_view operation, Expr left, std::int64_t right) {
    return build::apply(operation, integer, {std::move(left), build::integer(program.types, right)});
  };
  return share(program, node, "node", [&](const Expr& leaf) {
    const Expr span = span_of_node(program, leaf);
    const Expr document =
        apply("int_divide", build::field(leaf, NodeReference::number_member, integer), ranks_in_a_document);
    const Expr base = apply("int_multiply", apply("int_add", document, 1), offsets_in_a_document);
    return build::with_operands(
        span, {build::apply("int_add", integer, {base, span->operands[0]}), span->operands[1]});
  });
}

Expr call_load(Environment& environment, const Expr& path) {
  const std::string& start = environment.program.loaded_symbol = environment.nodes.start;
  const TypeId root =
      node_type(environment.program.types, start.empty() ? std::set<std::string>() : std::set{start});
  return build::from_tree(TreeQuery::load, 0, path, {environment.types.option_of(root), "load"});
}

}  // namespace agw::compiler::typing
