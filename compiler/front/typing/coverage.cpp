#include "compiler/front/typing/coverage.hpp"

#include <algorithm>
#include <set>

#include "agw/detail/value/print.hpp"

namespace agw::compiler::typing {
namespace {

using Kind = Pattern::Kind;

const Pattern wildcard;

/// Calls `see` for the pattern, or for each of its alternatives.
template <class See>
void for_each_alternative(const Pattern& pattern, const See& see) {
  if (pattern.kind != Kind::alternatives) return see(pattern);
  for (const Pattern& alternative : pattern.parts) for_each_alternative(alternative, see);
}

/// The first patterns of the rows, apart from those that fit anything.
std::vector<const Pattern*> heads_of(const std::vector<std::vector<const Pattern*>>& rows) {
  std::vector<const Pattern*> heads;
  for (const auto& row : rows) {
    for_each_alternative(*row.back(), [&](const Pattern& head) {
      if (head.kind != Kind::any) heads.push_back(&head);
    });
  }
  return heads;
}

/// A number or a string that none of the literals equals.
std::string unlisted_literal(const TypeTable& types, const std::vector<const Pattern*>& literals) {
  std::set<Value> listed;
  for (const Pattern* literal : literals) listed.insert(literal->value);
  const TypeId type = literals.front()->type;
  for (std::int64_t number = 0;; ++number) {
    Value candidate = Value::integer(number);
    if (types[type].kind == TypeKind::floating) candidate = Value::floating(static_cast<double>(number));
    if (types[type].kind == TypeKind::string) candidate = Value::string(number ? std::to_string(number) : "");
    if (listed.contains(candidate)) continue;
    std::string text;
    write_literal(text, types, type, candidate);
    return text;
  }
}

}  // namespace

bool Coverage::covers(const Pattern& pattern) {
  return !escape(rows_, {&pattern}, 0) && budget_ > 0;
}

std::optional<std::string> Coverage::missing_example() {
  const Examples examples = escape(rows_, {&wildcard}, 0);
  return examples ? std::optional(examples->front()) : std::nullopt;
}

/// Values that fit `query` and none of the rows. Finds none once the budget is spent.
Coverage::Examples Coverage::escape(const std::vector<Row>& rows, const Row& query, int depth) {
  constexpr int deepest = 500;
  budget_ = depth > deepest ? 0 : budget_ - static_cast<std::int64_t>(rows.size() + 1);
  if (budget_ <= 0) return std::nullopt;
  if (rows.empty()) return std::vector<std::string>(query.size(), "_");
  if (query.empty()) return std::nullopt;

  const Pattern& first = *query.back();
  if (first.kind == Kind::alternatives) {
    Row narrowed = query;
    for (const Pattern& alternative : first.parts) {
      narrowed.back() = &alternative;
      if (Examples examples = escape(rows, narrowed, depth + 1)) return examples;
    }
    return std::nullopt;
  }
  if (first.kind == Kind::list) return escape_by_length(first, rows, query, depth);
  if (first.kind != Kind::any) return escape_by({&first, first.tag, first.parts.size()}, rows, query, depth);

  const std::vector<const Pattern*> heads = heads_of(rows);
  if (heads.empty()) return escape_by_other("_", rows, query, depth);
  if (heads.front()->kind == Kind::list) return escape_by_length(*heads.front(), rows, query, depth);
  if (heads.front()->kind == Kind::record) return escape_by_tag(*heads.front(), rows, query, depth);
  return escape_by_other(unlisted_literal(types_, heads), rows, query, depth);
}

Coverage::Examples Coverage::escape_by(const Head& head, const std::vector<Row>& rows, const Row& query,
                                       int depth) {
  std::vector<Row> inner_query;
  specialize(head, *query.back(), query, inner_query);
  if (inner_query.empty()) return std::nullopt;
  std::vector<Row> inner_rows;
  for (const Row& row : rows) {
    for_each_alternative(*row.back(),
                         [&](const Pattern& first) { specialize(head, first, row, inner_rows); });
  }

  Examples examples = escape(inner_rows, inner_query.front(), depth + 1);
  if (!examples) return examples;
  const std::vector<std::string> parts(examples->rbegin(),
                                       examples->rbegin() + static_cast<std::ptrdiff_t>(head.arity));
  examples->resize(examples->size() - head.arity);
  examples->push_back(spell(head, parts));
  return examples;
}

/// Looks for missed values among those whose first part, such as `example`, no row's first pattern names.
Coverage::Examples Coverage::escape_by_other(const std::string& example, const std::vector<Row>& rows,
                                             Row query, int depth) {
  std::vector<Row> remaining;
  for (const Row& row : rows) {
    for_each_alternative(*row.back(), [&](const Pattern& first) {
      if (first.kind == Kind::any) remaining.emplace_back(row.begin(), row.end() - 1);
    });
  }
  query.pop_back();
  Examples examples = escape(remaining, query, depth + 1);
  if (examples) examples->push_back(example);
  return examples;
}

/// From some length on, no pattern can tell one length from the next, and that one stands for them all.
Coverage::Examples Coverage::escape_by_length(const Pattern& sample, const std::vector<Row>& rows,
                                              const Row& query, int depth) {
  std::vector<const Pattern*> lists = heads_of(rows);
  lists.push_back(&sample);
  std::size_t beyond_fixed = 0;
  std::size_t prefix = 0;
  std::size_t suffix = 0;
  for (const Pattern* list : lists) {
    if (list->rest) {
      prefix = std::max(prefix, *list->rest);
      suffix = std::max(suffix, list->least_length() - *list->rest);
    } else {
      beyond_fixed = std::max(beyond_fixed, list->parts.size() + 1);
    }
  }
  const std::size_t longest = std::max(beyond_fixed, prefix + suffix);
  for (std::size_t length = 0; length <= longest && budget_ > 0; ++length) {
    const Head head{.sample = &sample, .arity = length, .or_longer = length == longest && suffix == 0};
    if (Examples examples = escape_by(head, rows, query, depth)) return examples;
  }
  return std::nullopt;
}

Coverage::Examples Coverage::escape_by_tag(const Pattern& sample, const std::vector<Row>& rows,
                                           const Row& query, int depth) {
  const auto head_for = [&](std::uint32_t tag) {
    return Head{&sample, tag, member_types(types_, sample.type, tag).size()};
  };
  std::vector<bool> named(tag_count(types_, sample.type));
  for (const Pattern* head : heads_of(rows)) named[head->tag] = true;

  if (const auto other = std::find(named.begin(), named.end(), false); other != named.end()) {
    const Head head = head_for(static_cast<std::uint32_t>(other - named.begin()));
    return escape_by_other(spell(head, std::vector<std::string>(head.arity, "_")), rows, query, depth);
  }
  for (std::uint32_t tag = 0; tag < named.size() && budget_ > 0; ++tag) {
    if (Examples examples = escape_by(head_for(tag), rows, query, depth)) return examples;
  }
  return std::nullopt;
}

/// If `first` fits that head, adds the row with the parts of `first` in place of its first pattern.
void Coverage::specialize(const Head& head, const Pattern& first, const Row& row, std::vector<Row>& out) {
  --budget_;
  if (first.kind == Kind::literal && first.value != head.sample->value) return;
  if (first.kind == Kind::record && first.tag != head.tag) return;
  if (first.kind == Kind::list &&
      (first.rest ? head.arity < first.least_length() : head.arity != first.least_length())) {
    return;
  }
  Row& inner = out.emplace_back(row.begin(), row.end() - 1);
  if (first.kind == Kind::any) inner.insert(inner.end(), head.arity, &wildcard);
  for (std::size_t position = first.parts.size(); position-- > 0;) {
    if (first.rest == position) {
      inner.insert(inner.end(), head.arity - first.least_length(), &wildcard);
    } else {
      inner.push_back(&first.parts[position]);
    }
  }
  budget_ -= static_cast<std::int64_t>(inner.size());
}

std::string Coverage::spell(const Head& head, const std::vector<std::string>& parts) const {
  std::string inside;
  for (const std::string& part : parts) inside += (inside.empty() ? "" : ", ") + part;
  if (head.or_longer) inside += inside.empty() ? ".." : ", ..";

  const Type& type = types_[head.sample->type];
  switch (type.kind) {
    case TypeKind::boolean:
      return head.tag == 1 ? "true" : "false";
    case TypeKind::option:
      return head.tag == build::none_tag ? "none" : "some(" + inside + ")";
    case TypeKind::tuple:
      return "(" + inside + ")";
    case TypeKind::list:
      return "[" + inside + "]";
    case TypeKind::data:
    case TypeKind::node:
      return type.constructors[head.tag].name + (parts.empty() ? "" : "(" + inside + ")");
    default:
      write_literal(inside, types_, head.sample->type, head.sample->value);
      return inside;
  }
}

}  // namespace agw::compiler::typing
