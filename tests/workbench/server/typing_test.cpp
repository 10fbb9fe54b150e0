#include "tests/support/dice.hpp"
#include "tests/support/trials.hpp"
#include "tests/support/typist.hpp"
#include "tests/workbench/server/served.hpp"

namespace agw::test {
namespace {

TEST_CASE("every service answers while a sample is typed") {
  Served served("");
  type_and_ask(served.client, served.folder.path("main.ag"), 0, file_text("samples/binary/binary.ag"));
  CHECK(served.diagnostics().empty());
}

TEST_CASE("every service answers anywhere in a grammar that has lost a piece") {
  const std::string source = "tests/compiler/front/names/every_declaration";
  const std::string whole = file_text(source + ".ag");
  Served served(whole);
  for (const std::string suffix : {".tsv", "_part.ag"})
    served.folder.write("every_declaration" + suffix, file_text(source + suffix));
  const std::string path = served.folder.path("main.ag");
  const auto start_of_character = [&](std::size_t offset) {
    while (offset < whole.size() && is_continuation_byte(whole[offset])) ++offset;
    return std::min(offset, whole.size());
  };

  Dice dice(21);
  for (int round = 0; round < scaled_trials(100); ++round) {
    const std::size_t begin = start_of_character(dice.below(whole.size()));
    const std::size_t end = start_of_character(begin + dice.below(12));
    CAPTURE(begin, end);
    served.client.replace(path, {begin, end}, "");
    ask_everything(served.client, path, begin);
    served.client.replace(path, {begin, begin}, whole.substr(begin, end - begin));
  }
  CHECK(served.diagnostics().empty());
}

}  // namespace
}  // namespace agw::test
