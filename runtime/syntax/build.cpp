// A trace is in postorder, so the chart's nodes are first put in that order too. Read backwards, postorder
// has each phrase before its children, and those from right to left. The records are therefore written from
// the last to the first, each phrase once its leftmost child is done.
#include "runtime/syntax/build.hpp"

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/postorder.hpp"
#include "runtime/platform/pages.hpp"

namespace agw::detail {
namespace {

class BackwardWriter {
 public:
  BackwardWriter(std::uint32_t count, std::uint32_t tokens, bool keeps_values)
      : position_(count), token_(tokens), keeps_values_(keeps_values) {
    records_.nodes.reserve(count + 1);
    advise_huge_pages(records_.nodes.data(), count * sizeof(NodeRecord));
    records_.nodes.resize(count + 1);
    records_.nodes.back() = {{}, count + 1, tokens};
    if (keeps_values) records_.values.resize(count);
  }

  void add(NodeKind kind, std::uint32_t children, const Value* values) {
    if (children > 0) return open_.push_back({kind, position_, children, values});
    if (kind.is_token()) --token_;
    write(kind, position_, values);
    for (; !open_.empty() && --open_.back().children_left == 0; open_.pop_back())
      write(open_.back().kind, open_.back().end, open_.back().values);
  }

  void add(const Trace& trace, const Trace::Stretch& stretch, const Tables& tables) {
    tick(stretch.end_step - stretch.first_step);
    const Value* values = trace.values.data() + stretch.end_value;
    for (std::size_t step = stretch.end_step; step-- > stretch.first_step;) {
      const NodeKind kind = trace.steps[step];
      const ReductionShape* shape = kind.is_token() ? nullptr : &tables.stack.rules[kind.rule()].shape;
      if (keeps_values_) values -= values_of_step(tables, kind);
      add(kind, shape ? shape->length : 0, values);
    }
  }

  NodeRecords take() { return std::move(records_); }

 private:
  struct Open {
    NodeKind kind;
    std::uint32_t end;
    std::uint32_t children_left;
    const Value* values;
  };

  void write(NodeKind kind, std::uint32_t end, const Value* values) {
    records_.nodes[--position_] = {kind, end, token_};
    if (keeps_values_) records_.values[position_] = values;
  }

  NodeRecords records_;
  std::vector<Open> open_;
  std::uint32_t position_;  ///< Of the record that was written last.
  std::uint32_t token_;
  bool keeps_values_;
};

}  // namespace

NodeRecords build_records(const Forest& forest, const Tables& tables, std::span<const Choice> choices) {
  const std::vector<TreePart> pieces = parts_in_postorder(forest, tables, choices);
  std::size_t count = 0;
  for (const TreePart& piece : pieces)
    count += piece.stretch ? piece.stretch->end_step - piece.stretch->first_step : 1;
  // Mending adds at most a phrase and a token for each deletion.
  require_countable(count + 2 * forest.mending.deletions.size(), "nodes in its syntax tree");
  heap::require_room(count * sizeof(NodeRecord), "the trees");

  BackwardWriter writer(static_cast<std::uint32_t>(count), forest.nodes[choices.front().node].end,
                        !forest.trace || (forest.trace->keeps_values && !tables.late.has_slots));
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    if (piece->stretch) {
      writer.add(*forest.trace, *piece->stretch, tables);
    } else {
      writer.add(piece->kind, piece->children, forest.values_of(choices[piece->choice].node).data());
    }
  }
  return writer.take();
}

}  // namespace agw::detail
