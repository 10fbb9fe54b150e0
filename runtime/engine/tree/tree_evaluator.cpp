#include "runtime/engine/tree/tree_evaluator.hpp"

#include <algorithm>
#include <array>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/platform/call_stack.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/tree/marks.hpp"

namespace agw::detail {
namespace {

constexpr std::uint32_t deepest_nesting = 48;
constexpr std::uint64_t evaluations_between_audits = 256;

/// Gives a variable another value until the end of the scope.
template <class T>
class Changed {
 public:
  Changed(T& variable, T value) : variable_(variable), old_(std::exchange(variable, value)) {}
  Changed(const Changed&) = delete;
  ~Changed() { variable_ = old_; }

 private:
  T& variable_;
  T old_;
};

}  // namespace

TreeEvaluator::TreeEvaluator(const Context& context, bool is_mended, std::shared_ptr<Loader> loader)
    : tables_(*context.tables), loader_(std::move(loader)) {
  documents_.push_back(std::make_unique<Document>(context, *context.input, 0));
  input().context.trees = this;
  input().is_mended = is_mended;
}

void TreeEvaluator::start(AttributedTree tree) {
  abandon_jobs();
  documents_.resize(1);
  files_.clear();
  load_errors_.clear();
  input().replace_tree(std::move(tree));
}

/// Runs the job that `push` adds, and all that it needs. A loaded file with several trees calls this from
/// within an equation.
template <class Push>
Value TreeEvaluator::run_from_outside(Push push) {
  if (!is_running_) abandon_jobs();
  const Changed running(is_running_, true);
  const Changed nesting(nesting_, 0U);
  const std::size_t size = jobs_.size();
  push();
  while (jobs_.size() > size) {
    try {
      run_down_to(size);
    } catch (const TooDeep&) {
      // The job that was asked for is on top, and those that were unwound lie below it.
    }
  }
  return std::move(result_);
}

Value TreeEvaluator::value_of(Instance instance) {
  if (!is_running_) abandon_jobs();
  if (is_pending(instance.cell())) run_from_outside([&] { push(instance); });
  return instance.cell();
}

Value TreeEvaluator::compute(TreeNode node, const Equation& equation) {
  return run_from_outside([&] { push(Job{node, &equation}); });
}

std::optional<Value> TreeEvaluator::query(TreeNode node, std::string_view name) {
  for (const QueryEquation& query : tables_.late.symbols[node.document->symbol_of(node.phrase)].queries) {
    if (query.name != name) continue;
    Value value = compute(node, query.value);
    if (!is_unknown(value)) return value;
  }
  return std::nullopt;
}

TreeEvaluator::Origin TreeEvaluator::origin_of(Instance instance) {
  const auto [owner, task] = definer_of(instance);
  Origin origin{owner, task};
  if (task == nullptr) return origin;
  value_of(instance);
  const Changed observed(observed_, &origin.reads);
  compute(owner, task->value);
  return origin;
}

/// After a limit, the cells that were under way are pending again.
void TreeEvaluator::abandon_jobs() {
  job_count_ = 0;
  if (jobs_.empty()) return;
  for (const Job& job : jobs_) {
    if (job.target.node.document != nullptr) job.target.cell() = pending_value();
  }
  for (const Provisional& provisional : provisional_) *provisional.cell = pending_value();
  jobs_.clear();
  provisional_.clear();
  approximations_.clear();
}

void TreeEvaluator::run_down_to(std::size_t size) {
  while (jobs_.size() > size) {
    if (push_next_input()) continue;
    if (++evaluations_ % evaluations_between_audits == 0) {
      spend_work(evaluations_between_audits);
      if (audit) audit();
    }
    finish(run_equation());
  }
}

/// False if the top job has all its inputs, or an unknown one.
bool TreeEvaluator::push_next_input() {
  Job& job = jobs_.back();
  for (const std::vector<Cell>& inputs = job.equation->inputs; job.next_input < inputs.size();
       ++job.next_input) {
    if (inputs[job.next_input].is_offset()) continue;
    const Instance input = instance_at(job.owner, inputs[job.next_input]);
    if (is_proper(input.cell())) continue;
    if (is_unknown(input.cell())) return false;
    // A copy has a job only if its run of copies has been followed in vain.
    if (!needs_job(input) || (job.equation->action && copies_at_once(input))) continue;
    push(input);
    return true;
  }
  return false;
}

Value TreeEvaluator::run_equation() {
  const TreeNode owner = jobs_.back().owner;
  const Equation& equation = *jobs_.back().equation;
  Document& document = *owner.document;
  if (observed_ != nullptr && jobs_.size() == 1) observed_->clear();

  std::array<Value, 6> few;
  std::vector<Value> many(equation.inputs.size() > few.size() ? equation.inputs.size() : 0);
  Value* const inputs = many.empty() ? few.data() : many.data();
  Value* next = inputs;
  for (const Cell input : equation.inputs) {
    *next = input.is_offset()
                ? document.tree.offset_of(document.places_of(owner.phrase)[input.place], input.slot)
                : read(instance_at(owner, input));
    if (is_unknown(*next++)) return unknown_value();
  }
  if (!equation.action) return std::move(*inputs);

  try {
    const Changed steps(document.context.steps, std::uint64_t{0});
    return document.apply(equation.action, inputs);
  } catch (Failure& failure) {
    fail(owner, std::move(failure.message));
  } catch (const ReadUnknown&) {
  }
  return unknown_value();
}

/// Most equations are copies. A short run of them that ends at a known value needs no job.
bool TreeEvaluator::copies_at_once(Instance instance) {
  std::array<Value*, 8> targets{};
  for (Value*& target : targets) {
    if (!is_pending(instance.cell())) return false;
    const auto [owner, task] = definer_of(instance);
    if (task == nullptr || task->value.action) return false;
    target = &instance.cell();
    instance = instance_at(owner, task->value.inputs.front());
    if (!is_proper(instance.cell())) continue;
    for (Value** filled = targets.data(); filled <= &target; ++filled) **filled = instance.cell();
    return true;
  }
  return false;
}

/// A cell that is under way gets a second job if a `fixpoint` cell lies between, since that one will end the
/// circle.
bool TreeEvaluator::needs_job(Instance instance) const {
  const Value& cell = instance.cell();
  if (is_pending(cell)) return true;
  return has_mark(cell, Mark::under_way) && jobs_.back().last_fixpoint > number_in(cell) &&
         !seed_of(instance);
}

void TreeEvaluator::push(Instance instance) {
  const auto [owner, task] = definer_of(instance);
  const Document& document = *instance.node.document;
  const Equation* equation = task != nullptr ? &task->value : nullptr;
  if (const std::size_t synthesized = tables_.symbols[document.symbol_of(owner.phrase)].attributes.size();
      task == nullptr && instance.slot >= synthesized) {
    equation =
        &tables_.late.starts[tables_.number_of_start(document.context.start)][instance.slot - synthesized];
  }
  if (equation == nullptr) {
    instance.cell() = unknown_value();
    return fail(owner, "the parse has not kept this attribute");
  }
  push(Job{owner, equation, instance, seed_of(instance)});
  instance.cell() = marked(Mark::under_way, jobs_.back().number);
}

void TreeEvaluator::push(Job job) {
  require_countable(job_count_, "attributes that one of them needs");
  job.number = ++job_count_;
  job.last_fixpoint = job.seed ? job.number : jobs_.empty() ? 0 : jobs_.back().last_fixpoint;
  job.first_provisional = static_cast<std::uint32_t>(provisional_.size());
  job.changes_before = changes_;
  jobs_.push_back(job);
}

/// For the top job. The cell needs no job.
Value TreeEvaluator::read(Instance instance) {
  if (observed_ != nullptr && jobs_.size() == 1 && std::ranges::count(*observed_, instance) == 0)
    observed_->push_back(instance);
  const Value& cell = instance.cell();
  return is_proper(cell) || is_unknown(cell) ? cell : read_unfinished(instance);
}

Value TreeEvaluator::read_in_equation(Instance instance) {
  if (needs_job(instance) && !copies_at_once(instance)) {
    const std::size_t size = jobs_.size();
    push(instance);
    if (nesting_ == deepest_nesting) throw TooDeep{};
    const Changed nesting(nesting_, nesting_ + 1);
    with_stack_room([&] { run_down_to(size); });
  }
  Value value = read(instance);
  if (is_unknown(value)) throw ReadUnknown{};
  return value;
}

Instance TreeEvaluator::instance_at(TreeNode owner, Cell cell) const {
  if (cell.place != Cell::self) owner.phrase = owner.document->places_of(owner.phrase)[cell.place].phrase;
  return {owner, cell.slot};
}

std::pair<TreeNode, const Task*> TreeEvaluator::definer_of(Instance instance) const {
  Document& document = *instance.node.document;
  const auto task_in = [&](std::uint32_t phrase, std::uint32_t place) -> const Task* {
    if (!document.rule_of(phrase)) return nullptr;
    const LateRule& rule = tables_.late.rules[document.rule_of(phrase)];
    const std::uint32_t task = rule.definers[place][instance.slot];
    return task == LateRule::no_task ? nullptr : &rule.tasks[task];
  };
  if (const Task* own = task_in(instance.node.phrase, Cell::self)) return {instance.node, own};
  const Document::Link& link = document.link_of(instance.node.phrase);
  const Task* inherited = link.parent == Document::none ? nullptr : task_in(link.parent, link.place);
  return {inherited != nullptr ? TreeNode{&document, link.parent} : instance.node, inherited};
}

void TreeEvaluator::fail(TreeNode node, std::string message) {
  const auto in_input = std::find_if(jobs_.rbegin(), jobs_.rend(),
                                     [&](const Job& job) { return job.owner.document == &input(); });
  const std::uint32_t blamed = node.document == &input()  ? node.phrase
                               : in_input != jobs_.rend() ? in_input->owner.phrase
                                                          : input().tree.root().phrase;
  fault_ = {node, blamed, std::move(message)};
}

std::optional<Extent> TreeEvaluator::extent() {
  for (auto job = jobs_.rbegin(); job != jobs_.rend(); ++job) {
    if (job->owner.document != &input()) continue;
    const AttributedTree& tree = input().tree;
    return tree.tokens[tree.phrases[job->owner.phrase].begin];
  }
  return std::nullopt;
}

std::size_t TreeEvaluator::bytes() const {
  std::size_t total = jobs_.size() * sizeof(Job) + provisional_.size() * sizeof(Provisional);
  for (const std::unique_ptr<Document>& document : documents_) total += document->bytes();
  return total;
}

}  // namespace agw::detail
