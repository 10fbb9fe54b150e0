#include "runtime/base/limits/watch.hpp"

#include <stop_token>

#include "agw/detail/limits/meter.hpp"
#include "tests/support/catch.hpp"

namespace agw::detail {
namespace {

struct StopAtThirdLook final : Watch {
  void look() override {
    if (++looks == 3) stop.request_stop();
  }

  std::stop_source stop;
  int looks = 0;
};

TEST_CASE("a watch stops the work of its own thread, at the check in which it asks to", "[limits]") {
  StopAtThirdLook watch;
  const Meter meter({}, watch.stop.get_token());
  spend_work(1);
  {
    StopAtThirdLook inner;
    spend_work(1);
    CHECK(inner.looks == 1);
  }
  spend_work(1);
  CHECK(watch.looks == 2);
  CHECK_THROWS_AS(spend_work(1), LimitReached);
}

}  // namespace
}  // namespace agw::detail
