// Traces a grammar that a test holds as text.
#pragma once

#include <string>
#include <vector>

#include "tests/support/compile_text.hpp"
#include "workbench/lab/trace.hpp"

namespace agw::test {

using workbench::lab::Algorithm;
using workbench::lab::Trace;
using workbench::lab::TraceOptions;
using Lines = std::vector<std::string>;

inline Trace traced(Algorithm algorithm, const std::string& grammar, const std::string& input,
                    const TraceOptions& options = {}) {
  return workbench::lab::trace(algorithm, compile_text(grammar, Machine::basic), Input(input), options);
}

inline Lines item_texts(const Trace& trace) {
  Lines texts;
  for (const auto& item : trace.items) texts.push_back(item.text);
  return texts;
}

/// Each item, its rule, and the texts of its antecedents.
inline Lines inferences(const Trace& trace) {
  Lines lines;
  for (const auto& [text, inference] : trace.items) {
    std::string& line = lines.emplace_back(text + ' ' + std::string(inference.rule));
    for (const auto number : inference.from) line += ' ' + trace.items.at(number - 1).text;
  }
  return lines;
}

}  // namespace agw::test
