// The accessors of children are templates. So they can name a view that is defined later, and a program that
// does not call one never instantiates its `std::optional` or `std::vector`.
#include "compiler/back/cpp/views.hpp"

#include <fmt/core.h>

#include "compiler/back/cpp/child_accessors.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

/// `FunctionBody` gives `function_body`, and `LONG_STRING` gives `long_string`.
std::string snake_case(std::string_view name) {
  const auto is_upper = [&](std::size_t at) { return name[at] >= 'A' && name[at] <= 'Z'; };
  const auto is_lower = [&](std::size_t at) {
    return at < name.size() && name[at] >= 'a' && name[at] <= 'z';
  };
  std::string text;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (at > 0 && is_upper(at) && (is_lower(at - 1) || (is_upper(at - 1) && is_lower(at + 1)))) text += '_';
    text += is_upper(at) ? static_cast<char>(name[at] - 'A' + 'a') : name[at];
  }
  return text;
}

/// What the members of one symbol's view are called. The views of its alternatives call them the same.
struct ViewMembers {
  std::vector<std::string> attributes;
  std::map<ProductionId, std::string> alternatives;
  std::map<std::string, std::string> children;
};

class ViewWriter {
 public:
  ViewWriter(Writer& out, const Compiled& compiled, const Spelling& spelling)
      : out_(out), grammar_(compiled.grammar), tables_(compiled.tables), spelling_(spelling) {
    for (const ProductionId id : grammar_.productions.ids()) {
      const SymbolId left = grammar_.productions[id].left;
      if (!grammar_.symbols[left].guard) productions_[left].push_back(id);
    }
    std::vector<std::string> names;
    for (const auto& [symbol, productions] : productions_) names.push_back(grammar_.symbols[symbol].name);
    // A class cannot have the name of one of its members.
    names = fixed_members().claim_all(names);
    for (const auto& [symbol, productions] : productions_) classes_.emplace(symbol, names[classes_.size()]);
  }

  void write() {
    out_.line("/// Views of the phrases of a syntax tree: `node.as<View>()` gives one.");
    out_.lines(fmt::format("namespace {} {{\n\n", spelling_.views_namespace()));
    for (const auto& [symbol, name] : classes_) out_.line(fmt::format("class {};", name));
    for (const auto& [symbol, productions] : productions_) write_symbol(symbol, productions);
    out_.lines(fmt::format("\n}}  // namespace {}\n\n", spelling_.views_namespace()));
  }

 private:
  static Names fixed_members() {
    return Names({"node", "is", "as", "is_known", "matches", "TypedNode", "Child"});
  }

  std::string view_of(SymbolId symbol) const {
    const auto found = classes_.find(symbol);
    if (found == classes_.end()) return "agw::SyntaxNode";
    return fmt::format("::{}::{}::{}", spelling_.namespace_name(), spelling_.views_namespace(),
                       found->second);
  }

  /// Attributes have the first choice of names, then alternatives, then labels.
  ViewMembers name_members(SymbolId symbol, const ChildAccessors& children) const {
    Names names = fixed_members();
    names.claim(classes_.at(symbol));
    ViewMembers members;
    const SymbolInfo& info = tables_.symbols[symbol];
    for (std::size_t slot = 0; slot < info.attributes.size() + info.inherited.size(); ++slot)
      members.attributes.push_back(info.slot(slot).name);
    members.attributes = names.claim_all(members.attributes);
    for (const ProductionId id : productions_.at(symbol)) {
      const std::string& name = grammar_.productions[id].name;
      if (!name.empty()) members.alternatives.emplace(id, names.claim(name));
    }
    for (const bool is_label : {true, false}) {
      for (const auto& [name, accessor] : children) {
        if (accessor.is_label != is_label) continue;
        const std::string wanted = is_label ? name : snake_case(name);
        members.children.emplace(name,
                                 names.claim(names.is_taken(identifier(wanted)) ? wanted + "_node" : wanted));
      }
    }
    return members;
  }

  void write_symbol(SymbolId symbol, const std::vector<ProductionId>& productions) {
    ChildAccessors children = accessors_of(grammar_, grammar_.productions[productions.front()]);
    for (const ProductionId id : productions)
      add_choice(children, accessors_of(grammar_, grammar_.productions[id]));
    const ViewMembers members = name_members(symbol, children);

    out_.line();
    out_.open(fmt::format("class {} : public agw::detail::TypedNode {{", classes_.at(symbol)));
    out_.label("public:");
    for (const auto& [id, name] : members.alternatives) out_.line(fmt::format("class {};", name));
    out_.line("using agw::detail::TypedNode::TypedNode;");
    write_matches(fmt::format("agw::detail::is_phrase(node, {}, {})", text_expression(tables_.name),
                              text_expression(grammar_.symbols[symbol].name)));
    for (std::size_t slot = 0; slot < members.attributes.size(); ++slot) {
      out_.line(fmt::format("{0} {1}() const {{ return agw::detail::node_attribute<{0}>(*this, {2}); }}",
                            spelling_.qualified_type(tables_.symbols[symbol].slot(slot).type),
                            members.attributes[slot], slot));
    }
    write_children(children, members);
    out_.close("};");
    for (const auto& [id, name] : members.alternatives) write_alternative(id, name, members);
  }

  void write_alternative(ProductionId id, const std::string& name, const ViewMembers& members) {
    const Production& production = grammar_.productions[id];
    const std::string base = view_of(production.left);
    out_.line();
    out_.line("/// " + comment_text(tables_.productions[id.index].text));
    out_.open(fmt::format("class {}::{} : public {} {{", classes_.at(production.left), name, base));
    out_.label("public:");
    out_.line(fmt::format("using {}::{};", base, classes_.at(production.left)));
    write_matches(
        fmt::format("node.alternative() == {} && {}::matches(node)", text_expression(production.name), base));
    write_children(accessors_of(grammar_, production), members);
    out_.close("};");
  }

  void write_matches(const std::string& test) {
    out_.open("static bool matches(const agw::SyntaxNode& node) {");
    out_.line(fmt::format("return {};", test));
    out_.close();
  }

  void write_children(const ChildAccessors& children, const ViewMembers& members) {
    for (const auto& [name, accessor] : children) {
      const auto [type, reader] = accessor.many       ? std::pair("std::vector<Child>", "child_list")
                                  : accessor.required ? std::pair("Child", "sole_child")
                                                      : std::pair("std::optional<Child>", "optional_child");
      out_.line(fmt::format("template <class Child = {}>", view_of(accessor.symbol)));
      out_.line(fmt::format("{} {}() const {{ return agw::detail::{}<Child>(*this, {}); }}", type,
                            members.children.at(name), reader, text_expression(name)));
    }
  }

  Writer& out_;
  const Grammar& grammar_;
  const Tables& tables_;
  const Spelling& spelling_;
  std::map<SymbolId, std::vector<ProductionId>> productions_;
  std::map<SymbolId, std::string> classes_;
};

}  // namespace

void write_views(Writer& out, const Compiled& compiled, const Spelling& spelling) {
  ViewWriter(out, compiled, spelling).write();
}

}  // namespace agw::compiler::emit
