// The part of TreeEvaluator that answers what an expression asks about nodes and files.
#include <algorithm>

#include "agw/detail/platform/call_stack.hpp"
#include "agw/detail/value/iterators.hpp"
#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/derive/node_place.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"

namespace agw::detail {

Value ask_tree(Context& context, TreeQuery query, std::uint32_t number, const Value& subject) {
  if (context.trees == nullptr || !context.trees->is_running_) {
    throw Failure{query == TreeQuery::load
                      ? "only the equations of a production can `load` a file"
                      : "outside the equations of a production, a node has only its `symbol` and its `span`"};
  }
  return context.trees->answer(query, number, subject);
}

TreeNode TreeEvaluator::node_in(const Value& node) const {
  const std::uint32_t number = Document::document_of(node);
  Document* document = number < documents_.size() ? documents_[number].get() : nullptr;
  const std::uint32_t phrase = document != nullptr ? document->phrase_of(node) : Document::none;
  // An extern function can keep a node from one parse to the next.
  if (phrase == Document::none || document->node_of(phrase) != node)
    throw Failure{"the node is of another tree"};
  return {document, phrase};
}

void TreeEvaluator::raise(const Document& document, const Task& report, const Value& list,
                          std::vector<RaisedReport>& reports) const {
  if (list.is_empty_collection() || is_unknown(list)) return;
  const auto offset_in = [](const Value& number) {
    return static_cast<std::size_t>(
        std::clamp(number, Value(), Value::integer(INT64_MAX / 2)).small_integer());
  };
  for (const Value& raised : ListElements(list)) {
    heap::require_room(reports.size() * 2 * sizeof(RaisedReport), "the errors and warnings");
    const std::optional<NodePlace> node = node_place_in(raised.member(1));
    const bool is_at_node = node && node->document < documents_.size();
    reports.push_back({.is_error = report.kind == Task::Kind::error,
                       .message = to_std_string(raised.member(0)),
                       .begin = offset_in(is_at_node ? node->offset : raised.member(1)),
                       .end = offset_in(raised.member(2)),
                       .file = is_at_node ? documents_[node->document]->file : document.file,
                       .condition = report.condition});
  }
}

Value TreeEvaluator::answer(TreeQuery query, std::uint32_t number, const Value& subject) {
  if (query == TreeQuery::load) return load(to_std_string(subject));
  if (query == TreeQuery::phrase || query == TreeQuery::cell) {
    const Instance instance =
        instance_at(jobs_.back().owner, {static_cast<std::uint32_t>(subject.small_integer()), number});
    return query == TreeQuery::cell ? read_in_equation(instance)
                                    : instance.node.document->node_of(instance.node.phrase);
  }

  const auto [document, phrase] = node_in(subject);
  if (query == TreeQuery::attribute) {
    const std::uint32_t slot = tables_.late.symbols[document->symbol_of(phrase)].slots_by_name[number];
    return read_in_equation({{document, phrase}, slot});
  }
  if (query == TreeQuery::parent) {
    const std::uint32_t parent = document->parent_of(phrase);
    return parent == Document::none ? Value::none() : Value::some(document->node_of(parent));
  }
  if (query == TreeQuery::children) {
    std::vector<Value> children;
    for (const std::uint32_t child : document->children_of(phrase))
      children.push_back(document->node_of(child));
    return list_of(children);
  }
  const Extent extent = document->extent_of(phrase);
  if (query == TreeQuery::text) return document->input.text(extent.begin, extent.end);
  const std::size_t place =
      query == TreeQuery::line ? document->input.line(extent.begin) : document->input.column(extent.begin);
  return Value::integer(static_cast<std::int64_t>(place));
}

Value TreeEvaluator::load(const std::string& path) {
  const ParsedFile* parsed = loader_ ? loader_->load(path, jobs_.back().owner.document->file.get()) : nullptr;
  if (parsed == nullptr) return Value::none();
  const auto known = files_.find(parsed);
  Document* document = !parsed->file ? &input() : known != files_.end() ? known->second : add_file(*parsed);
  return document == nullptr ? Value::none() : Value::some(document->node_of(document->tree.root().phrase));
}

/// Of several trees it takes the first that meets its conditions, or else the last. Null if there is none.
Document* TreeEvaluator::add_file(const ParsedFile& parsed) {
  for (const Error& error : parsed.errors) load_errors_.push_back({.file = parsed.file, .error = error});
  Document*& chosen = files_[&parsed];
  Context context = input().context;
  context.start = tables_.late.loaded;
  context.skipped.reset();
  context.tokens_in_context = nullptr;
  for (const AttributedTree& tree : parsed.trees) {
    if (chosen != nullptr) chosen->is_discarded = true;
    const auto number = static_cast<std::uint32_t>(documents_.size());
    chosen = documents_.emplace_back(std::make_unique<Document>(context, parsed.input, number)).get();
    chosen->file = parsed.file;
    chosen->is_mended = !parsed.errors.empty();
    chosen->replace_tree(tree);
    if (&tree == &parsed.trees.back() || with_stack_room([&] { return meets_conditions(*chosen); })) break;
  }
  return chosen;
}

bool TreeEvaluator::meets_conditions(Document& document) {
  for (std::uint32_t phrase = 0; phrase < document.tree.phrases.size(); ++phrase) {
    if (!document.rule_of(phrase)) continue;
    const LateRule& rule = tables_.late.rules[document.rule_of(phrase)];
    for (const std::uint32_t check : rule.checks) {
      const Value holds = compute({&document, phrase}, rule.tasks[check].value);
      if (is_unknown(holds) ? !document.is_mended : !holds.as_bool()) return false;
    }
  }
  return true;
}

}  // namespace agw::detail
