// The same as WarmAntlr.java, for ANTLR's C++ parser.
#include <algorithm>
#include <ctime>
#include <fstream>
#include <iostream>
#include <limits>
#include <memory>
#include <string>

#include "GRAMMARLexer.h"
#include "GRAMMARParser.h"

namespace {

bool accepts(const char* path) {
  std::ifstream file(path);
  antlr4::ANTLRInputStream characters(file);
  GRAMMARLexer lexer(&characters);
  lexer.removeErrorListeners();
  antlr4::CommonTokenStream tokens(&lexer);
  GRAMMARParser parser(&tokens);
  parser.removeErrorListeners();
  parser.setBuildParseTree(false);
  parser.setErrorHandler(std::make_shared<antlr4::BailErrorStrategy>());
  for (const auto mode : {antlr4::atn::PredictionMode::SLL, antlr4::atn::PredictionMode::LL}) {
    parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(mode);
    try {
      parser.START();
      return lexer.getNumberOfSyntaxErrors() == 0;
    } catch (const antlr4::ParseCancellationException&) {
      parser.reset();
    }
  }
  return false;
}

}  // namespace

int main(int count, char** arguments) {
  std::clock_t best = std::numeric_limits<std::clock_t>::max();
  for (int pass = 0; pass <= std::stoi(arguments[1]); ++pass) {
    const std::clock_t start = std::clock();
    std::string verdicts;
    for (int index = 2; index < count; ++index) verdicts += accepts(arguments[index]) ? '1' : '0';
    if (pass == 0) std::cout << verdicts << '\n';
    if (pass > 0) best = std::min(best, std::clock() - start);
  }
  std::cout << static_cast<double>(best) / CLOCKS_PER_SEC << '\n';
}
