// Finds what `%error` matches at a stop.
//
// The tokens from the stop on are tried in turn as the place to resume, each against the places at which
// `%error` can begin, from the latest back. Those *starts* are looked for only as far back as they are
// needed. Whether a start can resume with a token depends only on the token's kind, so each start is tried at
// most once for each kind, and the whole takes linear time however many errors there are.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "runtime/engine/mend/distances.hpp"
#include "runtime/parse/syntax_check.hpp"

namespace agw::detail {

class ErrorMatcher {
 public:
  ErrorMatcher(const Tables& tables, SyntaxCheck& syntax, Distances& distances, MendedTokens& tokens);

  /// `reader` is at the token that does not fit after the prefix. Throws LimitReached.
  std::optional<Repair> find(const Prefix& stop, MendedTokens::Reader reader);
  /// The tokens have changed, all but the first so many.
  void forget_after(std::uint32_t kept);

 private:
  /// For one kind of token. Starts go by the sizes of their prefixes.
  struct Verdict {
    std::uint32_t tried = 0;              ///< All the shorter starts have been tried.
    std::uint32_t fruitless = 0;          ///< No shorter start can resume with the kind.
    std::optional<std::uint32_t> latest;  ///< Of those that can.
  };

  template <class Test>
  const Prefix* latest_start(Verdict& verdict, Test resumes);
  void survey(std::uint32_t size);
  bool resume_with(const Token& token, Repair& repair, bool is_new_kind);
  bool match(const Prefix& start, const Token& token, Repair& repair, bool repeats);
  bool any_can_resume(const Token& next);

  const Tables& tables_;
  SyntaxCheck& syntax_;
  PrefixChart& chart_;
  Distances& distances_;
  MendedTokens& tokens_;
  SymbolId error_;
  BitSet followers_;  ///< The kinds that can come after `%error` anywhere.

  Prefix stop_;
  std::vector<bool> surveyed_;  ///< For each size of prefix.
  std::map<std::uint32_t, Prefix> starts_;
  std::vector<Verdict> verdicts_;
  Verdict of_any_kind_;
  /// Once a search has failed: for each kind, the offset of its last token, plus one.
  std::vector<std::size_t> last_seen_;
};

}  // namespace agw::detail
