// All the tokens of a text, by each of the ways in which a scanner can give them.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "agw/detail/scan/scanner.hpp"
#include "tests/support/internals.hpp"

namespace agw::compiler {

/// The begin, the end and the kind of each token.
using TokenList = std::vector<std::array<std::size_t, 3>>;

template <class Next>
TokenList list_tokens(Next next) {
  TokenList list;
  for (Token token = next(); token.kind != Token::end_of_input; token = next())
    list.push_back({token.begin, token.end, token.kind});
  return list;
}

inline TokenList tokens_of(Scanner scanner) {
  return list_tokens([&] { return scanner.next(); });
}

/// This path knows neither batches nor vector instructions, and makes no layout.
inline TokenList tokens_by_general_path(Scanner scanner) {
  return list_tokens([&] {
    Token token = scanner.next_token_or_skip();
    while (token.kind == ScanOutcome::skip) token = scanner.next_token_or_skip();
    return token;
  });
}

/// A copy has no batch, so an interval of 1 keeps the scanner from ever cutting one.
inline TokenList tokens_by_copies(Scanner scanner, std::size_t interval) {
  std::size_t count = 0;
  return list_tokens([&] {
    if (++count % interval == 0) scanner = Scanner(scanner);
    return scanner.next();
  });
}

/// As the stack reads them.
inline TokenList tokens_by_stepping(Scanner scanner) {
  const Token* token = nullptr;
  return list_tokens([&] {
    if (token == nullptr) return *(token = scanner.hold(scanner.next(), 0));
    const std::size_t previous_end = token->end;
    token = TokenBatch::is_token(token[1]) ? token + 1 : scanner.read_after(token);
    return token[-1].end == previous_end ? *token : Token();
  });
}

}  // namespace agw::compiler
