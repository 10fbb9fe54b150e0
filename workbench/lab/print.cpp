#include "workbench/lab/print.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "agw/detail/value/print.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/report.hpp"
#include "workbench/lab/grid.hpp"

namespace agw::workbench::lab {
namespace {

std::string_view fate_name(Fate fate) {
  return fate == Fate::pruned ? "pruned" : fate == Fate::merged ? "merged" : "beaten";
}

std::string verdict_of(const Trace& trace) {
  if (trace.halt) return trace.halt->kind == Halt::Kind::limit ? "stopped at a limit" : "cannot end";
  return trace.accepted ? "accepted" : "rejected";
}

std::vector<std::string> item_row(std::string id, const TracedItem& item, std::string note) {
  const Inference& inference = item.inference;
  return {std::move(id), item.text, std::string(inference.rule),
          fmt::format("{}", fmt::join(inference.from, ", ")), std::move(note)};
}

Grid item_grid(const Trace& trace) {
  Grid grid{{"id", "item", "rule", "from", "note"}};
  auto discarded = trace.discarded.begin();
  for (ItemNumber number = 1; number <= trace.items.size(); ++number) {
    const TracedItem& item = trace.items[number - 1];
    grid.push_back(item_row(std::to_string(number), item, item.inference.note));
    for (; discarded != trace.discarded.end() && discarded->after == number; ++discarded) {
      grid.push_back(item_row("-", *discarded,
                              fmt::format("{}: {}", fate_name(discarded->fate), discarded->inference.note)));
    }
  }
  return grid;
}

/// The verdict, and then each reading.
Appendix summary_of(const Trace& trace, const Tables& tables) {
  std::string verdict = verdict_of(trace) + ": " + counted(trace.items.size(), "item");
  if (!trace.discarded.empty()) verdict += fmt::format(", {} discarded", trace.discarded.size());
  if (!trace.goals.empty())
    verdict += fmt::format("; goal{} {}", trace.goals.size() == 1 ? "" : "s", fmt::join(trace.goals, ", "));
  Appendix summary{verdict};
  for (const std::vector<Value>& reading : trace.readings) {
    if (!reading.empty()) write_reading(summary.lines.emplace_back(), tables, reading);
  }
  return summary;
}

std::string print_appendix(const Appendix& appendix, Notation notation) {
  if (notation == Notation::latex) {
    Grid grid{{appendix.title}};
    for (const std::string& line : appendix.lines) grid.push_back({line});
    return "\n\\medskip\n" + grid_latex(grid);
  }
  std::string text = fmt::format("\n{}\n", appendix.title);
  for (const std::string& line : appendix.lines) text += "  " + printable(line) + '\n';
  return text;
}

/// `, "name": [...]`.
template <class Range, class Write>
std::string json_list(std::string_view name, const Range& elements, Write write) {
  std::string json = fmt::format(R"(, "{}": [)", name);
  const char* separator = "";
  for (const auto& element : elements) json.append(std::exchange(separator, ", ")).append(write(element));
  return json + ']';
}

std::string json_item_members(const TracedItem& item) {
  const Inference& inference = item.inference;
  return fmt::format(R"("item": {}, "rule": "{}", "from": [{}]{})", json_string(item.text), inference.rule,
                     fmt::join(inference.from, ", "),
                     inference.note.empty() ? "" : R"(, "note": )" + json_string(inference.note));
}

/// An open object with what a trace and a row of a comparison share.
std::string json_verdict(const Trace& trace) {
  std::string json =
      fmt::format(R"({{"accepted": {}, "algorithm": "{}")", trace.accepted, name_of(trace.algorithm));
  if (const std::optional<Halt>& halt = trace.halt) {
    json += fmt::format(R"(, "error": {{"kind": "{}", "message": {}, "help": {}}})",
                        halt->kind == Halt::Kind::limit ? "limit" : "endless", json_string(halt->message),
                        json_string(halt->remedy));
  }
  return json + json_list("notes", trace.notes, json_string);
}

std::string trace_json(const Trace& trace, const Tables& tables) {
  std::string json = json_verdict(trace);
  ItemNumber number = 0;
  json += json_list("items", trace.items, [&](const TracedItem& item) {
    return fmt::format(R"({{"id": {}, {}}})", ++number, json_item_members(item));
  });
  json += json_list("goals", trace.goals, [](ItemNumber goal) { return std::to_string(goal); });
  if (trace.algorithm == Algorithm::earley) {
    json += json_list("discarded", trace.discarded, [](const Discarded& item) {
      return fmt::format(R"({{"after": {}, "fate": "{}", {}}})", item.after, fate_name(item.fate),
                         json_item_members(item));
    });
    json += json_list("readings", trace.readings, [&](const std::vector<Value>& reading) {
      std::string object;
      write_json_reading(object, tables, reading);
      return object;
    });
  }
  for (const Appendix& appendix : trace.appendices)
    json += json_list(appendix.title, appendix.lines, json_string);
  return json + "}\n";
}

}  // namespace

std::string print_trace(const Trace& trace, const Tables& tables, Notation notation) {
  if (notation == Notation::json) return trace_json(trace, tables);
  if (trace.halt && trace.items.empty()) return {};
  std::string text = notation == Notation::latex ? grid_latex(item_grid(trace)) : grid_text(item_grid(trace));
  for (const Appendix& appendix : trace.appendices) {
    if (!appendix.lines.empty()) text += print_appendix(appendix, notation);
  }
  return text + print_appendix(summary_of(trace, tables), notation);
}

std::string print_comparison(std::span<const Trace> traces, bool accepted, Notation notation) {
  if (notation == Notation::json) {
    const auto row = [](const Trace& trace) {
      return fmt::format(R"({}, "items": {}}})", json_verdict(trace), trace.items.size());
    };
    return fmt::format("{{\"accepted\": {}{}}}\n", accepted, json_list("algorithms", traces, row));
  }
  Grid grid{{"algorithm", "items", "verdict"}};
  for (const Trace& trace : traces) {
    grid.push_back({std::string(name_of(trace.algorithm)),
                    trace.halt ? "-" : std::to_string(trace.items.size()), verdict_of(trace)});
  }
  return notation == Notation::latex ? grid_latex(grid) : grid_text(grid);
}

}  // namespace agw::workbench::lab
