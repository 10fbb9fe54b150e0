// The right side of one production: its elements, and the labels, own names and heads that pick among them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/forms/grammar/shape.hpp"
#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

using BranchId = Id<struct BranchTag>;
using OccurrenceId = Id<struct OccurrenceTag>;

/// The whole right side, or a branch of one of its groups.
struct Branch {
  const syntax::Alternative* written = nullptr;
  Sequence* sequence = nullptr;
  OccurrenceId group;  ///< Absent for the whole right side.
  std::uint32_t depth = 0;
  /// The occurrences within it, at any depth, are those from `first` up to `end`.
  OccurrenceId first;
  OccurrenceId end;
};

/// A symbol or a group. Separators are not occurrences.
struct Occurrence {
  Element* element = nullptr;
  BranchId branch;
};

/// The child that a name picks. It can be several elements, if they lie in different branches of a group.
struct NamedChild {
  std::uint32_t name = 0;  ///< In `Element::names`.
  Shape shape;
  std::vector<const Element*> elements;  ///< None, if the name has an error that has been reported.
};

class Children {
 public:
  static constexpr BranchId whole{0};

  /// Fills `right`, which must stay where it is, and reports errors in labels and heads.
  Children(Draft& draft, const syntax::Alternative& alternative, Sequence& right);

  /// The child that `text` names in the block of `branch`, or null. Reports an ambiguous name at `use`.
  /// Each meaning gets a number of its own, so a name is never hidden from a block that reads it.
  const NamedChild* find(const std::string& text, BranchId branch, Span use);
  /// Records `name` as a use of the child's label or symbol, and `attribute`, unless it is null, as a use of
  /// that attribute of the child. Does nothing if there is no index.
  void index_use(const syntax::Name& name, const NamedChild& child, const syntax::Name* attribute) const;
  /// Null if none is marked.
  const NamedChild* head() const { return head_ ? &*head_ : nullptr; }

  bool has_undefined_symbol() const { return has_undefined_symbol_; }
  std::vector<std::string> names() const;
  const IdVector<BranchId, Branch>& branches() const { return branches_; }
  const IdVector<OccurrenceId, Occurrence>& occurrences() const { return occurrences_; }

 private:
  /// Where a label, an own name or a `^` is written, and the occurrence that it picks.
  struct Mark {
    OccurrenceId occurrence;
    Span span;
  };
  using Marks = std::vector<Mark>;

  void add_branch(const syntax::Alternative& written, Sequence& sequence, OccurrenceId group);
  void add_element(const syntax::Element& written, Element& element, BranchId branch);
  void mark(const syntax::Element& written, OccurrenceId occurrence);
  void check_labels();
  void check_heads();

  std::optional<std::pair<BranchId, BranchId>> fork(OccurrenceId first, OccurrenceId second) const;
  const Mark* second_on_one_way(const Marks& marks) const;
  Marks marks_within(const std::string& text, const Branch& branch) const;
  NamedChild bind(const Marks& marks, const Branch& branch);
  NamedChild resolve(const std::string& text, const Marks& marks, const Branch& branch, Span use);
  bool lifts_agree(const std::string& text, const Marks& marks, std::uint32_t name, Span use);

  Draft& draft_;
  IdVector<BranchId, Branch> branches_;
  IdVector<OccurrenceId, Occurrence> occurrences_;
  /// Each list is in the order of its occurrences.
  std::map<std::string, Marks> labels_;
  std::map<std::string, Marks> own_names_;
  Marks heads_;
  bool has_undefined_symbol_ = false;

  std::map<std::pair<BranchId, std::string>, NamedChild> resolved_;
  std::optional<NamedChild> head_;
  std::uint32_t name_count_ = 0;
  std::uint32_t symbol_count_ = 0;  ///< With separators.
};

}  // namespace agw::compiler::check
