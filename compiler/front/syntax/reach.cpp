#include "compiler/front/syntax/reach.hpp"

#include <AgParser.h>

#include <algorithm>
#include <memory>
#include <set>

namespace agw::compiler::syntax {
namespace {

namespace atn = antlr4::atn;
using generated::AgParser;

/// A rule that has been entered and not yet left.
struct Call {
  std::size_t rule;
  std::size_t position;  ///< Of its first token.
  const atn::ATNState* return_state;
  std::shared_ptr<const Call> caller;
};

/// One way of having read the tokens so far, about to take one more.
struct Thread {
  const atn::Transition* transition;
  std::shared_ptr<const Call> call;
};

/// The words for a rule that is better named than listed token by token, or null.
const char* rule_in_words(std::size_t rule) {
  switch (rule) {
    case AgParser::RuleDeclaration:
      return "a declaration";
    case AgParser::RuleElement:
    case AgParser::RuleSymbol:
      return "a symbol";
    case AgParser::RuleStatement:
      return "an equation, a condition";  // "or `}`" always follows.
    case AgParser::RuleOperand:
    case AgParser::RuleArgument:
      return "an expression";
    case AgParser::RuleAnyOperator:
    case AgParser::RuleBinaryOperator:
    case AgParser::RuleSuffix:
      return "an operator";
    case AgParser::RulePattern:
    case AgParser::RuleSimplePattern:
    case AgParser::RuleFieldPattern:
      return "a pattern";
    case AgParser::RuleType:
      return "a type";
    case AgParser::RuleName:
      return "a name";
    case AgParser::RuleLambdaPrefix:
    case AgParser::RuleFixpoint:
    case AgParser::RuleRepetition:
    case AgParser::RuleAdjacent:
    case AgParser::RuleMarker:
      return "";  // Always optional, and seldom what was meant.
    default:
      return nullptr;
  }
}

/// Simulates the parser's transition network on all its paths at once.
class Walk {
 public:
  Walk(std::size_t rule, std::size_t position) : position_(position) {
    follow(parser_.getATN().ruleToStartState[rule], std::make_shared<Call>(Call{rule, position}));
  }

  bool take(const Token& token) {
    std::vector<Thread> taking;
    for (const Thread& thread : threads_) {
      if (thread.transition->matches(token.type, 0, parser_.getATN().maxTokenType)) taking.push_back(thread);
    }
    if (taking.empty()) return false;

    ++position_;
    threads_.clear();
    followed_.clear();
    complete_ = false;
    for (const Thread& thread : taking) follow(thread.transition->target, thread.call);
    return true;
  }

  std::size_t position() const { return position_; }

  Reach result() const {
    Reach result{position_, complete_};
    for (const Thread& thread : threads_) {
      for (std::string& words : in_words(thread)) {
        if (!words.empty() && !result.expects(words)) result.expected.push_back(std::move(words));
      }
    }
    return result;
  }

 private:
  /// Ends, because the grammar has no left recursion. Paths that meet go on as one, or each phrase that can
  /// be read in two ways would double their number.
  void follow(const atn::ATNState* state, const std::shared_ptr<const Call>& call) {
    if (!followed_.emplace(state, call).second) return;
    if (state == parser_.getATN().ruleToStopState[call->rule]) {
      if (call->caller) follow(call->return_state, call->caller);
      complete_ = complete_ || !call->caller;
      return;
    }
    for (const auto& held : state->transitions) {
      const atn::Transition* transition = std::to_address(held);  // A smart pointer from ANTLR 4.10 on.
      if (const auto* entry = dynamic_cast<const atn::RuleTransition*>(transition)) {
        follow(entry->target,
               std::make_shared<Call>(Call{entry->ruleIndex, position_, entry->followState, call}));
      } else if (transition->isEpsilon()) {
        follow(transition->target, call);
      } else {
        threads_.push_back({transition, call});
      }
    }
  }

  /// Names the outermost rule that starts here and has a name, or else the tokens.
  std::vector<std::string> in_words(const Thread& thread) const {
    const char* outermost = nullptr;
    for (const Call* call = thread.call.get(); call && call->position == position_;
         call = call->caller.get()) {
      if (const char* words = rule_in_words(call->rule)) outermost = words;
    }
    if (outermost) return {outermost};

    std::vector<std::string> tokens;
    for (const ssize_t type : thread.transition->label().toList()) tokens.push_back(token_in_words(type));
    return tokens;
  }

  std::string token_in_words(std::size_t type) const {
    if (type == antlr4::Token::EOF) return "the end of the value";
    if (type == AgParser::STRING || type == AgParser::CASELESS_STRING) return "a string";
    if (type == AgParser::INT || type == AgParser::FLOAT) return "a number";
    if (type == AgParser::REGEX) return "a pattern between slashes";
    std::string quoted(parser_.getVocabulary().getLiteralName(type));
    quoted.front() = quoted.back() = '`';
    // Newer ANTLR tools escape `?` twice, for fear of trigraphs.
    constexpr std::string_view escaped = "\\u003F";
    while (quoted.find(escaped) != quoted.npos) quoted.replace(quoted.find(escaped), escaped.size(), "?");
    return quoted;
  }

  AgParser parser_{nullptr};
  std::size_t position_;
  std::vector<Thread> threads_;
  std::set<std::pair<const atn::ATNState*, std::shared_ptr<const Call>>>
      followed_;  ///< Since the last token.
  bool complete_ = false;
};

}  // namespace

bool Reach::expects(std::string_view what) const {
  return std::find(expected.begin(), expected.end(), what) != expected.end();
}

Reach reach(const Tokens& tokens, std::size_t begin, std::size_t limit, Goal goal) {
  Walk walk(goal == Goal::cell ? AgParser::RuleCell : AgParser::RuleDeclaration, begin);
  limit = std::min(limit, tokens.size() - 1);
  while (walk.position() < limit && walk.take(tokens[walk.position()])) continue;
  return walk.result();
}

}  // namespace agw::compiler::syntax
