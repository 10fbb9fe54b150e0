#include "workbench/sentences/draw.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "agw/detail/limits/meter.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t rules_per_choice = 8;
constexpr std::size_t recipes_per_rule = 6;
/// Recipes can go round cycles. After this many choices, only the shortest recipes are taken.
constexpr std::size_t choices_per_token = 64;

class Drawing {
 public:
  Drawing(const PhraseBuilder& builder, const ClassGraph& graph, Dice& dice)
      : builder_(builder),
        graph_(graph),
        dice_(dice),
        palette_size_(dice.one_of(std::array{1U, 2U, 4U, 16U})) {}

  std::vector<PlacedWord> run(ClassId root, std::uint32_t length) {
    choices_left_ = choices_per_token * (length + 1);
    for (open_ = {{root, length - graph_[root].shortest}}; !open_.empty();) {
      tick();
      const auto [id, share] = open_.back();
      open_.pop_back();
      const PhraseClass& phrase = graph_[id];
      spare_ += share;
      if (phrase.shortest == 0) {
        touches_ = touches_ || phrase.touches;
      } else if (phrase.word_class) {
        words_.push_back({choose_word(*phrase.word_class), std::exchange(touches_, false)});
      } else {
        expand(phrase);
      }
    }
    return std::move(words_);
  }

 private:
  struct Open {
    ClassId id;
    std::uint32_t share;  ///< The tokens that it may have beyond its shortest phrase.
  };

  /// A rule is chosen by its weight, however many recipes it has. Of a few of those, the likeliest is taken.
  const Recipe* draw_recipe(const PhraseClass& phrase, std::uint32_t length) {
    const std::vector<RecipeId>& group = dice_.one_of(phrase.recipes, [&](const std::vector<RecipeId>& ids) {
      return graph_.weights().weight(graph_[ids.front()].rule);
    });
    const Recipe* best = nullptr;
    for (std::size_t count = 1 + dice_.below(recipes_per_rule); count > 0; --count) {
      const Recipe& recipe = graph_[dice_.one_of(group)];
      if (graph_.shortest_of(recipe) > length) continue;
      if (best == nullptr || graph_.cost_of(recipe) < graph_.cost_of(*best)) best = &recipe;
    }
    return best;
  }

  /// Draws once more if the first recipe cannot reach the length.
  const Recipe& choose_recipe(const PhraseClass& phrase, std::uint32_t length) {
    const Recipe* chosen = &graph_[phrase.shortest_recipe];
    if (choices_left_ == 0) return *chosen;
    --choices_left_;
    for (std::size_t count = 0, fitting = 0; count < rules_per_choice && fitting < 2; ++count) {
      const Recipe* recipe = draw_recipe(phrase, length);
      if (recipe == nullptr) continue;
      chosen = recipe;
      ++fitting;
      if (graph_.longest_of(*recipe) >= length) break;
    }
    return *chosen;
  }

  void expand(const PhraseClass& phrase) {
    const std::uint32_t length = phrase.shortest + std::exchange(spare_, 0);
    const Recipe& recipe = choose_recipe(phrase, length);
    const std::size_t first = open_.size();
    for (auto child = recipe.children.rbegin(); child != recipe.children.rend(); ++child)
      open_.push_back({*child, 0});

    // What a child cannot use is left to the phrases after it.
    spare_ = length - graph_.shortest_of(recipe);
    for (std::size_t count = 0; count < 4 * recipe.children.size() && spare_ > 0; ++count) {
      Open& child = open_[first + dice_.below(recipe.children.size())];
      const std::uint32_t room = graph_[child.id].longest - graph_[child.id].shortest - child.share;
      const std::uint32_t given = std::min(room, 1 + dice_.below(spare_));
      child.share += given;
      spare_ -= given;
    }
  }

  /// Some sentences use only a few texts of each pattern, so that a name which is used has been declared.
  WordId choose_word(std::uint32_t word_class) {
    const WordClass& choices = builder_.word_classes()[word_class];
    if (builder_.core().symbols[choices.terminal].role != SymbolRole::pattern)
      return dice_.one_of(choices.words);
    std::vector<WordId>& palette = palettes_[word_class];
    return palette.size() < palette_size_ ? palette.emplace_back(dice_.one_of(choices.words))
                                          : dice_.one_of(palette);
  }

  const PhraseBuilder& builder_;
  const ClassGraph& graph_;
  Dice& dice_;
  std::size_t palette_size_;
  std::map<std::uint32_t, std::vector<WordId>> palettes_;
  std::vector<Open> open_;  ///< The last comes next.
  std::vector<PlacedWord> words_;
  std::size_t choices_left_ = 0;
  std::uint32_t spare_ = 0;
  bool touches_ = false;
};

}  // namespace

std::vector<PlacedWord> draw_sentence(const PhraseBuilder& builder, const ClassGraph& graph, ClassId root,
                                      std::uint32_t length, Dice& dice) {
  return Drawing(builder, graph, dice).run(root, length);
}

}  // namespace agw::workbench
