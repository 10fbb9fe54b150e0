#include "compiler/front/syntax/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "compiler/front/syntax/builder.hpp"
#include "compiler/front/syntax/explain.hpp"
#include "compiler/front/syntax/resynchronise.hpp"
#include "compiler/front/syntax/salvage.hpp"
#include "compiler/front/syntax/token_parser.hpp"

namespace agw::compiler::syntax {
namespace {

/// After this many syntax errors the file is hardly a grammar, and the rest of it is not parsed.
constexpr std::size_t most_rejected_declarations = 100;

void report_too_deep(const TooDeep& error, Diagnostics& diagnostics) {
  diagnostics
      .error("too-deep", error.span,
             fmt::format("this is nested or chained more than {} levels deep", max_depth))
      .help("no option raises this limit; name some of its parts, or put a long series in a list");
}

bool may_define_symbol(const Module& module, std::string_view name) {
  using std::ranges::any_of;
  return any_of(module.productions, [&](const auto& rule) { return rule.left.text == name; }) ||
         any_of(module.tokens, [&](const auto& token) { return token.name && token.name->text == name; }) ||
         any_of(module.lexicons, [&](const auto& words) { return words.category.text == name; }) ||
         any_of(module.lexicon_tables,
                [&](const auto& table) { return !table.category || table.category->text == name; }) ||
         any_of(module.imports, [](const auto& imported) { return imported.path.has_value(); });
}

class ModuleParser {
 public:
  ModuleParser(const Sources& sources, const Tokens& tokens, Diagnostics& diagnostics)
      : tokens_(tokens),
        diagnostics_(diagnostics),
        module_{tokens.back().span.file},
        parser_(tokens),
        builder_(sources, module_.file, diagnostics) {}

  Module run() {
    for (std::size_t position = 0; tokens_[position].kind != Token::Kind::end;) {
      if (rejected_ == most_rejected_declarations) {
        diagnostics_.error("too-many-errors", tokens_[position].span,
                           "too many syntax errors; the rest of the file was not read");
        stretches_.push_back({{position, position, tokens_.size() - 1}, true});
        break;
      }
      stretches_.push_back(declaration(position));
      position = stretches_.back().end;
    }
    for (const auto& [stretch, keyword] : swallowed_) {
      if (may_define_symbol(module_, tokens_[keyword].text)) continue;
      report_missing_semicolon(tokens_, keyword, diagnostics_);
      stretches_[stretch].is_damaged = true;
    }
    spread_damage();
    leave_out_damage();
    return std::move(module_);
  }

 private:
  /// The tokens that were read as one declaration.
  struct Stretch : DamagedTokens {
    bool is_damaged = false;
  };

  Stretch declaration(std::size_t begin) {
    const std::size_t errors = diagnostics_.error_count();
    try {
      parser_.restart(begin);
      builder_.add(parser_.declaration(), module_);
      const std::size_t end = parser_.position();
      if (const auto keyword = swallowed_declaration(tokens_, begin, end))
        swallowed_.emplace_back(stretches_.size(), *keyword);
      return {{begin, end, end}, diagnostics_.error_count() > errors};
    } catch (const Rejected&) {
      ++rejected_;
      const Failure failure = locate_failure(tokens_, begin, Goal::declaration);
      explain(tokens_, failure, diagnostics_);
      return {{begin, failure.reach.stop, failure.resume}, !add_with_semicolon(failure)};
    } catch (const TooDeep& error) {
      report_too_deep(error, diagnostics_);
      return {{begin, parser_.position(), next_declaration(tokens_, begin, parser_.position())}, true};
    }
  }

