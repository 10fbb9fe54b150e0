#include "compiler/front/check/declarations/partitions.hpp"

#include <fmt/core.h>

#include <map>

#include "compiler/front/check/declarations/symbol_sets.hpp"
#include "compiler/front/check/variable_scope.hpp"
#include "compiler/front/syntax/parse.hpp"

namespace agw::compiler::check {
namespace {

/// The test of a class sees one value, as `v` or as `self.v`.
class ClassScope : public VariableScope {
 public:
  ClassScope(Draft& draft, const Local& value, Span attribute)
      : VariableScope(value), draft_(draft), attribute_(attribute) {}

  Expr variable(const std::string& name, Span span) override {
    Expr value = VariableScope::variable(name, span);
    if (value && draft_.index) draft_.index->refer(span, attribute_);
    return value;
  }

  void index_member(const syntax::Name& /*owner*/, const syntax::Name& member) override {
    variable(member.text, member.span);
  }

  Expr member(const std::string& owner, const std::string& member, Span span) override {
    if (owner != "self") return nullptr;
    if (member == value_.name) return VariableScope::variable(member, span);
    draft_.diagnostics
        .error("partition-reads-other", span,
               fmt::format("a partition of `{}` cannot read `self.{}`", value_.name, member))
        .help("a class depends on the one value alone; another attribute can have a partition of its own");
    return draft_.typer.invalid();
  }

 private:
  Draft& draft_;
  Span attribute_;  ///< Where it is declared.
};

/// Reports faults in the list of classes. Returns false if there are too many to nest their tests in one
/// expression.
bool check_classes(const syntax::PartitionDeclaration& declaration, Diagnostics& diagnostics) {
  const std::vector<syntax::PartitionClass>& classes = declaration.classes;
  if (classes.size() > syntax::max_depth) {
    diagnostics
        .error("too-many-classes", declaration.attribute.span,
               fmt::format("a partition can have at most {} classes", syntax::max_depth))
        .help(
            "no option raises this limit; bound the attribute in its equations instead, as with `min(v, "
            "1000)`");
    return false;
  }

  std::unordered_map<std::string, Span> names;
  bool has_else = false;
  for (const syntax::PartitionClass& one : classes) {
    if (const auto [first, is_new] = names.emplace(one.name.text, one.name.span); !is_new) {
      diagnostics
          .error("duplicate-class", one.name.span,
                 fmt::format("the class `{}` is named twice", one.name.text))
          .note(first->second, "it is first named here")
          .help("rename one, or join their tests with `||`");
    }
    if (one.test) continue;
    has_else = true;
    if (&one != &classes.back()) {
      diagnostics.error("misplaced-else", one.span, "only the last class of a partition can be `else`")
          .help("a value belongs to the first class whose test it meets, so move this class to the end");
    }
  }
  if (!has_else) {
    diagnostics
        .error("missing-else", classes.empty() ? declaration.span : classes.back().span,
               "the last class of a partition must be `else`")
        .help("every value needs a class: add `other: else;`");
  }
  return true;
}

Partition make_partition(Draft& draft, const syntax::PartitionDeclaration& declaration, AttributeId id) {
  Program& program = draft.grammar.program;
  const Attribute& attribute = draft.grammar.attributes[id];
  const Local value = fresh_local(program, attribute.name, attribute.type);
  ClassScope scope(draft, value, attribute.span);

  const TypeId boolean = intern_type(program.types, TypeKind::boolean);
  std::vector<Expr> tests;
  for (const syntax::PartitionClass& one : declaration.classes) {
    if (one.test) tests.push_back(draft.typer.check(*one.test, boolean, scope));
  }

  auto number = static_cast<std::int64_t>(tests.size());
  Expr class_of = build::integer(program.types, number);
  while (number-- > 0) {
    class_of = build::conditional(tests[number], build::integer(program.types, number), class_of);
  }
  return {id, value.number, class_of, declaration.span};
}

const Partition* find_partition(const Symbol& symbol, AttributeId attribute) {
  for (const Partition& partition : symbol.partitions) {
    if (partition.attribute == attribute) return &partition;
  }
  return nullptr;
}

/// An absent id after an error.
AttributeId read_attribute(Draft& draft, const Target& target, const syntax::Name& name) {
  draft.index_attribute(target.symbol, name);
  const AttributeId attribute = draft.find_attribute(target.symbol, name.text);
  if (attribute) {
    draft.attribute_is_read[attribute] = true;
  } else {
    draft.report_missing_attribute(target.symbol, name.text, name.span);
  }
  return attribute;
}

void declare_partition(Draft& draft, const syntax::PartitionDeclaration& declaration) {
  if (!check_classes(declaration, draft.diagnostics)) return;

  std::map<AttributeId, Partition> made;
  for (const Target& target : resolve_targets(draft, declaration.symbols).nonterminals) {
    const AttributeId attribute = read_attribute(draft, target, declaration.attribute);
    if (!attribute) continue;
    if (!made.contains(attribute)) made.emplace(attribute, make_partition(draft, declaration, attribute));

    Symbol& symbol = draft.grammar.symbols[target.symbol];
    if (const Partition* earlier = find_partition(symbol, attribute)) {
      draft.diagnostics
          .error("duplicate-partition", target.span,
                 fmt::format("`{}` of `{}` already has a partition", declaration.attribute.text, symbol.name))
          .note(earlier->span, "it is declared here")
          .help("put all the classes in one partition");
    } else {
      symbol.partitions.push_back(made.at(attribute));
    }
  }
}

void declare_preference(Draft& draft, const syntax::PreferDeclaration& declaration) {
  for (const Target& target : resolve_targets(draft, declaration.symbols).nonterminals) {
    const AttributeId attribute = read_attribute(draft, target, declaration.attribute);
    if (!attribute) continue;

    Symbol& symbol = draft.grammar.symbols[target.symbol];
    if (symbol.preference) {
      draft.diagnostics
          .error("duplicate-preference", target.span,
                 fmt::format("`{}` already has a preference", symbol.name))
          .note(symbol.preference->span, "it is declared here")
          .help("to rank by several values, prefer one attribute that holds a tuple of them");
    } else if (const Partition* partition = find_partition(symbol, attribute)) {
      draft.diagnostics
          .error("preferred-partition", target.span,
                 fmt::format("`{}` of `{}` cannot be both preferred and partitioned",
                             declaration.attribute.text, symbol.name))
          .note(partition->span, "it is partitioned here")
          .help("remove the partition: a preference already keeps only one value");
    } else {
      symbol.preference = Preference{attribute, declaration.maximum, declaration.span};
    }
  }
}

}  // namespace

void declare_partitions(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.partitions) declare_partition(draft, declaration);
  }
}

void declare_preferences(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.preferences) declare_preference(draft, declaration);
  }
}

}  // namespace agw::compiler::check
