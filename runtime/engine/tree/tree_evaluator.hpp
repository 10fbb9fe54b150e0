// Computes the cells of a tree on demand, each once, in whatever order the equations and their nodes ask for.
//
// A *job* computes one equation. The cells that an equation always reads get jobs of their own before it
// runs, on an explicit stack. One that it asks for while it runs, such as an attribute of a node, is computed
// in a nested call. Such calls go only a fixed depth: the next one unwinds them all, and each is run again
// once the cell that it waits for is there. So nothing recurses on the tree, or on a chain of references.
//
// A `fixpoint` cell that is read while its job is under way gives its latest approximation, and whatever is
// computed from that is *provisional*. The first job of such a circle runs it again until no approximation
// changes (Magnusson and Hedin 2007). Circles are told apart by Tarjan's numbering, so each settles before
// anything outside it reads it.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "agw/detail/tree/tree_query.hpp"
#include "runtime/engine/tree/document.hpp"
#include "runtime/engine/tree/loader.hpp"

namespace agw::detail {

struct TreeNode {
  Document* document = nullptr;
  std::uint32_t phrase = 0;

  friend bool operator==(const TreeNode&, const TreeNode&) = default;
};

/// One cell of one phrase.
struct Instance {
  TreeNode node;
  std::uint32_t slot = 0;

  Value& cell() const {
    AttributedTree& tree = node.document->tree;
    return tree.cells[tree.phrases[node.phrase].first_cell + slot];
  }
  friend bool operator==(const Instance&, const Instance&) = default;
};

/// It serves one thread. A value that cannot be computed is unknown, and `fault` then tells why. Every
/// function that computes can throw LimitReached, and may be called again afterwards.
class TreeEvaluator {
 public:
  struct Fault {
    TreeNode node;             ///< Whose equation has failed.
    std::uint32_t blamed = 0;  ///< That phrase or, if it is in another file, the input's phrase that waited.
    std::string message;
  };
  /// How a cell gets its value.
  struct Origin {
    TreeNode owner;              ///< The phrase whose rule has the equation.
    const Task* task = nullptr;  ///< Null for what the root inherits, and for the attribute of a word.
    std::vector<Instance> reads;
  };

  /// `loader` may be null.
  TreeEvaluator(const Context& context, bool is_mended, std::shared_ptr<Loader> loader);
  TreeEvaluator(const TreeEvaluator&) = delete;

  /// Forgets all that it has computed and loaded.
  void start(AttributedTree tree);
  /// Is called now and then, and may throw LimitReached.
  std::function<void()> audit;

  Document& input() { return *documents_.front(); }
  /// The input, and then the files in the order in which they were loaded.
  const std::vector<std::unique_ptr<Document>>& documents() const { return documents_; }
  /// The errors of the loaded files' own parses.
  const std::vector<RaisedReport>& load_errors() const { return load_errors_; }

  Value value_of(Instance instance);
  /// For an equation of the node's rule.
  Value compute(TreeNode node, const Equation& equation);
  /// Nothing if the symbol has no `editor` declaration of that name, or it has no value here.
  std::optional<Value> query(TreeNode node, std::string_view name);
  /// Runs the cell's equation again, to see what it reads. Early attributes have an equation only if the
  /// grammar was compiled for that.
  Origin origin_of(Instance instance);
  /// The way back from `Document::node_of`.
  TreeNode node_in(const Value& node) const;

  /// Adds what the equation of a report in `document` has given.
  void raise(const Document& document, const Task& report, const Value& list,
             std::vector<RaisedReport>& reports) const;

  const Fault& fault() const { return fault_; }
  /// The text of the input that is being evaluated.
  std::optional<Extent> extent();
  std::uint64_t evaluations() const { return evaluations_; }
  std::size_t bytes() const;

 private:
  friend Value ask_tree(Context& context, TreeQuery query, std::uint32_t number, const Value& subject);

  static constexpr std::uint32_t none = UINT32_MAX;

  struct Job {
    TreeNode owner;
    const Equation* equation = nullptr;
    Instance target;  ///< It has no document if the result goes to the caller.
    ActionId seed;    ///< Of a `fixpoint` cell.
    std::uint32_t next_input = 0;
    std::uint32_t number = 0;
    std::uint32_t last_fixpoint = 0;  ///< The number of the nearest job of such a cell, itself included.
    std::uint32_t lowest = none;      ///< The least number of a job whose approximation it has used.
    std::uint32_t first_provisional = 0;
    std::uint64_t changes_before = 0;
    std::uint64_t evaluations_before = 0;
  };
  struct Provisional {
    Value* cell = nullptr;
    Value value;
    std::uint32_t lowest = 0;
  };
  /// Ends the running equation, which has read an unknown value.
  struct ReadUnknown {};
  /// Unwinds the nested calls.
  struct TooDeep {};

  // tree_evaluator.cpp: jobs.
  template <class Push>
  Value run_from_outside(Push push);
  void run_down_to(std::size_t size);
  bool push_next_input();
  Value run_equation();
  bool copies_at_once(Instance instance);
  bool needs_job(Instance instance) const;
  void push(Instance instance);
  void push(Job job);
  Value read(Instance instance);
  Value read_in_equation(Instance instance);
  Instance instance_at(TreeNode owner, Cell cell) const;
  std::pair<TreeNode, const Task*> definer_of(Instance instance) const;
  void fail(TreeNode node, std::string message);
  void abandon_jobs();

  // circles.cpp: fixed points, and circles with none.
  void finish(Value value);
  void settle(const Job& first, Value value);
  Value read_unfinished(Instance instance);
  const Value& approximation(Instance instance, ActionId seed);
  ActionId seed_of(Instance instance) const;
  void report_circle(Instance instance, std::uint32_t first_number);
  std::string name_of(Instance instance) const;

  // node_queries.cpp: what expressions ask.
  Value answer(TreeQuery query, std::uint32_t number, const Value& subject);
  Value load(const std::string& path);
  Document* add_file(const ParsedFile& parsed);
  bool meets_conditions(Document& document);

  const Tables& tables_;
  std::shared_ptr<Loader> loader_;
  std::vector<std::unique_ptr<Document>> documents_;
  std::map<const ParsedFile*, Document*> files_;  ///< Null for one that has no tree.
  std::vector<RaisedReport> load_errors_;

  std::vector<Job> jobs_;
  std::uint32_t job_count_ = 0;
  std::uint32_t nesting_ = 0;
  bool is_running_ = false;
  Value result_;
  Fault fault_;
  std::uint64_t evaluations_ = 0;

  std::vector<Provisional> provisional_;
  std::unordered_map<const Value*, Value> approximations_;
  std::uint64_t changes_ = 0;  ///< Of approximations.

  std::vector<Instance>* observed_ = nullptr;  ///< Gets what the first job reads.
};

}  // namespace agw::detail
