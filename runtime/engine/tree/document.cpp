#include "runtime/engine/tree/document.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/unknown.hpp"
#include "agw/node.hpp"
#include "runtime/engine/derive/lenient_evaluator.hpp"
#include "runtime/engine/derive/node_place.hpp"
#include "runtime/engine/derive/reserve.hpp"

namespace agw::detail {
namespace {

Value int_of(std::uint64_t number) {
  return Value::integer(static_cast<std::int64_t>(number));
}

}  // namespace

Document::Document(const Context& shared, Input text, std::uint32_t number)
    : context(shared), input(std::move(text)), tables_(*shared.tables), number_(number) {
  context.input = &input;
}

void Document::replace_tree(AttributedTree other) {
  tree = std::move(other);
  links_.clear();
  places_.clear();
  standings_.clear();
  by_rank_.clear();
}

void Document::find_links() {
  const std::size_t count = tree.phrases.size();
  const std::size_t places = 2 * count + tree.tokens.size();
  require_countable(places, "nodes in its tree");
  heap::require_room(count * sizeof(Link) + places * sizeof(TreePlace), "the attributes of the tree");
  tick(count);
  reserve_for_long_run(links_, count);
  reserve_for_long_run(places_, places);
  links_.resize(count);
  places_.resize(places);

  // Parents come first here, so each phrase finds its own place among those of its parent.
  std::uint32_t next = 0;
  for (auto phrase = static_cast<std::uint32_t>(count); phrase-- > 0;) {
    Link& link = links_[phrase];
    const TreePlace own =
        link.parent == none ? tree.root() : places_[links_[link.parent].first_place + link.place];
    link.first_place = next;
    places_[next++] = own;
    if (!rule_of(phrase)) continue;
    const LateRule& rule = tables_.late.rules[rule_of(phrase)];
    tree.find_places(own, rule, &places_[link.first_place], [](TreePlace&) {});
    for (std::uint32_t place = 1; place <= rule.has_cells.size(); ++place, ++next) {
      if (places_[next].phrase != TreePlace::token) links_[places_[next].phrase] = {phrase, place};
    }
  }
}

/// The phrases before a phrase in preorder are its ancestors, and those that precede its first descendant in
/// postorder.
void Document::find_standings() {
  const auto count = static_cast<std::uint32_t>(tree.phrases.size());
  heap::require_room(count * sizeof(Standing), "the attributes of the tree");
  std::vector<std::uint32_t> visible_before(count + 1);
  for (std::uint32_t phrase = 0; phrase < count; ++phrase)
    visible_before[phrase + 1] = visible_before[phrase] + (is_visible(phrase) ? 1 : 0);
  const auto to_the_left = [&](std::uint32_t phrase) {
    return visible_before[tree.phrases[phrase].first_descendant];
  };

  std::vector<Standing> standings(count);
  by_rank_.resize(visible_before.back());
  for (std::uint32_t phrase = count; phrase-- > 0;) {
    Standing& standing = standings[phrase];
    standing.parent = link_of(phrase).parent;
    if (standing.parent != none && !is_visible(standing.parent))
      standing.parent = standings[standing.parent].parent;
    const std::uint32_t ancestors =
        standing.parent == none ? 0 : standings[standing.parent].rank - to_the_left(standing.parent) + 1;
    standing.rank = to_the_left(phrase) + ancestors;
    if (is_visible(phrase)) by_rank_[standing.rank] = phrase;
  }
  standings_ = std::move(standings);
  names_.resize(tables_.symbols.size());
}

std::uint32_t Document::parent_of(std::uint32_t phrase) {
  if (standings_.empty()) find_standings();
  return standings_[phrase].parent;
}

std::vector<std::uint32_t> Document::children_of(std::uint32_t phrase) const {
  std::vector<std::uint32_t> children;
  for (std::uint32_t next = phrase; next > tree.phrases[phrase].first_descendant;) {
    if (!is_visible(--next)) continue;
    children.push_back(next);
    next = tree.phrases[next].first_descendant;
  }
  tick(children.size());
  std::ranges::reverse(children);
  return children;
}

const Value& Document::node_of(std::uint32_t phrase) {
  if (standings_.empty()) find_standings();
  Standing& standing = standings_[phrase];
  if (standing.node.is_object()) return standing.node;
  Value& name = names_[symbol_of(phrase)];
  if (name.is_small_integer()) name = Value::string(tables_.symbols[symbol_of(phrase)].name);
  const Extent extent = extent_of(phrase);
  return standing.node = Value::record_of(0, int_of(number_ * ranks_in_a_document + standing.rank), name,
                                          int_of(input.shown_offset(extent.begin)),
                                          int_of(input.shown_offset(extent.end)));
}

std::uint32_t Document::phrase_of(const Value& node) const {
  const auto rank = static_cast<std::uint32_t>(node.member(NodeReference::number_member).small_integer());
  return rank < by_rank_.size() ? by_rank_[rank] : none;
}

std::uint32_t Document::document_of(const Value& node) {
  return static_cast<std::uint32_t>(node.member(NodeReference::number_member).small_integer() /
                                    ranks_in_a_document);
}

Value Document::apply_leniently(ActionId action, Frame& frame) {
  if (reads_unknown(tables_, tables_.splits[action].whole, frame)) return unknown_value();
  context.steps = 0;
  context.evaluator->run(action, frame);
  return std::move(*frame.out);
}

std::size_t Document::bytes() const {
  return tree.bytes() + links_.size() * sizeof(Link) + places_.size() * sizeof(TreePlace) +
         standings_.size() * sizeof(Standing);
}

}  // namespace agw::detail
