#include "compiler/front/syntax/parse.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/syntax/builder.hpp"
#include "compiler/front/syntax/explain.hpp"
#include "compiler/front/syntax/resynchronise.hpp"
#include "compiler/front/syntax/token_parser.hpp"

namespace agw::compiler::syntax {
namespace {

/// Past this many, the file is hardly a grammar.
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
        break;
      }
      position = declaration(position);
    }
    for (const std::size_t keyword : swallowed_) {
      if (!may_define_symbol(module_, tokens_[keyword].text))
        report_missing_semicolon(tokens_, keyword, diagnostics_);
    }
    return std::move(module_);
  }

 private:
  /// Reads the declaration at `begin`, and returns where the next one starts.
  std::size_t declaration(std::size_t begin) {
    try {
      parser_.restart(begin);
      builder_.add(parser_.declaration(), module_);
      if (const auto keyword = swallowed_declaration(tokens_, begin, parser_.position()))
        swallowed_.push_back(*keyword);
      return parser_.position();
    } catch (const Rejected&) {
      ++rejected_;
      const Failure failure = locate_failure(tokens_, begin, Goal::declaration);
      explain(tokens_, failure, diagnostics_);
      return failure.resume;
    } catch (const TooDeep& error) {
      report_too_deep(error, diagnostics_);
      return next_declaration(tokens_, begin, parser_.position());
    }
  }

  const Tokens& tokens_;
  Diagnostics& diagnostics_;
  Module module_;
  TokenParser parser_;
  Builder builder_;
  std::size_t rejected_ = 0;
  std::vector<std::size_t> swallowed_;  ///< Keywords that are errors unless they turn out to name symbols.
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
