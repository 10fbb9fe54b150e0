// The base of the object through which a generated parser calls its `extern fun`s.
#pragma once

namespace agw {

class Externs {
 public:
  virtual ~Externs() = default;
};

}  // namespace agw
