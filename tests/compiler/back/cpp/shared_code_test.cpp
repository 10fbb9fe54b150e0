// In a large grammar, actions that differ only in their constructor share their code.
#include "compiler/back/cpp/tagged_action.hpp"
#include "tests/support/catch.hpp"

namespace agw::compiler::emit {
namespace {

TEST_CASE("only a constructor's tag is taken out of an action, and never the author's text") {
  const std::string record = "agw::Value::record_of(7 /* Add */, left)";
  const auto action = take_out_tag("Node tree(" + record + ");\nreturn true;\n", "tag");
  REQUIRE(action);
  CHECK(action->statements == "Node tree(agw::Value::record_of(tag, left));\nreturn true;\n");
  CHECK(action->tag == "7 /* Add */");

  CHECK_FALSE(take_out_tag("frame.out[0] = agw::String(\"" + record + "\");\n", "tag"));
  CHECK_FALSE(take_out_tag("frame.out[0] = frame.kept[0];  // " + record + "\n", "tag"));
  CHECK_FALSE(take_out_tag("frame.out[0] = agw::Value::record_of(0, left, right);\n", "tag"));
}

}  // namespace
}  // namespace agw::compiler::emit
