#include "workbench/sentences/sampling.hpp"

#include <algorithm>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"
#include "workbench/sentences/draw.hpp"
#include "workbench/sentences/explorer.hpp"
#include "workbench/sentences/listing.hpp"
#include "workbench/sentences/mentions.hpp"
#include "workbench/sentences/places.hpp"

namespace agw::workbench {
namespace {

// Where no length is asked for, these are added to that of the shortest sentence.
constexpr std::uint32_t usual_extra_length = 15;
constexpr std::uint32_t most_extra_length = 240;

constexpr std::size_t first_climbs_per_rule = 150;
constexpr std::size_t rules_per_further_climb = 2;
constexpr std::size_t tries_for_a_new_sentence = 1000;
constexpr std::uint64_t candidates_of_last_resort = 20'000;

bool follows_joined_texts(const Sketch& sketch) {
  const IdVector<SymbolId, bool> joined = find_joined_texts(sketch.core);
  for (const SymbolId id : joined.ids()) {
    if (joined[id] && sketch.followed[id].back()) return true;
  }
  return false;
}

class Sampling {
 public:
  Sampling(Workshop& workshop, std::uint64_t seed, std::optional<std::uint32_t> max_length,
           const SentenceTaker& take)
      : workshop_(workshop), dice_(seed), max_length_(max_length), take_(take) {}

  SamplingResult run() {
    offer_test_tokens(workshop_.compiled, workshop_.judge.closings(), workshop_.vocabulary);
    workshop_.vocabulary.vary(dice_);

    const std::unique_ptr<PhraseBuilder> builder =
        workshop_.make_builder({}, workshop_.speller.fixed_gap().value_or(" "));
    const std::uint32_t shortest = builder->shortest(builder->start());
    if (shortest == no_length || shortest > max_length_.value_or(no_length)) return {.there_is_none = true};
    search(*builder, true);
    if (wants_more_ && follows_joined_texts(builder->sketch())) search(*builder, false);

    // Random draws may never meet narrow conditions, so list the sentences in order as a last resort.
    const bool was_exhaustive =
        wants_more_ && list_sentences(workshop_, max_length_.value_or(shortest + most_extra_length),
                                      candidates_of_last_resort,
                                      [&](const GeneratedSentence& sentence) { return give(sentence); });
    if (found_.empty()) return {.there_is_none = was_exhaustive && max_length_};
    while (wants_more_) {
      spend_work(1);
      wants_more_ = take_(dice_.one_of(found_));
    }
    return {found_.size()};
  }

 private:
  struct Search {
    PhraseBuilder& builder;
    ClassGraph graph;
    Explorer explorer;
    std::size_t roots_tried = 0;
  };

  void search(PhraseBuilder& builder, bool ignores_texts) {
    const std::vector<ExampleNode> examples = find_examples(workshop_, builder);
    Search search{
        builder,
        {builder, RuleWeights(builder, examples), ignores_texts, workshop_.options.limits.memory_megabytes},
        {builder, search.graph, dice_}};
    for (std::uint32_t extra = usual_extra_length; extra <= most_extra_length && wants_more_; extra *= 2) {
      const std::uint32_t max_length = max_length_.value_or(builder.shortest(builder.start()) + extra);
      search.explorer.learn(examples, max_length);
      search.explorer.explore(first_climbs_per_rule * builder.rules().size(), max_length);
      for (std::size_t tries = 0; tries < tries_for_a_new_sentence && wants_more_; ++tries) {
        search.explorer.explore(4 + builder.rules().size() / rules_per_further_climb, max_length);
        if (try_sentence(search, max_length)) tries = 0;
      }
      if (max_length_) return;
    }
  }

  /// Where an attribute tells all sentences apart, only a class that has not been tried gives a new one.
  ClassId choose_root(Search& search) {
    const std::vector<ClassId>& roots = search.graph.all_of(search.builder.start());
    const bool must_violate =
        workshop_.sees_every_violation(search.builder) || (workshop_.options.violating && dice_.one_in(2));
    for (std::size_t count = 0; count < 64 && !roots.empty(); ++count) {
      const bool takes_untried = search.roots_tried < roots.size() && dice_.one_in(2);
      const ClassId root = takes_untried ? roots[search.roots_tried++] : dice_.one_of(roots);
      if (search.graph[root].violates == must_violate && (takes_untried || search.graph[root].shortest > 0))
        return root;
    }
    return {};
  }

  bool try_sentence(Search& search, std::uint32_t max_length) {
    const ClassId root = choose_root(search);
    if (!root) return false;
    const std::uint32_t shortest = search.graph[root].shortest;
    const std::uint32_t length = shortest + dice_.below(max_length - shortest + 1);
    const std::vector<PlacedWord> words = draw_sentence(search.builder, search.graph, root, length, dice_);
    const std::optional<std::string> text = workshop_.speller.spell(words);
    if (!text || texts_.contains(*text) || !workshop_.judge.surely_wants(*text)) return false;
    give({*text, words.size()});
    return true;
  }

  bool give(const GeneratedSentence& sentence) {
    if (!texts_.insert(sentence.text).second) return true;
    found_.push_back(sentence);
    return wants_more_ = take_(sentence);
  }

  Workshop& workshop_;
  Dice dice_;
  std::optional<std::uint32_t> max_length_;
  const SentenceTaker& take_;
  std::unordered_set<std::string> texts_;
  std::vector<GeneratedSentence> found_;
  bool wants_more_ = true;
};

}  // namespace

SamplingResult sample_sentences(Workshop& workshop, std::uint64_t seed,
                                std::optional<std::uint32_t> max_length, const SentenceTaker& take) {
  return Sampling(workshop, seed, max_length, take).run();
}

}  // namespace agw::workbench
