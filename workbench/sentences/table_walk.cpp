#include "workbench/sentences/table_walk.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"

namespace agw::workbench {
namespace {

constexpr std::uint32_t no_node = PhraseTable::none;

/// What is left of a derivation of `parent`, which began at the stage `origin`: one node, or none.
struct Continuation {
  std::uint32_t next;
  std::uint32_t parent;
  std::size_t origin;
};

/// The state after a prefix. Where a `~` can follow that, passing it leads to a stage of its own.
struct Stage {
  bool is_touching = false;
  std::unordered_map<std::uint32_t, std::vector<Continuation>> waiting;  ///< By the node that begins here.
  std::vector<Continuation> before_touch;
  std::vector<std::pair<WordId, std::uint32_t>> offers;  ///< Each word that can come next, with its node.
  std::size_t offers_taken = 0;
};

class TableWalk {
 public:
  TableWalk(const PhraseTable& table, const std::vector<WordClass>& classes)
      : table_(table), classes_(classes) {}

  void run(std::span<const std::uint32_t> roots,
           const std::function<bool(std::span<const PlacedWord>)>& take) {
    const std::size_t length = table_.entry(roots.front()).length;
    for (const std::uint32_t root : roots) agenda_.push_back({root, no_node, 0});
    open_stage(false);
    while (!stages_.empty()) {
      Stage& stage = stages_.back();
      if (stage.offers_taken == stage.offers.size()) {
        touch_or_go_back();
        continue;
      }
      const WordId word = stage.offers[stage.offers_taken].first;
      prefix_.push_back({word, stage.is_touching});
      for (; stage.offers_taken < stage.offers.size() && stage.offers[stage.offers_taken].first == word;
           ++stage.offers_taken) {
        agenda_.push_back({no_node, stage.offers[stage.offers_taken].second, stages_.size() - 1});
      }
      if (prefix_.size() < length) {
        open_stage(false);
        continue;
      }
      if (!take(prefix_)) return;
      agenda_.clear();
      prefix_.pop_back();
    }
  }

 private:
  void touch_or_go_back() {
    agenda_.swap(stages_.back().before_touch);
    if (!agenda_.empty()) return open_stage(true);
    if (!stages_.back().is_touching && !prefix_.empty()) prefix_.pop_back();
    stages_.pop_back();
  }

  void open_stage(bool is_touching) {
    stages_.push_back({is_touching});
    std::unordered_set<std::uint64_t> completed;
    while (!agenda_.empty()) {
      tick();
      const Continuation continuation = agenda_.back();
      agenda_.pop_back();
      const auto [next, parent, origin] = continuation;
      if (next != no_node && table_.entry(next).length > 0) {
        predict(next, {no_node, parent, origin});
      } else if (next != no_node && is_barred(next)) {
        stages_.back().before_touch.push_back(continuation);
      } else if (parent != no_node && completed.insert(std::uint64_t{origin} << 32 | parent).second) {
        const std::vector<Continuation>& woken = stages_[origin].waiting[parent];
        agenda_.insert(agenda_.end(), woken.begin(), woken.end());
      }
    }
    std::ranges::sort(stages_.back().offers);
  }

  bool is_barred(std::uint32_t empty) const {
    return table_.entry(empty).touches && !stages_.back().is_touching;
  }

  void predict(std::uint32_t top, const Continuation& afterwards) {
    Stage& stage = stages_.back();
    const std::size_t here = stages_.size() - 1;
    for (std::vector<std::pair<std::uint32_t, Continuation>> open{{top, afterwards}}; !open.empty();) {
      const auto [node, continuation] = open.back();
      open.pop_back();
      std::vector<Continuation>& waiting = stage.waiting[node];
      waiting.push_back(continuation);
      if (waiting.size() > 1) continue;

      const PhraseTable::Entry& entry = table_.entry(node);
      if (entry.word_class != no_node) {
        for (const WordId word : classes_[entry.word_class].words) stage.offers.emplace_back(word, node);
      }
      for (std::uint32_t index = entry.joins; index != no_node; index = table_.join(index).next) {
        tick();
        const PhraseTable::Join& join = table_.join(index);
        const Continuation rest{join.child, node, here};
        if (table_.entry(join.before).length > 0) {
          open.emplace_back(join.before, rest);
        } else {
          (is_barred(join.before) ? stage.before_touch : agenda_).push_back(rest);
        }
      }
    }
  }

  const PhraseTable& table_;
  const std::vector<WordClass>& classes_;
  std::vector<Stage> stages_;
  std::vector<Continuation> agenda_;
  std::vector<PlacedWord> prefix_;
};

}  // namespace

void walk_sentences(const PhraseTable& table, const std::vector<WordClass>& classes,
                    std::span<const std::uint32_t> roots,
                    const std::function<bool(std::span<const PlacedWord>)>& take) {
  if (roots.empty()) return;
  if (table.entry(roots.front()).length == 0) {
    take({});
  } else {
    TableWalk(table, classes).run(roots, take);
  }
}

}  // namespace agw::workbench
