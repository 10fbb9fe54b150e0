#include "compiler/front/typing/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/front/syntax/parse.hpp"
#include "compiler/front/typing/arguments.hpp"
#include "compiler/front/typing/literal.hpp"
#include "compiler/front/typing/widen.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

using Kind = Pattern::Kind;

bool is_bare_constructor(Environment& environment, const std::string& name, bool from_stdlib) {
  const std::vector<Constructor*> found = environment.find_constructors(name, from_stdlib);
  return std::any_of(found.begin(), found.end(), [](Constructor* each) { return each->defaults.empty(); });
}

void collect_names(const syntax::Pattern& pattern, std::vector<syntax::Name>& names) {
  const auto collect_all = [&](const std::vector<syntax::Pattern>& parts) {
    for (const syntax::Pattern& part : parts) collect_names(part, names);
  };
  if (const auto* name = std::get_if<syntax::NamePattern>(&pattern.node)) names.push_back(name->name);
  if (const auto* tuple = std::get_if<syntax::TuplePattern>(&pattern.node)) collect_all(tuple->elements);
  if (const auto* choice = std::get_if<syntax::OrPattern>(&pattern.node)) collect_all(choice->alternatives);
  if (const auto* constructor = std::get_if<syntax::ConstructorPattern>(&pattern.node)) {
    for (const syntax::FieldPattern& field : constructor->fields) collect_names(*field.pattern, names);
  }
  if (const auto* list = std::get_if<syntax::ListPattern>(&pattern.node)) {
    collect_all(list->before);
    if (list->rest) collect_names(*list->rest, names);
    collect_all(list->after);
  }
}

class PatternChecker {
 public:
  PatternChecker(Environment& environment, bool from_stdlib)
      : environment_(environment), types_(environment.types), from_stdlib_(from_stdlib) {}

  CheckedPattern run(const syntax::Pattern& pattern, TypeId type) {
    const std::size_t errors_before = environment_.diagnostics.error_count();
    CheckedPattern checked{.root = check(pattern, type), .span = pattern.span};
    if (locals_.size() > syntax::max_depth) {
      error("too-deep", pattern.span,
            fmt::format("this pattern has too many variables: more than {}", syntax::max_depth))
          .help("no option raises this limit; use `_`, or an index");
      checked.root = {};
    }
    // Variables in a part that was given up still exist, so that their uses raise no more errors.
    for (const syntax::Name& name : pattern_variables(environment_, pattern, from_stdlib_)) {
      const auto known = locals_.find(name.text);
      if (known != locals_.end()) {
        checked.variables.push_back(known->second);
        continue;
      }
      checked.variables.push_back(fresh_local(environment_.program, name.text, types_.unknown));
      environment_.index_variable(checked.variables.back(), name);
    }
    checked.is_exact = is_exact_ && environment_.diagnostics.error_count() == errors_before;
    return checked;
  }

 private:
  Diagnostic& error(std::string code, Span span, std::string message) {
    return environment_.diagnostics.error(std::move(code), span, std::move(message));
  }

  Pattern check(const syntax::Pattern& pattern, TypeId type) {
    return std::visit([&](const auto& node) { return check(node, pattern.span, type); }, pattern.node);
  }

  /// `what` is what the pattern would fit.
  Pattern mismatch(Span span, const std::string& what, TypeId type, std::string remedy = {}) {
    is_exact_ = false;
    if (type == types_.unknown) return {};
    if (types_.kind(type) == TypeKind::option) {
      remedy = "the patterns of an optional value are `some(...)` and `none`";
    } else if (remedy.empty() && !environment_.constructor_names(type).empty()) {
      remedy = "its constructors are " + quoted_list(environment_.constructor_names(type));
    } else if (remedy.empty()) {
      remedy = "write a pattern of that type, or a variable with a guard: `x if ...`";
    }
    error("pattern-mismatch", span,
          fmt::format("this pattern is for {}, but the value is {}", what, types_.quoted(type)))
        .help(std::move(remedy));
    return {};
  }

