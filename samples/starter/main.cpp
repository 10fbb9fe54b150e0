// Parses its argument with the parser that is generated from starter.ag.
#include <iostream>

#include "starter.hpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: starter '2 tea at 3, 1 scone at 2.50'\n";
    return 2;
  }

  starter::Parser parser;
  const auto result = parser.parse(argv[1]);
  if (!result) {
    std::cerr << result.error() << '\n';
    return 1;
  }
  for (const auto& reading : result.readings()) std::cout << reading.total().to<double>() << '\n';
}
