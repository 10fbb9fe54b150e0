#include "workbench/lab/problem.hpp"

#include <algorithm>
#include <memory>

#include "agw/detail/parse/engine.hpp"
#include "agw/detail/scan/scanner.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/engine/context/viable_prefix.hpp"
#include "workbench/tables/view.hpp"

namespace agw::workbench::lab {

Problem::Problem(const Compiled& source, const Input& text, const TraceOptions& chosen)
    : compiled(source),
      input(text),
      options(chosen),
      grammar(with_distinct_names(source.core)),
      derivable(find_derivable(grammar)),
      rules_of(rules_by_left(grammar)) {
  const Interpreter interpreter(compiled.core.program, compiled.actions);
  Engine engine(compiled.tables, interpreter);
  for (const auto& [parameter, value] : options.settings) engine.set(parameter, value);
  Scanner scanner(compiled.tables.scanner, input.view(), engine.closings());
  Context context{.limits = options.limits, .input = &input};
  context.start = compiled.tables.starts.front();
  const std::unique_ptr<SyntaxContext> syntax = follow_syntax(compiled.tables, interpreter, context);
  scanner.follow(syntax.get());
  for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next())
    tokens.push_back(token);
}

std::span<const SymbolId> Problem::terminals_at(Position position) const {
  if (position >= length()) return {};
  return compiled.tables.scanner.kinds[tokens[position].kind];
}

bool Problem::matches(SymbolId terminal, Position position) const {
  return std::ranges::binary_search(terminals_at(position), terminal);
}

bool Problem::applies(RuleId rule, Position position) const {
  const std::optional<Guard>& guard = grammar.symbols[grammar.rules[rule].left].guard;
  if (!guard) return true;
  const std::size_t next = position < length() ? tokens[position].begin : input.size();
  if (guard->adjacent) return (position == 0 ? 0 : tokens[position - 1].end) == next;
  return std::ranges::none_of(guard->excluded, [&](SymbolId terminal) {
    return terminal ? matches(terminal, position) : position == length();
  });
}

std::string Problem::quoted_token(Position position) const {
  return literal_name(input.view(tokens[position].begin, tokens[position].end));
}

std::string Problem::production(RuleId rule, std::optional<std::size_t> dot) const {
  std::vector<std::string> right;
  for (const Child& child : grammar.rules[rule].right) right.push_back(name(child.symbol));
  return dotted_text(name(grammar.rules[rule].left), right, dot);
}

std::string Problem::path_text(const std::vector<std::uint32_t>& path) const {
  std::string text;
  for (const std::uint32_t symbol : path) text += (text.empty() ? "" : " ⇒ ") + name(SymbolId(symbol));
  return text;
}

std::string dotted_text(const std::string& left, const std::vector<std::string>& right,
                        std::optional<std::size_t> dot) {
  std::string text = left + " →";
  for (std::size_t position = 0; position < right.size(); ++position)
    text.append(dot == position ? " • " : " ").append(right[position]);
  if (dot == right.size()) return text + " •";
  return right.empty() ? text + " ε" : text;
}

}  // namespace agw::workbench::lab
