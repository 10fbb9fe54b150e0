// The list of words that Tab shows.

#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"
#include "workbench/repl/completion.hpp"

namespace agw::test {
namespace {

TEST_CASE("completions line up by their width on the screen") {
  CHECK(workbench::in_columns({"太郎", "a", "boy", "が", "x"}, 13) == "太郎  a\nboy   が\nx\n");
  CHECK(workbench::in_columns({"wider than the page", "b"}, 5) == "wider than the page\nb\n");
}

}  // namespace
}  // namespace agw::test
