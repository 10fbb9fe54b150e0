// What the generated parser does at each rule, token and decision. Ag.g4 names it as that parser's base.
//
// ANTLR's runtime allocates, locks and casts at each of those steps, for listeners and recovery that we do
// not use. The members that are spelled in its style take the place of its own in the generated code.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <vector>

#include "compiler/front/syntax/phrase.hpp"

namespace agw::compiler::syntax {

/// Owns the nodes of one parse tree, and uses their room again for the next.
class TreeStore {
 public:
  TreeStore() = default;
  TreeStore(const TreeStore&) = delete;
  ~TreeStore() { clear(); }

  template <class Node, class... Arguments>
  Node* createInstance(Arguments... arguments) {
    Node* const node = new (take(sizeof(Node))) Node(arguments...);
    keep(node);
    return node;
  }

  void clear();

 private:
  void* take(std::size_t bytes);
  void keep(antlr4::tree::ParseTree* node);

  std::vector<antlr4::tree::ParseTree*> nodes_;
  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  std::size_t used_ = 0;  ///< In bytes, as if the blocks were one.
};

/// It reads only from a TokenCursor. Its rules throw Rejected or TooDeep, and never try to recover.
class ParserBase : public antlr4::Parser {
 public:
  explicit ParserBase(antlr4::TokenStream* input);

  void enterRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule) final;
  void enterOuterAlt(antlr4::ParserRuleContext* /*context*/, std::size_t /*alternative*/) final {}
  antlr4::Token* match(std::size_t type) final;
  antlr4::Token* consume() final;
  std::size_t adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                              antlr4::ParserRuleContext* context);

 protected:
  template <class Action>
  struct Finally {
    Action action;
    ~Finally() { action(); }
  };

  template <class Action>
  static Finally<Action> finally(Action action) {
    return {action};
  }

  template <class Simulator>
  ParserBase* getInterpreter() {
    return this;
  }

  void exitRule();

  TreeStore _tracker;

 private:
  std::size_t depth_ = 0;
};

}  // namespace agw::compiler::syntax
