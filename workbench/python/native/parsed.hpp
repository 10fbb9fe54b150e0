// A result and a tree as Python holds them, each with what it takes to read it later.
#pragma once

#include "workbench/python/native/call.hpp"
#include "workbench/python/native/compiled_grammar.hpp"

namespace agw::python {

struct Provenance {
  /// `work()`, as one call under the limits of the parse.
  template <class Work>
  auto run(Work work, nb::handle externs = {}) const {
    return Call(externs).run_within(limits, std::move(work));
  }

  SharedGrammar grammar;
  Limits limits;
};

struct Parsed {
  Provenance provenance;
  DynamicResult result;
};

struct FlatTree {
  Provenance provenance;
  DynamicTree tree;
};

}  // namespace agw::python