  Pattern check(const syntax::WildcardPattern&, Span, TypeId type) { return {.type = type}; }

  Pattern check(const syntax::NamePattern& pattern, Span span, TypeId type) {
    const std::string& name = pattern.name.text;
    if (types_.kind(type) == TypeKind::node &&
        (environment_.nodes.defined.contains(name) || environment_.nodes.sets.contains(name))) {
      return narrow({pattern.name}, span, type);
    }
    if (is_bare_constructor(environment_, name, from_stdlib_) || constructor_of(name, type)) {
      return check(syntax::ConstructorPattern{pattern.name}, span, type);
    }
    if (type == types_.unknown && environment_.gaps.accounts_for(NameKind::constructor, pattern.name))
      return {};
    if (const auto [first, is_new] = bound_.try_emplace(name, span); !is_new) {
      error("duplicate-name", span, fmt::format("this pattern binds `{}` twice", name))
          .note(first->second, "it is first bound here")
          .help("to ask for equal parts, use two names and a guard: `if a == b`");
      return {};
    }
    if (!locals_.contains(name)) locals_[name] = fresh_local(environment_.program, name, type);
    const Local& local = locals_[name];
    environment_.index_variable(local, pattern.name);
    if (local.type != type && local.type != types_.unknown && type != types_.unknown) {
      error("uneven-alternatives", span,
            fmt::format("`{}` is {} here, but {} in an earlier alternative", name, types_.quoted(type),
                        types_.quoted(local.type)))
          .help("give each alternative an arm of its own");
    }
    return {.type = type, .variable = local};
  }

  template <class Literal>
  Pattern check(const Literal& literal, Span span, TypeId type) {
    const Expr value = literal_value(environment_, literal, span);
    const bool is_none = types_.kind(value->type) == TypeKind::option;
    if (value->type == types_.unknown) return {};
    if (is_none != (types_.kind(type) == TypeKind::option) || !types_.widens(value->type, type)) {
      return mismatch(span, is_none ? "an optional value" : types_.quoted(value->type), type);
    }
    if (is_none || type == types_.boolean)
      return {.kind = Kind::record, .type = type, .tag = value->value.tag()};
    return {.kind = Kind::literal, .type = type, .value = widen(environment_, value, type)->value};
  }

  const Constructor* constructor_of(const std::string& name, TypeId type) {
    for (const Constructor* constructor : environment_.find_constructors(name, from_stdlib_)) {
      if (constructor->type == types_.origin(type)) return constructor;
    }
    return nullptr;
  }

  Pattern check(const syntax::ConstructorPattern& pattern, Span span, TypeId type) {
    const std::string& name = pattern.name.text;
    if (name == "some") {
      if (types_.kind(type) != TypeKind::option) return mismatch(span, "an optional value", type);
      return check_fields(pattern, span, {name, {{"value", types_.argument(type)}}}, type, build::some_tag);
    }
    if (types_.kind(type) == TypeKind::node) return narrow(pattern, span, type);
    if (const Constructor* constructor = constructor_of(name, type)) {
      index_constructor(pattern, *constructor);
      const ConstructorType shape = types_.table[type].constructors[constructor->tag];
      return check_fields(pattern, span, shape, type, constructor->tag);
    }
    const std::vector<Constructor*> others = environment_.find_constructors(name, from_stdlib_);
    if (!others.empty()) {
      const bool looks_like_variable = pattern.fields.empty() && types_.kind(type) != TypeKind::data;
      return mismatch(span, types_.quoted(others.front()->type), type,
                      looks_like_variable
                          ? fmt::format("`{}` is a constructor: a variable needs another name", name)
                          : "");
    }
    if (environment_.gaps.accounts_for(NameKind::constructor, pattern.name)) return {};

    std::vector<std::string> candidates = environment_.constructor_names(type);
    const std::string otherwise = candidates.empty() ? "declare it in a `type`"
                                                     : "the constructors here are " + quoted_list(candidates);
    if (types_.kind(type) == TypeKind::option) candidates = {"some"};
    error("undefined-constructor", pattern.name.span, fmt::format("there is no constructor `{}`", name))
        .help(suggest_or(name, candidates, otherwise));
    return {};
  }

