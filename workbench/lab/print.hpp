// Traces as `agw trace` prints them. The notes and the reason for a halt are left to the caller, except in
// JSON.
#pragma once

#include <span>

#include "workbench/lab/trace.hpp"

namespace agw::workbench::lab {

enum class Notation : std::uint8_t { text, json, latex };

/// Every item with its rule and its antecedents, and then the verdict.
std::string print_trace(const Trace& trace, const Tables& tables, Notation notation);

/// The verdict and the number of items of each. `accepted` is the verdict of the whole grammar.
std::string print_comparison(std::span<const Trace> traces, bool accepted, Notation notation);

}  // namespace agw::workbench::lab
