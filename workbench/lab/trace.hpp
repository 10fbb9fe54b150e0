// Runs a textbook parsing algorithm on a grammar and an input, and records all that it deduces.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "agw/detail/value/input.hpp"
#include "agw/limits.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::lab {

enum class Algorithm : std::uint8_t { schabes, earley, glr, top_down, unger };

inline constexpr Algorithm algorithms[] = {Algorithm::schabes, Algorithm::earley, Algorithm::glr,
                                           Algorithm::top_down, Algorithm::unger};

/// As `--algorithm` spells it.
std::string_view name_of(Algorithm algorithm);

/// Items are numbered from 1, in the order of their deduction.
using ItemNumber = std::uint32_t;

/// One application of a rule of deduction.
struct Inference {
  std::string_view rule;
  std::vector<ItemNumber> from;
  std::string note;  ///< Such as the production that was used.
};

struct TracedItem {
  std::string text;
  Inference inference;  ///< The first inference that gave this item.
};

enum class Fate : std::uint8_t {
  pruned,  ///< A condition failed, or an equation had no value.
  merged,  ///< A partition puts it in one class with another reading.
  beaten,  ///< A preference chose another reading.
};

/// An item that was not added, because of its attributes. The note says why.
struct Discarded : TracedItem {
  Fate fate = Fate::pruned;
  ItemNumber after = 0;  ///< The latest item at the time.
};

/// Lines that follow the items, such as the states that they mention.
struct Appendix {
  std::string title;
  std::vector<std::string> lines;
};

/// A graph-structured stack. Layer 0 is before the first token.
struct StackGraph {
  struct Vertex {
    std::uint32_t layer = 0;
    std::uint32_t state = 0;
  };
  struct Edge {
    std::uint32_t source = 0;
    std::uint32_t target = 0;
    std::string label;
    bool shifted = false;
    bool accepts = false;
  };

  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  std::vector<std::string> tokens;
};

/// Why an algorithm gave no verdict.
struct Halt {
  enum class Kind : std::uint8_t { limit, endless };

  Kind kind = Kind::limit;
  std::string message;
  std::string remedy;
};

struct Trace {
  Algorithm algorithm = Algorithm::schabes;
  bool accepted = false;
  std::optional<Halt> halt;
  std::vector<TracedItem> items;
  std::vector<ItemNumber> goals;
  std::vector<Discarded> discarded;
  std::vector<std::vector<Value>> readings;  ///< Only from `earley`, as `agw parse` gives them.
  std::vector<Appendix> appendices;
  StackGraph stack;                ///< Only from `glr`.
  std::vector<std::string> notes;  ///< What the reader must know to read this trace rightly.
};

struct TraceOptions {
  std::uint32_t lookahead = 0;  ///< In tokens. Only `earley` uses it.
  /// Items and derivations count over the whole trace, since all of it is kept and printed.
  Limits limits = {.readings = 1'000, .items = 200'000, .derivations = 10'000'000};
  std::vector<std::pair<GlobalId, Value>> settings;
};

/// `compiled` has productions and the basic machine.
Trace trace(Algorithm algorithm, const Compiled& compiled, const Input& input,
            const TraceOptions& options = {});

}  // namespace agw::workbench::lab
