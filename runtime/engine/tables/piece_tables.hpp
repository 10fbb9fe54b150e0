// Actions in pieces, one for each expression, so that an unknown value spoils only what reads it.
#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

/// Where a piece finds a value or an offset.
struct PieceInput {
  enum class Source : std::uint8_t { kept, incoming, boundary };

  Source source = Source::kept;
  std::uint32_t slot = 0;  ///< Boundaries are numbered in the order in which a Frame has them.

  friend auto operator<=>(const PieceInput&, const PieceInput&) = default;
  static auto fields(auto& self) { return std::tie(self.source, self.slot); }
};

/// The text of a child that is a token with a pattern, or a word.
struct TokenText {
  SymbolId terminal;
  PieceInput begin;
  PieceInput end;

  friend auto operator<=>(const TokenText&, const TokenText&) = default;
  static auto fields(auto& self) { return std::tie(self.terminal, self.begin, self.end); }
};

/// One expression, and all that it may read.
struct Piece {
  ActionId action;  ///< It has one output. Absent if the expression is a copy of its only input.
  std::vector<PieceInput> inputs;
  std::vector<TokenText> texts;

  static auto fields(auto& self) { return std::tie(self.action, self.inputs, self.texts); }
};

/// A definition, or a condition.
struct PieceStatement {
  ConditionId condition;
  Piece value;
  std::vector<Piece> message;  ///< At most one.

  static auto fields(auto& self) { return std::tie(self.condition, self.value, self.message); }
};

/// Pieces see the frame of the whole action, with the value of each statement as one more kept value.
struct SplitAction {
  Piece whole;             ///< The action itself, with all that it reads.
  std::uint32_t kept = 0;  ///< The slot of the first statement.
  std::vector<PieceStatement> statements;
  std::vector<Piece> outputs;

  static auto fields(auto& self) { return std::tie(self.whole, self.kept, self.statements, self.outputs); }
};

}  // namespace agw::detail
