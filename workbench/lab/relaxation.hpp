// Finds the best value of a preferred attribute where it takes more steps round a cycle than a worse one.
//
// By then the worse reading has been used. So the state set is built again, with a bound that keeps out
// whatever is worse than the best value seen, until nothing improves. Where going round the cycle improves
// the value for ever, some bound is never reached, and the bounds before it stand. This is the rule of
// runtime/engine/chart/settlement.hpp.
#pragma once

#include <map>

#include "workbench/lab/attribution.hpp"

namespace agw::workbench::lab {

/// The symbols that derive each other, over one span that ends at the present state set.
struct Contest {
  Position width = 0;
  std::uint32_t component = 0;

  /// Contests are ordered so that each uses only the readings of earlier ones.
  auto operator<=>(const Contest&) const = default;
};

/// A symbol, and the class of each attribute.
using ReadingClass = std::pair<SymbolId, Values>;

class Relaxation {
 public:
  /// The value below which a reading of the class is not admitted, if there is one.
  const Value* bound(Contest contest, const ReadingClass& key) const;

  void note_class(Contest contest, const ReadingClass& key);
  void note_improvement(Contest contest, const ReadingClass& key, Best best, const Value& value);

  /// Whether the state set must be built again.
  bool revise();

 private:
  using Bounds = std::map<ReadingClass, Value>;

  struct Record {
    Bounds sound;  ///< The latest bounds that readings were found to reach, all of them.
    Bounds tried;
    std::size_t attempts = 0;
    bool settled = false;

    // The rest describe only the present attempt to build the state set.
    Bounds improvements;
    std::size_t classes = 0;
    std::size_t bounds_reached = 0;
  };

  static bool revise(Record& record);

  std::map<Contest, Record> records_;
};

}  // namespace agw::workbench::lab
