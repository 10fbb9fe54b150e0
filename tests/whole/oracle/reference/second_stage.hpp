// Evaluates all attributes and conditions from the root down, on what the early ones have left (section 8 of
// the language).
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "tests/whole/oracle/reference/derivation.hpp"

namespace agw::oracle {

struct TooMuchWork {};

/// Owns the readings that it gives. Throws TooMuchWork.
class SecondStage {
 public:
  SecondStage(const Model& model, bool relaxed) : model_(model), relaxed_(relaxed) {}

  /// Each tree of a reading that has finitely many, as a reading with one derivation at each node.
  std::vector<const Reading*> trees_of(const Reading& reading);

  /// What becomes of one tree or, by going over them until nothing changes, of all the trees of a reading.
  std::vector<Reading*> evaluate(const Reading& root);

 private:
  struct Outcomes {
    std::vector<Reading*> readings;
    int pass = 0;
  };

  std::vector<Reading*> outcomes_of(const Reading& reading, const std::vector<Number>& own);
  void visit(Derivation derivation, const std::vector<Number>& own, std::vector<int> heirs,
             Outcomes& outcomes);
  void admit(Reading reading, Outcomes& outcomes);

  const Model& model_;
  bool relaxed_;
  std::deque<Reading> readings_;
  std::map<std::pair<const Reading*, std::vector<Number>>, Outcomes> known_;
  int pass_ = 0;
  int work_ = 0;
};

}  // namespace agw::oracle
