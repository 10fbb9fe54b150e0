// Usage: agw_calls GRAMMAR TEXT COUNT. Parses one text so many times with agw::Grammar, and reads its
// `value`.
#include <agw/grammar.hpp>
#include <iostream>
#include <string>

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  agw::DynamicParser parser = agw::Grammar::load(argv[1]).parser();
  agw::Rat value;
  for (long left = std::stol(argv[3]); left > 0; --left)
    value = parser.parse(argv[2]).readings().at(0)["value"].as<agw::Rat>();
  std::cout << value << '\n';
}
