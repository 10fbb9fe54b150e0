// The scope of an expression that is given one value: the `text` of an `until`, or a partitioned attribute.
#pragma once

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/typing/scope.hpp"

namespace agw::compiler::check {

class VariableScope : public Scope {
 public:
  explicit VariableScope(Local value) : value_(std::move(value)) {}

  Expr variable(const std::string& name, Span span) override {
    return name == value_.name ? build::with_span(build::local(value_), span) : nullptr;
  }

  std::vector<std::string> variables() const override { return {value_.name}; }

 protected:
  Local value_;
};

}  // namespace agw::compiler::check
