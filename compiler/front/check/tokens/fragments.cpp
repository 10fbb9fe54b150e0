#include "compiler/front/check/tokens/fragments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "compiler/front/patterns/pattern.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::size_t most_expanded_bytes = 50'000;
constexpr std::size_t most_open_fragments = 200;

/// A repeated group bounds the laziness within it, as a fragment must. So one that may be lazy is repeated
/// once.
std::string as_group(const std::string& source) {
  const bool may_be_lazy =
      std::ranges::any_of(std::array{"*?", "+?", "??", "}?"},
                          [&](const char* quantifier) { return source.find(quantifier) != source.npos; });
  return may_be_lazy ? "(?:(?:" + source + "){1})" : "(?:" + source + ")";
}

/// Its methods give nothing after an error, which is reported where it is first met.
class FragmentExpander {
 public:
  explicit FragmentExpander(Draft& draft) : draft_(draft) {}

  std::optional<std::string> expand(const syntax::Regex& regex) {
    const auto uses = find_fragment_uses(regex.source, regex.flags, regex.span, draft_.diagnostics);
    if (!uses) return std::nullopt;

    std::string expanded;
    std::size_t copied = 0;
    bool is_sound = true;
    for (const std::string_view use : *uses) {
      const auto offset = static_cast<std::uint32_t>(use.data() - regex.source.data());
      const std::uint32_t begin = regex.span.begin + 1 + offset;
      const Span span{regex.span.file, begin, begin + static_cast<std::uint32_t>(use.size())};
      const auto part = source_at_use(std::string(use.substr(1, use.size() - 2)), span);
      is_sound &= part.has_value();
      if (!is_sound) continue;

      expanded += regex.source.substr(copied, offset - copied) + as_group(*part);
      copied = offset + use.size();
      if (expanded.size() > most_expanded_bytes) {
        return refuse_size(
            regex.span, fmt::format("this pattern is over {} bytes long once its fragments are written out",
                                    most_expanded_bytes));
      }
    }
    if (!is_sound) return std::nullopt;
    return expanded + regex.source.substr(copied);
  }

  const std::optional<std::string>& source_of(Fragment& fragment) {
    if (std::exchange(fragment.started, true)) return fragment.source;

    const syntax::Regex& regex = fragment.written->definition;
    if (regex.flags.empty()) {
      open_.push_back(fragment.written->name.text);
      fragment.source = expand(regex);
      open_.pop_back();
    } else {
      const auto begin = static_cast<std::uint32_t>(regex.span.end - regex.flags.size());
      draft_.diagnostics
          .error("fragment-flag", {regex.span.file, begin, regex.span.end}, "a fragment cannot have flags")
          .help("write them on the `token` or `skip`: they hold for its fragments too");
    }
    return fragment.source;
  }

 private:
  std::optional<std::string> source_at_use(const std::string& name, Span use) {
    const syntax::Name within_braces{{use.file, use.begin + 1, use.end - 1}, name};
    if (draft_.index) draft_.index->refer_by_name(NameKind::fragment, within_braces);
    const auto found = draft_.fragments.find(name);
    if (found == draft_.fragments.end()) {
      return draft_.gaps.accounts_for(NameKind::fragment, within_braces) ? std::nullopt
                                                                         : refuse_unknown(name, use);
    }
    if (std::find(open_.begin(), open_.end(), name) != open_.end()) return refuse_cycle(name, use);
    if (open_.size() == most_open_fragments)
      return refuse_size(use, fmt::format("fragments nest more than {} deep", most_open_fragments));
    return source_of(found->second);
  }

  std::nullopt_t refuse_unknown(const std::string& name, Span use) {
    std::vector<std::string> known;
    for (const auto& entry : draft_.fragments) known.push_back(entry.first);
    const std::string remedy = fmt::format("declare `fragment {} = /.../;`; for a brace, write `\\{{`", name);
    draft_.diagnostics.error("unknown-fragment", use, fmt::format("there is no fragment `{}`", name))
        .help(suggest_or(name, known, remedy));
    return std::nullopt;
  }

  std::nullopt_t refuse_cycle(const std::string& name, Span use) {
    std::vector<std::string> cycle(std::find(open_.begin(), open_.end(), name), open_.end());
    cycle.push_back(name);
    draft_.diagnostics
        .error("fragment-cycle", use,
               fmt::format("the fragment `{}` uses itself: {}", name, chain_text(cycle)))
        .help("repeat with `*` or `+`, and express nesting with productions or modes");
    return std::nullopt;
  }

  std::nullopt_t refuse_size(Span span, std::string message) {
    draft_.diagnostics.error("pattern-too-large", span, std::move(message))
        .help(
            "no option raises this limit; repeat with `*` or `+`, or build the larger parts with "
            "productions");
    return std::nullopt;
  }

  Draft& draft_;
  std::vector<std::string> open_;  ///< The fragments that are being written out, outermost first.
};

}  // namespace

void declare_fragments(Draft& draft) {
  std::vector<Fragment*> in_order;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::FragmentDeclaration& written : module.syntax.fragments) {
      const syntax::Name& name = written.name;
      const auto [entry, is_new] = draft.fragments.emplace(name.text, Fragment{&written});
      if (is_new) {
        in_order.push_back(&entry->second);
        continue;
      }
      draft.diagnostics
          .error("duplicate-fragment", name.span,
                 fmt::format("the fragment `{}` is declared twice", name.text))
          .note(entry->second.written->name.span, "it is first declared here")
          .help("rename one, or join the two in one pattern with `|`");
    }
  }
  for (Fragment* fragment : in_order) FragmentExpander(draft).source_of(*fragment);
}

ScanRule pattern_rule(Draft& draft, const syntax::Regex& regex) {
  const std::optional<std::string> source = FragmentExpander(draft).expand(regex);
  if (source == regex.source) {
    check_pattern(*source, regex.flags, regex.span, draft.diagnostics);
  } else if (source) {
    check_expanded_pattern(*source, regex.flags, regex.span, draft.diagnostics);
  }
  return {source.value_or(regex.source), regex.flags, regex.span};
}

ExcludedClass excluded_class(Draft& draft, const syntax::Regex& regex) {
  const std::optional<std::string> source = FragmentExpander(draft).expand(regex);
  if (!source) return {};
  if (single_characters(*source, regex.flags)) return {*source, regex.flags};
  draft.diagnostics
      .error("not-a-class", regex.span, "the pattern after `%not` must match exactly one character")
      .help("write a class, such as `/[.\\d]/`; to exclude whole tokens, write `%not` in the production");
  return {};
}

}  // namespace agw::compiler::check
