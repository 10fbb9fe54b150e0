// The oracle's own small model of an attribute grammar. It shares nothing with the compiler.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace agw::oracle {

/// Every value is a small integer or a small fraction over a power of two, which a double holds exactly.
using Number = double;

/// One letter for each token.
using Sentence = std::string;

/// A label that stands for the left side.
constexpr int self = -1;

struct Formula {
  enum Kind {
    constant,
    attribute,
    offset,
    end_offset,
    text_length,
    add,
    multiply,
    divide,
    modulo,
    less,
    differ
  };

  Kind kind = constant;
  Number number = 0;
  int label = self;  ///< Whose attribute or position is read. A lifted one is digested to a number.
  int attribute_index = 0;
  std::vector<Formula> operands;
};

struct Part;

/// A production's right side, or one branch of a group.
struct Branch {
  std::vector<Part> parts;
  std::vector<Formula> conditions;
  std::vector<Formula> late_conditions;
};

struct Part {
  enum Repeat { once, optional, star, plus };

  char token = 0;                ///< Of a terminal. `X` and `Y` are patterns, which tie on `y`.
  int symbol = -1;               ///< Of a nonterminal.
  std::vector<Branch> branches;  ///< Of a group.
  int label = 0;                 ///< From 1. A group has none.
  Repeat repeat = once;
  char separator = 0;

  bool repeats() const { return repeat == star || repeat == plus; }
};

/// The equation of a child's inherited attribute.
struct InheritedEquation {
  int label = 0;
  int attribute_index = 0;
  Formula value;
};

struct Production {
  int left = 0;
  Branch body;
  std::vector<std::optional<Formula>> equations;  ///< For each attribute. Absent where `combine` applies.
  bool is_word = false;                           ///< It is written as an entry of a lexicon.
  std::vector<InheritedEquation> inherited_equations;
  /// The labels of its nonterminals. What one inherits reads only early attributes of the later ones.
  std::vector<int> visits;
};

struct Attribute {
  enum Combine { none, sum, maximum, skew };
  enum Preference { any, lowest, highest };
  /// One that follows is declared with a plain `syn`, but may read what is late or inherited.
  enum Timing { early, inherited, late, follows };

  std::vector<bool> on;
  Timing timing = early;
  bool rational = false;
  Combine combine = none;
  Preference preference = any;
  std::vector<bool> preferred_on;
  /// For each symbol, the values that have classes of their own. With none, there is no partition.
  std::vector<std::vector<Number>> classes;
};

/// Symbol 0 is the start.
struct Model {
  int symbols = 0;
  std::vector<Attribute> attributes;
  std::vector<Production> productions;

  /// The attributes that make a reading of the start symbol.
  std::vector<int> results() const;
  bool has_late() const;
};

/// What a `combine` attribute is where no child has it. It is the identity of no operator here.
constexpr Number combine_default = 2;

constexpr Number inherited_default = 1;

/// What an absent optional child is digested to.
constexpr Number absent_digest = 5;

bool binds(const Part& part, int label);
bool binds(const Branch& branch, int label);

/// The grammar as `.ag` text. The names of its symbols and attributes end in `suffix`.
std::string source_of(const Model& model, const std::string& suffix = "");

/// The functions and the patterns that such a text uses.
std::string declarations_for(const std::string& source);

std::string symbol_name(int symbol);
std::string attribute_name(int attribute);

/// With a space before each token and at the end, so that no two kinds of position coincide.
std::string text_of(const Sentence& sentence);

constexpr int offset_of(int position) {
  return 2 * position + 1;
}

}  // namespace agw::oracle