  /// `Symbol(inner)` fits a node of that symbol, or of that set, and `inner` has it with the narrower type.
  Pattern narrow(const syntax::ConstructorPattern& pattern, Span span, TypeId type) {
    const TypeId narrower = node_type_named(environment_, pattern.name);
    if (narrower == types_.unknown) return {};
    if (pattern.fields.size() > 1 || (!pattern.fields.empty() && pattern.fields.front().name)) {
      error("pattern-mismatch", span, "the pattern of a symbol has one part, the node itself")
          .help(fmt::format("write `{}(n)`, and read its attributes as `n.name`", pattern.name.text));
      return {};
    }
    const Pattern inner =
        pattern.fields.empty() ? Pattern{.type = narrower} : check(*pattern.fields.front().pattern, narrower);
    const bool can_be_any = symbols_of_node(types_.table[type]).empty();
    Pattern choice{.kind = Kind::alternatives, .type = type};
    for (const std::string& symbol : symbols_of_node(types_.table[narrower])) {
      std::vector<ConstructorType>& known = types_.table[type].constructors;
      const auto tag = static_cast<std::uint32_t>(std::ranges::find(known, symbol, &ConstructorType::name) -
                                                  known.begin());
      if (tag == known.size() && can_be_any) known.push_back({symbol, {{"node", type}}});
      if (tag < known.size())
        choice.parts.push_back({.kind = Kind::record, .type = type, .tag = tag, .parts = {inner}});
    }
    // A symbol pattern within another tests the same node under another type, which coverage cannot follow.
    if (inner.kind != Kind::any) is_exact_ = false;
    if (choice.parts.empty())
      return mismatch(span, types_.quoted(narrower), type, "name one of the symbols of its type");
    return choice.parts.size() == 1 ? choice.parts.front() : choice;
  }

  void index_constructor(const syntax::ConstructorPattern& pattern, const Constructor& constructor) const {
    if (!environment_.index) return;
    environment_.index->refer(pattern.name.span, constructor.span);
    for (const syntax::FieldPattern& field : pattern.fields) {
      if (field.name) environment_.index->refer_to_member(*field.name, constructor.span);
    }
  }

  Pattern check_fields(const syntax::ConstructorPattern& pattern, Span span, const ConstructorType& shape,
                       TypeId type, std::uint32_t tag) {
    std::vector<GivenArgument> given;
    for (const syntax::FieldPattern& field : pattern.fields)
      given.push_back({field.name, field.pattern->span});
    const Slots slots{shape.name, "field", names_in(shape.members)};
    const auto arranged = arrange_arguments(environment_.diagnostics, slots, given);
    if (!arranged) return {};

    Pattern record{.kind = Kind::record, .type = type, .tag = tag};
    std::vector<std::string> missing;
    for (std::size_t position = 0; position < shape.members.size(); ++position) {
      const FieldType& field = shape.members[position];
      const std::optional<std::size_t> source = (*arranged)[position];
      record.parts.push_back(source ? check(*pattern.fields[*source].pattern, field.type) : Pattern{});
      if (!source) missing.push_back(field.name);
    }
    if (!missing.empty() && !pattern.has_rest) {
      error("missing-argument", span,
            fmt::format("this pattern of `{}` lacks {}", shape.name, quoted_list(missing)))
          .help(fmt::format("write `_` for a field that does not matter, or end with `..`: `{}(..)`",
                            shape.name));
    }
    return record;
  }

