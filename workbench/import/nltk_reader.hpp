// Reads the productions of an NLTK `.cfg` or `.pcfg` file.
#pragma once

#include <optional>

#include "workbench/import/conversion.hpp"

namespace agw::workbench::foreign::nltk {

struct Probability {
  std::string logarithm;  ///< An expression of type `float`.
  double log_value = 0;
};

struct Symbol {
  Name name;
  bool is_word = false;
};

struct Production {
  Name left;
  std::vector<Symbol> right;
  std::optional<Probability> probability;
  Span span;
  std::string comment_above;
  std::string comment_after;
};

struct File {
  std::string heading;
  Name start;
  std::vector<Production> productions;
};

File read_file(const Conversion& conversion);

}  // namespace agw::workbench::foreign::nltk
