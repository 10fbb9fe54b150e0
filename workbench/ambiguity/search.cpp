#include "workbench/ambiguity/search.hpp"

#include <algorithm>

#include "agw/detail/parse/engine.hpp"
#include "agw/trees.hpp"
#include "runtime/forest/forest.hpp"
#include "workbench/ambiguity/composer.hpp"

namespace agw::workbench {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t random_tries = 100;  ///< For each overlap, at each length.
constexpr std::size_t most_prefixes = 2'000'000;

/// The limits are tight, so that one sentence of a runaway grammar cannot use up the time.
const ParseOptions trial_options{.limits = {.readings = 10'000,
                                            .items = 100'000,
                                            .derivations = 500'000,
                                            .memory_megabytes = 256,
                                            .steps = 1'000'000},
                                 .forest = true};

/// The context-free base suggests sentences, and shows how short an ambiguous one can be. Conditions may
/// still reject a tree, so each sentence is confirmed by parsing it.
class Search {
 public:
  Search(const Compiled& compiled, const Evaluator& evaluator, const SearchLimits& limits)
      : tables_(compiled.tables),
        limits_(limits),
        longest_(static_cast<Length>(std::min<std::size_t>(limits.length, 10'000))),
        engine_(tables_, evaluator),
        samples_(compiled, engine_.closings()),
        skeleton_(tables_, samples_, longest_),
        composer_(tables_, samples_, skeleton_) {}

  AmbiguityVerdict run() {
    follow_overlaps();
    if (!verdict_.unambiguous && verdict_.clear_below < length_to_beat()) try_every_sentence();
    return std::move(verdict_);
  }

 private:
  enum class Trial { ambiguous, viable, dead_end, undecided };

  /// The moment at which the fraction `share` of the search's time will have passed.
  Deadline deadline(double share) const {
    const auto time = std::min<std::chrono::duration<double>>(limits_.time * share, std::chrono::years(1));
    return started_ + std::chrono::duration_cast<Clock::duration>(time);
  }

  std::size_t length_to_beat() const { return verdict_.sentence ? verdict_.sentence->length : longest_ + 1; }

  /// Parses a sentence, and records it if it is ambiguous. It is `viable` if it has one tree, or may begin a
  /// longer sentence.
  Trial attempt(const Sentence& sentence) {
    const std::optional<std::string> text = samples_.join(sentence);
    if (!text) return Trial::dead_end;
    const Input input(*text);
    const Outcome outcome = engine_.parse(input, trial_options);
    if (!outcome.accepted()) {
      const Error& error = outcome.errors.front();
      if (error.kind == ErrorKind::limit) {
        if (!verdict_.undecided || text->size() < verdict_.undecided->size()) verdict_.undecided = text;
        return Trial::undecided;
      }
      // An error at the end of the input marks no token, unless it is moved to where a mode opens, with a
      // note.
      const bool is_in_place = error.note.empty() || error.note.ends_with("is never closed");
      const bool at_token = error.kind == ErrorKind::syntax && error.offset < error.end_offset && is_in_place;
      return at_token ? Trial::dead_end : Trial::viable;
    }
    const Forest& forest = *outcome.forest;
    if (!is_ambiguous(forest)) return Trial::viable;
    verdict_.sentence = {*text, sentence.size(), count_trees(forest),
                         Trees(outcome.forest, tables_, input).first(2),
                         find_ambiguities(forest, tables_, input)};
    return Trial::ambiguous;
  }

  bool realise(const Overlap& overlap, Length length, Deadline until) {
    if (overlap.length == length && attempt(composer_.shortest(overlap)) == Trial::ambiguous) return true;
    for (std::size_t turn = 0; turn < random_tries && Clock::now() < until; ++turn) {
      if (attempt(composer_.random(overlap, length - overlap.length)) == Trial::ambiguous) return true;
    }
    return false;
  }

  /// Once conditions have refused an overlap, half the time is kept for `try_every_sentence`.
  void follow_overlaps() {
    std::vector<Overlap> overlaps;
    bool can_find_more = true;
    for (Length length = 0; length <= longest_; ++length) {
      if (can_find_more) {
        const Overlaps round =
            find_overlaps(tables_, samples_, skeleton_, length, deadline(overlaps.empty() ? 1 : 0.25));
        overlaps.insert(overlaps.begin(), round.found.begin(), round.found.end());
        can_find_more = !round.exhausted && (round.finished || !round.found.empty());
        if (overlaps.empty() && round.finished) verdict_.clear_below = length + 1;
        verdict_.unambiguous = overlaps.empty() && round.exhausted;
      }
      if (overlaps.empty() && !can_find_more) return;
      for (const Overlap& overlap : overlaps) {
        if (realise(overlap, length, deadline(0.5))) return;
      }
    }
  }

  /// Extends every viable prefix by every token, one length after another.
  void try_every_sentence() {
    if (attempt({}) == Trial::undecided) return;
    std::vector<Sentence> prefixes{{}};
    for (std::size_t length = 1;; ++length) {
      if (length > verdict_.clear_below && length <= length_to_beat()) {
        verdict_.clear_below = length;
        verdict_.by_examples = !samples_.are_exhaustive();
      }
      if (length >= length_to_beat() || !extend(prefixes)) return;
      if (prefixes.empty()) break;
    }
    verdict_.unambiguous = !verdict_.sentence;
    verdict_.by_examples = !samples_.are_exhaustive();
  }

  /// Replaces the prefixes by the viable ones that are a token longer. False if the search must end: an
  /// ambiguous sentence was found, or a limit was reached.
  bool extend(std::vector<Sentence>& prefixes) {
    std::vector<Sentence> longer;
    for (Sentence& sentence : prefixes) {
      sentence.push_back(0);
      for (std::uint32_t& last = sentence.back(); last < samples_.all().size(); ++last) {
        if (Clock::now() > deadline(1) || longer.size() > most_prefixes) return false;
        const Trial trial = attempt(sentence);
        if (trial == Trial::ambiguous || trial == Trial::undecided) return false;
        if (trial == Trial::viable) longer.push_back(sentence);
      }
    }
    prefixes = std::move(longer);
    return true;
  }

  const Clock::time_point started_ = Clock::now();
  const Tables& tables_;
  const SearchLimits limits_;
  const Length longest_;
  Engine engine_;
  const Samples samples_;
  const Skeleton skeleton_;
  Composer composer_;
  AmbiguityVerdict verdict_;
};

}  // namespace

AmbiguityVerdict search_ambiguity(const Compiled& compiled, const Evaluator& evaluator,
                                  const SearchLimits& limits) {
  return Search(compiled, evaluator, limits).run();
}

}  // namespace agw::workbench
