// What a generated parser returns. It needs neither its parser nor its input, and may move to another thread.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "agw/detail/parse/outcome.hpp"
#include "agw/detail/value/input.hpp"
#include "agw/syntax_tree.hpp"
#include "agw/tree_count.hpp"
#include "agw/trees.hpp"

namespace agw {

namespace detail {

/// All of a Result that is the same for every grammar.
/// A temporary gives its lists by value, so that `for (auto& error : parser.parse(text).errors())` is safe.
class UntypedResult {
 public:
  UntypedResult(const Tables& tables, Input input, Outcome outcome);

  /// Whether the input was accepted.
  explicit operator bool() const { return accepted_; }

  /// The first error. Throws std::logic_error if there is none.
  const Error& error() const&;
  Error error() && { return std::as_const(*this).error(); }
  const std::vector<Error>& errors() const& { return outcome_.errors; }
  std::vector<Error> errors() && { return std::move(outcome_.errors); }

  /// What the grammar's `warning`s have raised, by position.
  const std::vector<Error>& warnings() const& { return outcome_.warnings; }
  std::vector<Error> warnings() && { return std::move(outcome_.warnings); }

  /// Present if `options().why` was set.
  const std::optional<Explanation>& why() const { return outcome_.why; }
  /// The trees of the analyses of least cost. There are none unless `why()` has a cost above 0.
  Trees nearest_trees() const;
  Statistics statistics() const { return outcome_.statistics; }

  // These three need `options().forest`, and throw std::logic_error if an input was accepted without it.

  /// Null for a rejected input, unless it has been mended or has only semantic errors.
  std::shared_ptr<const Forest> forest() const;
  TreeCount count() const;
  /// Found one by one, as the range is read.
  Trees trees() const;

  // These two need `options().syntax_tree` or `options().forest`, and throw in the same way. Each call builds
  // its trees anew.

  SyntaxTrees syntax_trees() const { return {recorded(), *tables_, input_}; }
  /// The first. It also throws if the input was rejected, and not mended.
  SyntaxTree syntax_tree() const { return syntax_trees().front(); }

 protected:
  /// The forest, or as much of it as syntax trees need.
  std::shared_ptr<const Forest> recorded() const;
  const Tables& tables() const { return *tables_; }
  SymbolId start_symbol() const { return outcome_.start; }
  const Input& input() const { return input_; }
  std::vector<std::vector<Value>> take_readings() { return std::move(outcome_.readings); }
  std::vector<std::vector<Value>> take_partial() { return std::move(outcome_.partial); }

 private:
  const Tables* tables_;
  Input input_;
  bool accepted_;
  Outcome outcome_;
};

}  // namespace detail

template <class TypedReading>
class Result : public detail::UntypedResult {
 public:
  explicit Result(UntypedResult untyped) : UntypedResult(std::move(untyped)) {
    for (std::vector<Value>& values : take_readings())
      readings_.emplace_back(tables(), start_symbol(), std::move(values));
    for (std::vector<Value>& values : take_partial())
      partial_.emplace_back(tables(), start_symbol(), std::move(values));
  }

  /// In the language's order. Empty for a rejected input.
  const std::vector<TypedReading>& readings() const& { return readings_; }
  std::vector<TypedReading> readings() && { return std::move(readings_); }

  /// The readings of a rejected input, where it has been mended or has only semantic errors.
  const std::vector<TypedReading>& partial() const& { return partial_; }
  std::vector<TypedReading> partial() && { return std::move(partial_); }

 private:
  std::vector<TypedReading> readings_;
  std::vector<TypedReading> partial_;
};

}  // namespace agw
