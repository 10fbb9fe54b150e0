// The names that a grammar may declare in the parts that could not be read: declarations with syntax errors,
// missing imports and faulty tables.
//
// The rest of the grammar is checked as if those parts were absent. Where a name is then undefined and a gap
// may declare it, the check counts an error and goes on as it does after any other, but the error is not
// shown.
#pragma once

#include <set>
#include <string>
#include <utility>

#include "compiler/front/names/name_index.hpp"
#include "compiler/front/syntax/damage.hpp"

namespace agw::compiler {

class Gaps {
 public:
  /// The errors that are not to be shown go to `diagnostics`. The index may be null.
  Gaps(Diagnostics& diagnostics, NameIndex* index) : diagnostics_(diagnostics), index_(index) {}

  void add(const syntax::Damage& damage);
  bool empty() const { return is_empty_; }

  /// Whether a gap holds this very name. If so, it may also hide a namesake in the standard library.
  bool mentions(NameKind kind, const std::string& name) const { return possible_.contains({kind, name}); }
  /// Also true where a gap may declare any name of the kind.
  bool may_declare(NameKind kind, const std::string& name) const {
    return unknown_.contains(kind) || mentions(kind, name);
  }

  /// For a name that is otherwise undefined. If a gap may declare it, counts an error and returns true.
  bool accounts_for(NameKind kind, const syntax::Name& name) const;
  /// The same, for a name that means something else unless a gap declares it.
  bool overrides(NameKind kind, const syntax::Name& name) const {
    return mentions(kind, name.text) && accounts_for(kind, name);
  }
  void count_hidden_error() const;

  /// Copies all that has been reported, but for the hidden errors.
  void report_visible(Diagnostics& target) const;

 private:
  Diagnostics& diagnostics_;
  NameIndex* index_;
  bool is_empty_ = true;
  std::set<std::pair<NameKind, std::string>> possible_;
  std::set<NameKind> unknown_;
};

}  // namespace agw::compiler
