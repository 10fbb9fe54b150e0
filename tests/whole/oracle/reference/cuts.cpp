#include "tests/whole/oracle/reference/cuts.hpp"

namespace agw::oracle {
namespace {

/// Each function matches one piece in every way, and calls `next` with the position after it.
struct Cutter {
  using Next = std::function<void(int)>;

  const Sentence& input;
  int limit;
  const KnownReadings& known;
  std::vector<Round> rounds;

  void sequence(const Branch& branch, std::size_t index, int parent, int at, const Next& next) {
    if (index == branch.parts.size()) return next(at);
    const Part& part = branch.parts[index];
    const Next rest = [&](int after) { sequence(branch, index + 1, parent, after, next); };

    if (part.repeat == Part::optional || part.repeat == Part::star) rest(at);
    if (!part.repeats()) return round(part, parent, at, rest);

    round(part, parent, at, [&](int after) {
      if (after > at || part.repeat == Part::plus) rest(after);
      if (after > at || part.separator) further_rounds(part, parent, after, rest);
    });
  }

  /// One or more, each of which consumes input, if only its separator.
  void further_rounds(const Part& part, int parent, int at, const Next& next) {
    const Next go_on = [&](int after) {
      if (after == at) return;
      next(after);
      further_rounds(part, parent, after, next);
    };
    if (!part.separator) return round(part, parent, at, go_on);
    token(nullptr, part.separator, parent, at, [&](int after) { round(part, parent, after, go_on); });
  }

  void round(const Part& part, int parent, int at, const Next& next) {
    if (part.token) return token(&part, part.token, parent, at, next);
    for (int end = at; part.symbol >= 0 && end <= limit; ++end) {
      for (const Reading* reading : known(part.symbol, at, end))
        take({&part, parent, at, end, {reading}}, next);
    }
    for (const Branch& branch : part.branches) {
      rounds.push_back({.part = &part, .parent = parent, .branch = &branch});
      sequence(branch, 0, static_cast<int>(rounds.size()) - 1, at, next);
      rounds.pop_back();
    }
  }

  void token(const Part* part, char letter, int parent, int at, const Next& next) {
    if (at < limit && input[at] == letter) take({part, parent, at, at + 1, {nullptr, letter}}, next);
  }

  void take(const Round& child, const Next& next) {
    rounds.push_back(child);
    next(child.end);
    rounds.pop_back();
  }
};

}  // namespace

void for_each_cut(const Branch& body, const Sentence& input, int begin, int end, const KnownReadings& known,
                  const std::function<void(const std::vector<Round>&)>& visit) {
  Cutter cutter{input, end, known};
  cutter.sequence(body, 0, -1, begin, [&](int after) {
    if (after == end) visit(cutter.rounds);
  });
}

}  // namespace agw::oracle
