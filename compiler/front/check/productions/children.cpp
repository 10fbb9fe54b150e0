#include "compiler/front/check/productions/children.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/check/declarations/symbols.hpp"
#include "compiler/front/check/productions/guards.hpp"

namespace agw::compiler::check {
namespace {

Repetition repetition_of(const syntax::Element& element) {
  switch (element.repetition) {
    case syntax::Repetition::optional:
      return Repetition::optional;
    case syntax::Repetition::zero_or_more:
      return Repetition::star;
    case syntax::Repetition::one_or_more:
      return Repetition::plus;
    default:
      return Repetition::once;
  }
}

/// Such a group, like `("+" | "-")`, hands its label and its `^` on to each of its symbols.
bool is_choice_of_symbols(const syntax::Group& group) {
  return std::all_of(group.branches.begin(), group.branches.end(), [](const syntax::Alternative& branch) {
    return branch.elements.size() == 1 && branch.elements.front().repetition == syntax::Repetition::once &&
           std::holds_alternative<syntax::Symbol>(branch.elements.front().atom);
  });
}

Shape without_outer_option(Shape shape) {
  if (!shape.empty() && shape.front() == Lift::option) shape.erase(shape.begin());
  return shape;
}

const NamedChild faulty_child;

}  // namespace

Children::Children(Draft& draft, const syntax::Alternative& alternative, Sequence& right) : draft_(draft) {
  add_branch(alternative, right, {});
  check_labels();
  check_heads();
}

void Children::add_branch(const syntax::Alternative& written, Sequence& sequence, OccurrenceId group) {
  const std::uint32_t depth = group ? branches_[occurrences_[group].branch].depth + 1 : 0;
  const BranchId branch =
      branches_.add({&written, &sequence, group, depth, OccurrenceId(occurrences_.size())});
  // Occurrences point to the elements, so the vector must never grow once it has one.
  sequence.elements.reserve(written.elements.size() +
                            std::ranges::count(written.elements, true, &syntax::Element::adjacent) +
                            (written.not_followed_by.empty() ? 0 : 1) + (written.at_end ? 1 : 0));
  for (const syntax::Element& element : written.elements) {
    if (element.adjacent)
      sequence.elements.push_back({.symbol = adjacency_guard(draft_, element.span), .span = element.span});
    add_element(element, sequence.elements.emplace_back(), branch);
  }
  if (!written.not_followed_by.empty()) {
    sequence.elements.push_back({.symbol = exclusion_guard(draft_, written.not_followed_by),
                                 .span = written.not_followed_by.front().span});
  }
  if (written.at_end)
    sequence.elements.push_back({.symbol = end_guard(draft_, *written.at_end), .span = *written.at_end});
  branches_[branch].end = OccurrenceId(occurrences_.size());

  if (group && written.precedence) {
    const std::string_view marker = written.level_on_both_sides ? "%level" : "%prec";
    draft_.diagnostics
        .error("precedence-in-group", written.precedence->span,
               fmt::format("`{}` cannot stand in a group", marker))
        .help(fmt::format(
            "a level belongs to a whole alternative: move `{}` to its end, or make this branch one", marker));
  }
  if (group && written.name) {
    draft_.diagnostics.error("name-in-group", written.name->span, "`%as` cannot stand in a group")
        .help("it names a whole alternative: move `%as` to its end, or make this branch one");
  }
}

void Children::add_element(const syntax::Element& written, Element& element, BranchId branch) {
  const OccurrenceId occurrence = occurrences_.add({&element, branch});
  element.repetition = repetition_of(written);
  element.lazy = written.lazy;
  element.span = written.span;
  element.occurrence = symbol_count_;
  if (written.label) element.label = written.label->text;

  if (const auto* group = std::get_if<syntax::Group>(&written.atom)) {
    const bool hands_on = is_choice_of_symbols(*group);
    if (!hands_on) mark(written, occurrence);
    element.branches.resize(group->branches.size());
    for (std::size_t i = 0; i < group->branches.size(); ++i) {
      if (hands_on) mark(written, OccurrenceId(occurrences_.size()));
      add_branch(group->branches[i], element.branches[i], occurrence);
    }
  } else if (std::holds_alternative<syntax::ErrorSymbol>(written.atom)) {
    element.symbol = error_symbol(draft_, written.span);
    mark(written, occurrence);
  } else {
    const auto& symbol = std::get<syntax::Symbol>(written.atom);
    element.symbol = resolve_symbol(draft_, symbol);
    if (draft_.facts[element.symbol].undefined) has_undefined_symbol_ = true;
    if (!symbol.is_literal()) own_names_[symbol.text].push_back({occurrence, symbol.span});
    mark(written, occurrence);
  }
  if (element.symbol) ++symbol_count_;
  if (!written.separator) return;
  element.separator = resolve_symbol(draft_, *written.separator);
  element.separator_occurrence = symbol_count_++;
}

void Children::mark(const syntax::Element& written, OccurrenceId occurrence) {
  if (written.label) labels_[written.label->text].push_back({occurrence, written.label->span});
  if (written.head) heads_.push_back({occurrence, written.span});
}

void Children::check_labels() {
  for (const auto& [text, marks] : labels_) {
    const Mark* second = second_on_one_way(marks);
    if (!second) continue;
    draft_.diagnostics
        .error("duplicate-label", second->span, fmt::format("the label `{}` names two children", text))
        .note(second[-1].span, "the other one is here")
        .help("rename one: only different branches of a group can share a label");
  }
}

void Children::check_heads() {
  if (heads_.empty()) return;
  head_ = faulty_child;

  if (const Mark* second = second_on_one_way(heads_)) {
    draft_.diagnostics.error("duplicate-head", second->span, "this production has two heads")
        .note(second[-1].span, "the other one is here")
        .help("keep one `^`, and write equations for the attributes that come from the other child");
    return;
  }
  for (const Mark& mark : heads_) {
    if (occurrences_[mark.occurrence].element->symbol) continue;
    draft_.diagnostics.error("group-as-head", mark.span, "a group of several symbols cannot be the head")
        .help("put `^` on one symbol in each of its branches");
    return;
  }

  NamedChild head = bind(heads_, branches_[whole]);
  const auto is_lifted = [&](const Branch& branch) {
    return branch.group && !shape_of(*branch.sequence, head.name).value_or(Shape()).empty();
  };
  if (head.shape.empty() && std::none_of(branches_.begin(), branches_.end(), is_lifted)) {
    head_ = std::move(head);
    return;
  }
  draft_.diagnostics
      .error("lifted-head", heads_.front().span,
             "the head must be there exactly once, but this one may not be")
      .help("a head cannot be under `?`, `*` or `+`, and in a group every branch must mark one");
}

/// The two branches of one group in which the occurrences lie, or nothing if one way can pass both.
std::optional<std::pair<BranchId, BranchId>> Children::fork(OccurrenceId first, OccurrenceId second) const {
  BranchId a = occurrences_[first].branch;
  BranchId b = occurrences_[second].branch;
  while (a != b) {
    if (branches_[a].group == branches_[b].group) return std::pair(a, b);
    BranchId& deeper = branches_[a].depth >= branches_[b].depth ? a : b;
    deeper = occurrences_[branches_[deeper].group].branch;
  }
  return std::nullopt;
}

/// Finds a mark that one match of the right side can pass together with the mark before it. Comparing
/// neighbours is enough: if any two marks can be passed together, then so can two neighbours.
const Children::Mark* Children::second_on_one_way(const Marks& marks) const {
  for (std::size_t i = 1; i < marks.size(); ++i) {
    if (!fork(marks[i - 1].occurrence, marks[i].occurrence)) return &marks[i];
  }
  return nullptr;
}

/// A label hides the own name of a symbol.
Children::Marks Children::marks_within(const std::string& text, const Branch& branch) const {
  const auto& names = labels_.contains(text) ? labels_ : own_names_;
  const auto found = names.find(text);
  if (found == names.end()) return {};

  const auto from = [&](OccurrenceId bound) {
    return std::partition_point(found->second.begin(), found->second.end(),
                                [&](const Mark& mark) { return mark.occurrence < bound; });
  };
  return Marks(from(branch.first), from(branch.end));
}

NamedChild Children::bind(const Marks& marks, const Branch& branch) {
  NamedChild child{name_count_++};
  branch.sequence->names.push_back(child.name);
  for (const Mark& mark : marks) {
    Element* element = occurrences_[mark.occurrence].element;
    element->names.push_back(child.name);
    child.elements.push_back(element);
  }
  child.shape = *shape_of(*branch.sequence, child.name);
  return child;
}

NamedChild Children::resolve(const std::string& text, const Marks& marks, const Branch& branch, Span use) {
  if (const Mark* second = second_on_one_way(marks)) {
    if (labels_.contains(text)) return faulty_child;
    draft_.diagnostics
        .error("ambiguous-child", use,
               fmt::format("`{}` occurs more than once on the right side, so its name is ambiguous", text))
        .note(second[-1].span, "it could be this one")
        .note(second->span, "or this one")
        .help(fmt::format("label them, as in `a:{0} b:{0}`, and read the label; the left side is `self`",
                          text));
    return faulty_child;
  }
  NamedChild child = bind(marks, branch);
  return lifts_agree(text, marks, child.name, use) ? child : faulty_child;
}

bool Children::lifts_agree(const std::string& text, const Marks& marks, std::uint32_t name, Span use) {
  const auto lift_in = [&](BranchId branch) {
    return without_outer_option(*shape_of(*branches_[branch].sequence, name));
  };
  for (std::size_t i = 1; i < marks.size(); ++i) {
    const auto [first, second] = *fork(marks[i - 1].occurrence, marks[i].occurrence);
    if (lift_in(first) == lift_in(second)) continue;
    draft_.diagnostics
        .error("uneven-label", use,
               fmt::format("`{}` is repeated differently in two branches, so it has no one type", text))
        .note(marks[i - 1].span, "one is here")
        .note(marks[i].span, "and the other is here")
        .help("give them different labels");
    return false;
  }
  return true;
}

const NamedChild* Children::find(const std::string& text, BranchId branch, Span use) {
  OccurrenceId enclosing_group;
  Marks marks = marks_within(text, branches_[branch]);
  while (marks.empty()) {
    enclosing_group = branches_[branch].group;
    if (!enclosing_group) return nullptr;
    branch = occurrences_[enclosing_group].branch;
    marks = marks_within(text, branches_[branch]);
  }

  const auto [entry, is_new] = resolved_.try_emplace({branch, text});
  NamedChild& child = entry->second;
  if (is_new) child = resolve(text, marks, branches_[branch], use);
  if (!enclosing_group || !shape_of(*occurrences_[enclosing_group].element, child.name) ||
      child.elements.empty()) {
    return &child;
  }

  draft_.diagnostics
      .error("child-of-other-branch", use, fmt::format("`{}` cannot be read from this branch", text))
      .note(marks.front().span, "it names this group or a part of another of its branches")
      .help("move the condition to the block of the whole production");
  return &faulty_child;
}

void Children::index_use(const syntax::Name& name, const NamedChild& child,
                         const syntax::Name* attribute) const {
  if (!draft_.index) return;
  if (const auto label = labels_.find(name.text); label != labels_.end()) {
    draft_.index->refer(name.span, label->second.front().span);
  } else {
    draft_.index->refer_by_name(NameKind::symbol, name);
  }
  for (const Element* element : child.elements) {
    if (attribute && element->symbol) draft_.index_attribute(element->symbol, *attribute);
  }
}

std::vector<std::string> Children::names() const {
  std::vector<std::string> names;
  for (const auto& [text, marks] : labels_) names.push_back(text);
  for (const auto& [text, marks] : own_names_) names.push_back(text);
  return names;
}

}  // namespace agw::compiler::check
