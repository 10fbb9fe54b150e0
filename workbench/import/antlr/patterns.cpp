#include "workbench/import/antlr/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/patterns/pattern.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

/// The limit of compiler/front/check/tokens/fragments.cpp, which the imported patterns must pass.
constexpr std::size_t most_pattern_bytes = 50'000;

std::string literal_pattern(const std::string& text, const Element& element) {
  const bool needs_group = element.repetition && count_characters(text) > 1;
  return needs_group ? '(' + text_pattern(text) + ')' : text_pattern(text);
}

std::string set_pattern(const Element& set, const Conversion& conversion) {
  if (!set.negated && set.text.empty() && set.ranges.size() == 1 && set.ranges[0].first == set.ranges[0].last)
    return text_pattern(encode_utf8(set.ranges[0].first));
  std::string pattern = fmt::format("[{}{}{}]", set.negated ? "^" : "", ranges_pattern(set.ranges), set.text);
  Diagnostics faults;
  if (set.negated && !set.text.empty() && !check_pattern(pattern, "", {}, faults))
    conversion.fail(set.span, "this set matches no character", "remove it");
  return pattern;
}

/// Whether it is like `'/*' .*? '*/'`, where ANTLR's order of trying comes to ending at the first closing.
bool is_plainly_lazy(const Element& body) {
  return std::ranges::all_of(body.branches, [](const Sequence& branch) {
    for (std::size_t index = 0; index < branch.size(); ++index) {
      const Element& part = branch[index];
      if (part.kind == Element::Kind::group || part.kind == Element::Kind::name) return false;
      if (!part.repetition) continue;
      if (!part.lazy || part.kind == Element::Kind::literal || index + 2 != branch.size()) return false;
    }
    return true;
  });
}

}  // namespace

std::string PatternWriter::pattern(const Element& body, const Rule& rule) {
  return fmt::format("/{}/{}", source_of(body, rule).text, flags_of(body, rule));
}

const std::string* PatternWriter::fragment(const std::string& name) const {
  const auto found = fragments_.find(name);
  return found == fragments_.end() ? nullptr : &found->second.text;
}

PatternWriter::Source PatternWriter::source_of(const Element& body, const Rule& rule) {
  if (rule.unrolled > 0) {
    rules_.conversion.warn(
        "left-out", rule.name.span,
        fmt::format("the recursion of `{}` is left out beyond a depth of {}", rule.name.text, rule.unrolled),
        "for any depth, write it with modes, or with productions");
  }
  Source source;
  write_branches(body, source);
  if (source.text.size() + source.hidden_bytes > most_pattern_bytes) {
    rules_.conversion.fail(
        rule.name.span,
        fmt::format("the pattern of this rule is over {} bytes long once its fragments are written out",
                    most_pattern_bytes),
        "build the token with parser rules");
  }
  return source;
}

void PatternWriter::write_branches(const Element& group, Source& source) {
  for (const Sequence& branch : group.branches) {
    if (&branch != &group.branches.front()) source.text += '|';
    for (const Element& part : branch) write(part, source);
  }
}

void PatternWriter::write(const Element& element, Source& source) {
  if (element.kind == Element::Kind::group) {
    source.text += '(';
    write_branches(element, source);
    source.text += ')';
  } else if (element.kind == Element::Kind::literal) {
    source.text += literal_pattern(element.text, element);
  } else if (element.kind == Element::Kind::characters) {
    source.text += set_pattern(element, rules_.conversion);
  } else if (element.kind == Element::Kind::any) {
    source.text += '.';
  } else {
    write_call(element, source);
  }
  if (element.repetition) source.text += element.repetition;
  if (element.lazy) source.text += '?';
}

/// A token that is only a literal needs no fragment beside it.
void PatternWriter::write_call(const Element& call, Source& source) {
  const Rule& rule = rules_.named(call.text);
  const std::optional<Spelling>& spelling = rules_.facts_of(call.text).spelling;
  if (!rule.is_fragment && spelling && (!spelling->any_case || *rule.any_case)) {
    source.text += literal_pattern(spelling->text, call);
    return;
  }
  if (!fragments_.contains(call.text)) fragments_.emplace(call.text, source_of(rule.body, rule));
  const Source& called = fragments_.at(call.text);
  source.text += '{' + call.text + '}';
  source.hidden_bytes += called.text.size() + called.hidden_bytes + 4;
}

std::string PatternWriter::flags_of(const Element& body, const Rule& rule) {
  const Facts& facts = rules_.facts_of(rule.name.text);
  std::string flags = *rule.any_case && facts.has_letters ? "i" : "";
  if (facts.has_any) flags += 's';
  // In a loop, the order of the ways through several comments can take very many states.
  const bool is_local = is_plainly_lazy(body) || (facts.repeats_lazy && !facts.has_open_ended_lazy);
  if (facts.has_lazy) flags += is_local ? 'l' : 'o';
  return flags;
}

}  // namespace agw::workbench::foreign::antlr
