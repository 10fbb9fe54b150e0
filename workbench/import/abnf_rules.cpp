#include "workbench/import/abnf_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/grammar/components.hpp"
#include "workbench/import/comments.hpp"

namespace agw::workbench::foreign::abnf {
namespace {

/// Equivalent to appendix B.1 of RFC 5234.
constexpr std::string_view core_text = R"(
ALPHA  = %x41-5A / %x61-7A
BIT    = %x30-31
CHAR   = %x01-7F
CR     = %x0D
CRLF   = CR LF
CTL    = %x00-1F / %x7F
DIGIT  = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB   = %x09
LF     = %x0A
LWSP   = *(WSP / CRLF WSP)
OCTET  = %x00-FF
SP     = %x20
VCHAR  = %x21-7E
WSP    = %x20 / %x09
)";

/// How many other rules are tried as the start symbol. Each try costs a search of the grammar.
constexpr std::size_t most_rival_starts = 100;

bool is_only_prose(const Rule& rule) {
  if (rule.alternatives.size() != 1 || rule.alternatives[0].terms.size() != 1) return false;
  return rule.alternatives[0].terms[0].kind == Term::Kind::prose;
}

class Resolver {
 public:
  explicit Resolver(Conversion& conversion)
      : conversion_(conversion),
        core_(read_file({{}, core_text, {}, conversion.sources, conversion.diagnostics}).rules) {}

  RuleSet resolve(std::vector<Rule> written) {
    for (Rule& rule : written) {
      // `DIGIT = <defined in RFC 5234>` only says that the core rule is meant.
      if (!is_only_prose(rule) || !find_core(rule.name.text)) add_own(std::move(rule));
    }
    conversion_.stop_after_errors(1);
    set_.own_count = set_.rules.size();
    link_rules();
    choose_start();
    return std::move(set_);
  }

 private:
  const Rule* find_core(const std::string& name) const {
    const std::string key = to_upper(name);
    const auto found =
        std::find_if(core_.begin(), core_.end(), [&](const Rule& rule) { return rule.name.text == key; });
    return found == core_.end() ? nullptr : &*found;
  }

  void add_own(Rule rule) {
    const auto [found, is_new] = set_.positions.try_emplace(to_lower(rule.name.text), set_.rules.size());
    if (is_new) {
      set_.rules.push_back(std::move(rule));
      return;
    }

    Rule& whole = set_.rules[found->second];
    if (!rule.is_incremental && !whole.is_incremental) {
      conversion_.diagnostics
          .error("duplicate-rule", rule.name.span, fmt::format("`{}` is defined twice", rule.name.text))
          .note(whole.name.span, "it is first defined here; letter case makes no difference")
          .help("to add alternatives, write `=/`");
    }
    whole.is_incremental &= rule.is_incremental;
    whole.alternatives.insert(whole.alternatives.end(), rule.alternatives.begin(), rule.alternatives.end());
    extend(whole.comment, "\n", rule.comment);
  }

  /// Handles a rule that is only ever extended with `=/`, and never defined with `=`.
  void add_base(Rule& rule) const {
    if (const Rule* core = find_core(rule.name.text)) {
      rule.alternatives.insert(rule.alternatives.begin(), core->alternatives.begin(),
                               core->alternatives.end());
    } else {
      conversion_.warn("no-production", rule.name.span,
                       fmt::format("`{}` is extended but never defined, so it has only these alternatives",
                                   rule.name.text));
    }
  }

  void link_rules() {
    for (std::size_t index = 0; index < set_.rules.size(); ++index) {
      if (set_.rules[index].is_incremental) add_base(set_.rules[index]);
      std::vector<Name> names;
      for_each_term(set_.rules[index].alternatives, [&](const Term& term) {
        if (term.kind == Term::Kind::rule) names.push_back(term.written);
      });
      uses_.emplace_back();
      for (const Name& name : names) uses_.back().push_back(position_of(name));
    }
  }

  std::uint32_t position_of(const Name& name) {
    const auto [found, is_new] = set_.positions.try_emplace(to_lower(name.text), set_.rules.size());
    if (!is_new) return found->second;

    const Rule* core = find_core(name.text);
    set_.rules.push_back(core ? *core : Rule{name});
    if (!core) {
      conversion_.warn("no-production", name.span,
                       fmt::format("`{}` is not defined, so it matches nothing", name.text),
                       "if another document defines it, add its rule");
    }
    return found->second;
  }

  void choose_start() {
    std::vector<Name> defined;
    for (std::size_t index = 0; index < set_.own_count; ++index) defined.push_back(set_.rules[index].name);
    std::string& wanted = conversion_.wanted_start;
    if (set_.positions.contains(to_lower(wanted))) wanted = set_[wanted].name.text;
    conversion_.choose_start(defined);
    if (wanted.empty()) suggest_start();
  }

  /// ABNF has no start symbol, and many grammars put their smallest rules first.
  void suggest_start() const {
    const auto reach = [&](std::uint32_t rule) {
      const std::vector<bool> reached = reachable_from(uses_, rule);
      return static_cast<std::size_t>(std::count(reached.begin(), reached.begin() + set_.own_count, true));
    };
    std::vector<bool> is_used(uses_.size());
    for (std::uint32_t user = 0; user < uses_.size(); ++user) {
      for (const std::uint32_t used : uses_[user]) is_used[used] = is_used[used] || used != user;
    }

    std::uint32_t best = 0;
    std::size_t best_reach = reach(0);
    for (std::uint32_t rule = 1, tried = 0; rule < set_.own_count && tried < most_rival_starts; ++rule) {
      if (is_used[rule]) continue;
      ++tried;
      if (const std::size_t own = reach(rule); own > best_reach)
        std::tie(best, best_reach) = std::pair(rule, own);
    }
    if (best == 0) return;
    conversion_.warn("doubtful-start", conversion_.start_span,
                     fmt::format("the first rule is the start symbol, but it reaches only {} of the {} rules",
                                 reach(0), set_.own_count),
                     fmt::format("`--start {}` reaches {}", set_.rules[best].name.text, best_reach));
  }

  Conversion& conversion_;
  const std::vector<Rule> core_;
  RuleSet set_;
  Graph uses_;
};

}  // namespace

RuleSet resolve_rules(std::vector<Rule> written, Conversion& conversion) {
  return Resolver(conversion).resolve(std::move(written));
}

}  // namespace agw::workbench::foreign::abnf
