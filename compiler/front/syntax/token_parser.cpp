#include "compiler/front/syntax/token_parser.hpp"

namespace agw::compiler::syntax {

TokenParser::TokenParser(const Tokens& tokens) : AgParser(nullptr), cursor_(tokens) {
  removeErrorListeners();
  setTokenStream(&cursor_);
  Parser::getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
      antlr4::atn::PredictionMode::SLL);
}

void TokenParser::restart(std::size_t position) {
  _tracker.clear();
  cursor_.restart(position);
}

}  // namespace agw::compiler::syntax
