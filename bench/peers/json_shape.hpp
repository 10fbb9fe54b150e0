// What the readers of whole JSON values share: their command line, and the answer that json.y gives too.
//
// Usage: READER [--quiet] FILE. The status is 1 if the file is not JSON.
#pragma once

#include <algorithm>
#include <cstdio>

struct JsonShape {
  long values = 0;
  long depth = 0;

  void count(long level) {
    ++values;
    depth = std::max(depth, level);
  }
  void print() const { std::printf("values = %ld, depth = %ld\n", values, depth); }
};