  /// A forgotten `;` at the end of a line is the commonest slip, and leaves no doubt about the declaration.
  /// Returns whether that was all that is wrong.
  bool add_with_semicolon(const Failure& failure) {
    if (!failure.is_cut_short() || !failure.reach.expects("`;`")) return false;
    if (!stands_apart(failure.resume, failure.begin)) return false;

    Tokens mended(&tokens_[failure.begin], &tokens_[failure.resume]);
    mended.push_back(semicolon_after(mended.back()));
    mended.push_back(tokens_.back());
    const std::size_t errors = diagnostics_.error_count();
    try {
      TokenParser parser(mended);
      parser.restart(0);
      builder_.add(parser.declaration(), module_);
      return diagnostics_.error_count() == errors;
    } catch (const Rejected&) {
      return false;
    } catch (const TooDeep&) {
      return false;
    }
  }

  /// Whether the layout shows that the token at `next` is no part of the declaration that starts at `first`.
  bool stands_apart(std::size_t next, std::size_t first) const {
    const Token& token = tokens_[next];
    if (token.kind == Token::Kind::end) return true;
    return token.starts_line && token.column <= tokens_[first].column && !token.is("|");
  }

  /// A stray `;` or `->` cuts a declaration in two, and one part may parse although it is not what the author
  /// meant, as the first does in `S -> a; | b;`. Such a part counts as damaged too.
  void spread_damage() {
    std::vector<Stretch*> parts;
    for (std::size_t index = 1; index < stretches_.size(); ++index) {
      Stretch& first = stretches_[index - 1];
      Stretch& second = stretches_[index];
      if (first.is_damaged == second.is_damaged || stands_apart(second.begin, first.begin)) continue;
      if (first.is_damaged && !tokens_[first.end - 1].is(";")) parts.push_back(&second);
      if (second.is_damaged && !looks_like_declaration(tokens_, second.begin)) parts.push_back(&first);
    }
    for (Stretch* part : parts) part->is_damaged = true;
  }

  void leave_out_damage() {
    std::vector<std::uint32_t> offsets;
    for (const Stretch& stretch : stretches_) {
      if (!stretch.is_damaged) continue;
      module_.damaged.push_back(salvage(tokens_, stretch));
      offsets.push_back(tokens_[stretch.begin].span.begin);
    }
    for_each_declaration_list(module_, [&](auto& declarations) {
      std::erase_if(declarations, [&](const auto& declaration) {
        return std::binary_search(offsets.begin(), offsets.end(), declaration.span.begin);
      });
    });
  }

  const Tokens& tokens_;
  Diagnostics& diagnostics_;
  Module module_;
  TokenParser parser_;
  Builder builder_;
  std::size_t rejected_ = 0;
  std::vector<Stretch> stretches_;
  /// Each is the number of a stretch, and a keyword in it before which a `;` seems to be missing. That is an
  /// error unless the keyword turns out to be the name of a symbol.
  std::vector<std::pair<std::size_t, std::size_t>> swallowed_;
};

}  // namespace

Module parse_module(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  const std::size_t earlier_errors = diagnostics.error_count();
  const Span whole{file, 0, static_cast<std::uint32_t>(sources[file].text.size())};
  const Tokens tokens = tokenize(sources, whole, diagnostics);
  Module module = ModuleParser(sources, tokens, diagnostics).run();
  module.has_syntax_errors = diagnostics.error_count() > earlier_errors;
  return module;
}

ExpressionPtr parse_expression(const Sources& sources, Span span, Diagnostics& diagnostics) {
  const std::size_t earlier_errors = diagnostics.error_count();
  const Tokens tokens = tokenize(sources, span, diagnostics);
  if (diagnostics.error_count() > earlier_errors) return nullptr;
  try {
    TokenParser parser(tokens);
    parser.restart(0);
    Expression value = Builder(sources, span.file, diagnostics).build(parser.cell()->expression());
    if (diagnostics.error_count() == earlier_errors)
      return std::make_shared<const Expression>(std::move(value));
  } catch (const Rejected&) {
    explain(tokens, locate_failure(tokens, 0, Goal::cell), diagnostics);
  } catch (const TooDeep& error) {
    report_too_deep(error, diagnostics);
  }
  return nullptr;
}

}  // namespace agw::compiler::syntax
