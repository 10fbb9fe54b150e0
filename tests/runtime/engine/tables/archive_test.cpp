#include "runtime/engine/tables/archive.hpp"

#include "agw/detail/value/types.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

using namespace agw;

TEST_CASE("nested tables come back from an archive as they were") {
  TypeTable types;
  types.add(
      {TypeKind::data, {TypeId(), TypeId(7)}, "Tree", {{"Leaf", {{std::string("a\0b", 3), TypeId(0)}}}}});
  Archive archive;
  archive.write(types);
  archive.write(std::uint64_t{0x1234'5678'9abc'def0});

  TypeTable copy;
  std::uint64_t wide = 0;
  ArchiveReader reader(archive.numbers, archive.text);
  reader.read(copy);
  reader.read(wide);

  REQUIRE(copy.size() == 1);
  CHECK(copy.front().kind == TypeKind::data);
  CHECK(copy.front().arguments == std::vector{TypeId(), TypeId(7)});
  CHECK(copy.front().constructors.at(0).members.at(0).name == std::string("a\0b", 3));
  CHECK(wide == 0x1234'5678'9abc'def0);
}
