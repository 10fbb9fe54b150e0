// Reads the productions of an NLTK `.cfg`, `.pcfg` or `.fcfg` file.
#pragma once

#include <optional>

#include "workbench/import/conversion.hpp"
#include "workbench/import/nltk_values.hpp"

namespace agw::workbench::foreign::nltk {

struct Probability {
  std::string logarithm;  ///< An expression of type `float`.
  double log_value = 0;
};

struct Symbol {
  Name name;
  bool is_word = false;
  Value features;
};

struct Production {
  Name left;
  std::vector<Symbol> right;
  std::optional<Probability> probability;
  Span span;
  std::string comment_above;
  std::string comment_after;
  Value features;  ///< Of the left side.
  Tags tags;
  std::string source;  ///< As it is written, in a feature grammar.
};

struct File {
  std::string heading;
  bool has_features = false;
  Name start;
  Value start_features;
  Tags start_tags;
  std::vector<Production> productions;
};

File read_file(Conversion& conversion);

}  // namespace agw::workbench::foreign::nltk
