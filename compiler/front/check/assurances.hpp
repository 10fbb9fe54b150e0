// What an author vouches for. It is no part of the grammar's meaning, and only spares a warning.
#pragma once

namespace agw::compiler {

struct Assurances {
  bool bounded_cycles = false;  ///< `option bounded_cycles;`
};

}  // namespace agw::compiler
