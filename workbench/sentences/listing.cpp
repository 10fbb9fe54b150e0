#include "workbench/sentences/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"
#include "workbench/sentences/table_walk.hpp"

namespace agw::workbench {
namespace {

class Listing {
 public:
  Listing(Workshop& workshop, std::uint32_t max_length, std::uint64_t most_candidates,
          const SentenceTaker& take)
      : workshop_(workshop),
        max_length_(max_length),
        candidates_left_(most_candidates),
        take_(take),
        has_touches_(std::ranges::any_of(workshop.compiled.tables.rules, &Rule::adjacent)) {}

  /// A coarser sketch only leaves more to the parser, so starting again with one changes no result.
  bool run() {
    for (Omissions omissions;;) {
      try {
        return list_by(*workshop_.make_builder(omissions, workshop_.speller.fixed_gap()));
      } catch (Overgrown& overgrown) {
        const std::size_t before = omissions.attributes.size() + omissions.blocks.size();
        omissions.attributes.merge(overgrown.omissions.attributes);
        omissions.blocks.merge(overgrown.omissions.blocks);
        if (omissions.attributes.size() + omissions.blocks.size() > before) continue;
        throw LimitReached{fmt::format("the phrases of up to {} tokens are too many for {} megabytes",
                                       length_, workshop_.options.limits.memory_megabytes),
                           "--max-memory"};
      }
    }
  }

 private:
  bool list_by(PhraseBuilder& builder) {
    PhraseTable table(builder, max_length_, workshop_.options.limits.memory_megabytes);
    for (std::uint32_t length = 0; length <= max_length_ && !table.is_complete(); ++length) {
      std::vector<std::uint32_t> roots = table.grow();
      if (length < length_) continue;
      if (workshop_.sees_every_violation(builder))
        std::erase_if(roots, [&](std::uint32_t root) { return !table.entry(root).violates; });
      bool goes_on = true;
      given_words_.clear();
      walk_sentences(table, builder.word_classes(), roots,
                     [&](std::span<const PlacedWord> sentence) { return goes_on = consider(sentence); });
      if (!goes_on) return false;
      ++length_;
    }
    return true;
  }

  std::optional<std::string> wanted_text(std::span<const PlacedWord> sentence) {
    std::optional<std::string> text = workshop_.speller.spell(sentence);
    return text && workshop_.judge.wants(*text) ? text : std::nullopt;
  }

  bool consider(std::span<const PlacedWord> sentence) {
    spend_work(1);
    if (candidates_left_-- == 0) return false;
    std::vector<WordId> words;
    for (const PlacedWord placed : sentence) words.push_back(placed.word);
    if (given_words_.contains(words)) return true;
    // Another derivation of the same words may do without the `~`.
    std::vector<PlacedWord> spaced;
    for (const WordId word : words) spaced.push_back({word});
    std::optional<std::string> text = wanted_text(spaced);
    if (!text && std::ranges::any_of(sentence, &PlacedWord::touches)) text = wanted_text(sentence);
    if (!text) return true;
    if (has_touches_) given_words_.insert(std::move(words));
    if (workshop_.compiled.tables.scanner.contextual && !given_texts_.insert(*text).second) return true;
    return take_({std::move(*text), sentence.size()});
  }

  Workshop& workshop_;
  std::uint32_t max_length_;
  std::uint64_t candidates_left_;
  const SentenceTaker& take_;
  bool has_touches_;
  std::uint32_t length_ = 0;  ///< All shorter sentences have been given.
  /// Kept only for a grammar with a `~`, where the same words can come again with other gaps.
  std::set<std::vector<WordId>> given_words_;
  /// Kept only under `option contextual`, where other words can have the same text.
  std::unordered_set<std::string> given_texts_;
};

}  // namespace

bool list_sentences(Workshop& workshop, std::uint32_t max_length, std::uint64_t most_candidates,
                    const SentenceTaker& take) {
  return Listing(workshop, max_length, most_candidates, take).run();
}

}  // namespace agw::workbench
