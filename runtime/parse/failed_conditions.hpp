// Chooses, among the conditions and equations that fail, the one to report.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "runtime/engine/derive/complaint.hpp"
#include "runtime/engine/derive/stepper.hpp"

namespace agw::detail {

/// The sites that take part in some complete context-free parse.
class CompleteParses {
 public:
  CompleteParses(const Tables& tables, const Forest& forest, NodeId root);

  bool contains(const Site& site) const {
    return std::binary_search(sites_.begin(), sites_.end(), key(site));
  }

 private:
  /// Rules with a common prefix share its sites, because the tuned machine moves their dots at once.
  using Key = std::array<std::uint32_t, 5>;
  Key key(const Site& site) const;
  /// Numbers the prefixes of a rule: its first step, its first two, and so on.
  const std::vector<std::uint32_t>& prefixes_of(RuleId id) const;

  const Tables& tables_;
  std::vector<Key> sites_;
  mutable std::map<std::tuple<SymbolId, std::uint32_t, Step>, std::uint32_t> prefix_numbers_;
  mutable std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> prefixes_;
};

/// A principle's condition comes before any other. Ties go to the first written, then to the shortest span,
/// then to the least message.
class FurthestFailure final : public FailureLog {
 public:
  explicit FurthestFailure(const Tables& tables, const CompleteParses* among = nullptr)
      : tables_(tables), among_(among) {}

  bool excludes(const Site& site) const override { return among_ != nullptr && !among_->contains(site); }
  void restart() override {
    rank_.reset();
    has_rivals_ = false;
  }
  bool notice(const Site& site, ConditionId condition) override;
  void record(const Site& site, Extent extent, ConditionId condition,
              std::optional<std::string> message) override;

  bool found() const { return rank_.has_value(); }
  /// Whether anything else failed too.
  bool has_rivals() const { return has_rivals_; }
  const Site& site() const { return site_; }
  Extent extent() const { return extent_; }
  const std::string& message() const { return message_; }
  const std::string& note() const { return note_; }

 private:
  using Rank = std::array<std::uint32_t, 5>;
  Rank rank(const Site& site, ConditionId condition) const;

  const Tables& tables_;
  const CompleteParses* among_;
  std::optional<Rank> rank_;
  bool has_rivals_ = false;
  Site site_;
  Extent extent_;
  std::string message_;
  std::string note_;
};

/// Where it is written, and its principle with that principle's text.
std::string condition_note(const Tables& tables, const ConditionInfo& condition);

}  // namespace agw::detail
