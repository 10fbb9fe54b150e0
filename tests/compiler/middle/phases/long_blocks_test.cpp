// Blocks whose definitions form one long chain.

#include <fmt/format.h>

#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"

namespace agw::test {
namespace {

/// `v` ends a chain of that many definitions.
std::string chain_of(int length) {
  std::string grammar = R"(syn v: int on S; S -> "a" { let x1 = len(self.text);)";
  for (int link = 2; link < length; ++link) grammar += fmt::format("let x{} = x{} + 1;\n", link, link - 1);
  return grammar + fmt::format("v = x{}; }};", length - 1);
}

TEST_CASE("a chain of definitions is planned up to its limit, and refused past it", "[heavy]") {
  CHECK(compile_text(chain_of(10'000)).core.rules.front().definitions.size() == 10'000);
  CHECK_THROWS_WITH(compile_text(chain_of(10'001)), ContainsSubstring("more than 10000 `let`s"));
}

}  // namespace
}  // namespace agw::test
