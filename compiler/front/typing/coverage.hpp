// Finds the values that a list of patterns misses, and the patterns that add nothing (Maranget 2007).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/front/typing/pattern.hpp"

namespace agw::compiler::typing {

/// The problem is NP-hard, so the work is bounded. Past the bound, nothing is claimed.
class Coverage {
 public:
  explicit Coverage(const TypeTable& types) : types_(types) {}

  /// The pattern must outlive this.
  void add(const Pattern& pattern) { rows_.push_back({&pattern}); }

  /// Whether it is proved that the patterns added so far take every value that this one fits.
  bool covers(const Pattern& pattern);

  /// A value that none of them fits, as a pattern would spell it, if one is found.
  std::optional<std::string> missing_example();

 private:
  /// One pattern for each of several values. The first is stored last, where it is cheap to take off.
  /// Examples are stored in the same order.
  using Row = std::vector<const Pattern*>;
  using Examples = std::optional<std::vector<std::string>>;

  /// The outermost form of a value: a tag, a literal or a length.
  struct Head {
    const Pattern* sample = nullptr;  ///< Gives the kind and the type, and the value of a literal.
    std::uint32_t tag = 0;
    std::size_t arity = 0;
    bool or_longer = false;
  };

  Examples escape(const std::vector<Row>& rows, const Row& query, int depth);
  Examples escape_by(const Head& head, const std::vector<Row>& rows, const Row& query, int depth);
  Examples escape_by_other(const std::string& example, const std::vector<Row>& rows, Row query, int depth);
  Examples escape_by_length(const Pattern& sample, const std::vector<Row>& rows, const Row& query, int depth);
  Examples escape_by_tag(const Pattern& sample, const std::vector<Row>& rows, const Row& query, int depth);
  void specialize(const Head& head, const Pattern& first, const Row& row, std::vector<Row>& out);
  std::string spell(const Head& head, const std::vector<std::string>& parts) const;

  const TypeTable& types_;
  std::vector<Row> rows_;
  std::int64_t budget_ = 5'000'000;
};

}  // namespace agw::compiler::typing
