// An account of why attributes have their values, in the terms of the grammar's author. It is plain data.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "agw/value.hpp"
#include "compiler/source/diagnostics.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// A phrase or a token of the input.
struct PhrasePlace {
  std::string symbol;
  std::string file;  ///< Empty unless it is in a file that `load` has read.
  LineColumn begin;
  LineColumn end;       ///< Just after it.
  std::string opening;  ///< Its text, cut short if it is long.
};

/// A piece of the grammar.
struct Quotation {
  Span span;
  std::string text;
};

struct Reason {
  enum class Kind : std::uint8_t {
    equation,
    addition,  ///< `+=`, on top of the implied fold.
    // The kinds below are implied: the grammar has no equation for them.
    copy,
    fold,
    thread,
    default_value,
    lexicon,
  };

  Kind kind = Kind::equation;
  std::vector<Quotation> equations;     ///< Only `+=` can give several.
  std::optional<Quotation> production;  ///< Absent for a word, and for what the root inherits.
  std::vector<std::size_t> reads;       ///< Among the account's facts.
};

/// One value.
struct Fact {
  enum class Kind : std::uint8_t { synthesized, inherited, let, built_in, parameter, constant };

  Kind kind = Kind::synthesized;
  std::string name;
  std::optional<PhrasePlace> phrase;  ///< Absent for a parameter or a constant.
  TypeId type;
  std::optional<Value> value;  ///< Absent if it cannot be computed.
  std::string failure;         ///< Why not, if that is known.
  std::optional<Reason>
      reason;  ///< Absent beyond the depth that was asked for, and where no equation is behind it.
};

/// Each value is one fact, however often it is read. A `fixpoint` attribute can be among its own reasons.
struct Account {
  std::vector<std::size_t> subjects;
  std::vector<Fact> facts;
};

}  // namespace agw::workbench