  Pattern check(const syntax::TuplePattern& pattern, Span span, TypeId type) {
    const std::size_t size = pattern.elements.size();
    if (types_.kind(type) != TypeKind::tuple || types_.table[type].arguments.size() != size) {
      return mismatch(span, fmt::format("a tuple of {}", size), type);
    }
    Pattern tuple{.kind = Kind::record, .type = type};
    for (std::size_t position = 0; position < size; ++position) {
      tuple.parts.push_back(check(pattern.elements[position], types_.argument(type, position)));
    }
    return tuple;
  }

  Pattern check(const syntax::ListPattern& pattern, Span span, TypeId type) {
    if (types_.kind(type) != TypeKind::list) return mismatch(span, "a list", type);
    const TypeId element = types_.argument(type);
    Pattern list{.kind = Kind::list, .type = type};
    for (const syntax::Pattern& part : pattern.before) list.parts.push_back(check(part, element));
    if (pattern.rest) {
      list.rest = list.parts.size();
      list.parts.push_back(check(*pattern.rest, type));
    }
    for (const syntax::Pattern& part : pattern.after) list.parts.push_back(check(part, element));
    return list;
  }

  Pattern check(const syntax::OrPattern& pattern, Span span, TypeId type) {
    Pattern choice{.kind = Kind::alternatives, .type = type};
    const std::map<std::string, Span> outside = bound_;
    const auto names_of = [&](const syntax::Pattern& alternative) {
      std::set<std::string> names;
      for (const auto& name : pattern_variables(environment_, alternative, from_stdlib_))
        names.insert(name.text);
      return names;
    };
    const std::set<std::string> first = names_of(pattern.alternatives.front());
    std::set<std::string> uneven;
    for (const syntax::Pattern& alternative : pattern.alternatives) {
      bound_ = outside;
      choice.parts.push_back(check(alternative, type));
      const std::set<std::string> names = names_of(alternative);
      std::set_symmetric_difference(first.begin(), first.end(), names.begin(), names.end(),
                                    std::inserter(uneven, uneven.end()));
    }
    if (uneven.empty()) return choice;
    std::erase_if(uneven, [&](const std::string& name) {
      return environment_.gaps.accounts_for(NameKind::constructor, {{}, name});
    });
    if (uneven.empty()) return {};
    error("uneven-alternatives", span, fmt::format("not every alternative binds `{}`", *uneven.begin()))
        .help(suggest_or(*uneven.begin(), environment_.constructor_names(type),
                         "write `_` in its place, or give each alternative an arm of its own"));
    return {};
  }

  Environment& environment_;
  TypeLattice& types_;
  bool from_stdlib_;
  bool is_exact_ = true;
  std::map<std::string, Local> locals_;
  std::map<std::string, Span> bound_;  ///< By the alternatives that are being checked.
};

}  // namespace

CheckedPattern check_pattern(Environment& environment, const syntax::Pattern& pattern, TypeId type,
                             bool from_stdlib) {
  return PatternChecker(environment, from_stdlib).run(pattern, type);
}

std::vector<syntax::Name> pattern_variables(Environment& environment, const syntax::Pattern& pattern,
                                            bool from_stdlib) {
  std::vector<syntax::Name> names;
  collect_names(pattern, names);
  std::set<std::string> seen;
  std::erase_if(names, [&](const syntax::Name& name) {
    return is_bare_constructor(environment, name.text, from_stdlib) || !seen.insert(name.text).second;
  });
  return names;
}

std::size_t tag_count(const TypeTable& types, TypeId type) {
  if (types[type].kind == TypeKind::data || types[type].kind == TypeKind::node)
    return types[type].constructors.size();
  return types[type].kind == TypeKind::tuple ? 1 : 2;
}

std::vector<TypeId> member_types(const TypeTable& types, TypeId type, std::uint32_t tag) {
  if (types[type].kind == TypeKind::option && tag == build::none_tag) return {};
  if (types[type].kind != TypeKind::data && types[type].kind != TypeKind::node) return types[type].arguments;
  std::vector<TypeId> members;
  for (const FieldType& field : types[type].constructors[tag].members) members.push_back(field.type);
  return members;
}

}  // namespace agw::compiler::typing
