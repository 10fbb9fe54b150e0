#include "workbench/lab/print.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "compiler/source/wording.hpp"
#include "runtime/base/json/writer.hpp"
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
    if (!reading.empty())
      write_reading(summary.lines.emplace_back(), tables, tables.default_start(), reading);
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

/// Writes members into an open object.
void write_item(JsonWriter& json, const TracedItem& item) {
  const Inference& inference = item.inference;
  json.key("item").string(item.text);
  json.key("rule").string(inference.rule);
  json.key("from").numbers(inference.from);
  if (!inference.note.empty()) json.key("note").string(inference.note);
}

/// Writes into an open object the members that a trace and a row of a comparison share.
void write_verdict(JsonWriter& json, const Trace& trace) {
  json.key("accepted").boolean(trace.accepted);
  json.key("algorithm").string(name_of(trace.algorithm));
  if (const std::optional<Halt>& halt = trace.halt) {
    json.key("error").begin_object();
    json.key("kind").string(halt->kind == Halt::Kind::limit ? "limit" : "endless");
    json.key("message").string(halt->message);
    json.key("help").string(halt->remedy);
    json.end_object();
  }
  json.key("notes").strings(trace.notes);
}

std::string trace_json(const Trace& trace, const Tables& tables) {
  std::string text;
  JsonWriter json(text);
  write_verdict(json.begin_object(), trace);
  ItemNumber number = 0;
  json.key("items").array(trace.items, [&](const TracedItem& item) {
    json.begin_object().key("id").number(++number);
    write_item(json, item);
    json.end_object();
  });
  json.key("goals").numbers(trace.goals);
  if (trace.algorithm == Algorithm::earley) {
    json.key("discarded").array(trace.discarded, [&](const Discarded& item) {
      json.begin_object().key("after").number(item.after).key("fate").string(fate_name(item.fate));
      write_item(json, item);
      json.end_object();
    });
    json.key("readings").array(trace.readings, [&](const std::vector<Value>& reading) {
      write_json_reading(json, tables, tables.default_start(), reading);
    });
  }
  for (const Appendix& appendix : trace.appendices) json.key(appendix.title).strings(appendix.lines);
  json.end_object().end_line();
  return text;
}

std::string comparison_json(std::span<const Trace> traces, bool accepted) {
  std::string text;
  JsonWriter json(text);
  json.begin_object().key("accepted").boolean(accepted);
  json.key("algorithms").array(traces, [&](const Trace& trace) {
    write_verdict(json.begin_object(), trace);
    json.key("items").number(trace.items.size()).end_object();
  });
  json.end_object().end_line();
  return text;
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
  if (notation == Notation::json) return comparison_json(traces, accepted);
  Grid grid{{"algorithm", "items", "verdict"}};
  for (const Trace& trace : traces) {
    grid.push_back({std::string(name_of(trace.algorithm)),
                    trace.halt ? "-" : std::to_string(trace.items.size()), verdict_of(trace)});
  }
  return notation == Notation::latex ? grid_latex(grid) : grid_text(grid);
}

}  // namespace agw::workbench::lab
