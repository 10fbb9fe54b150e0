// What a grammar's namespace, types and extern functions are called in C++. The header and the source agree
// because both ask here.
#pragma once

#include <string>
#include <vector>

#include "compiler/back/cpp/names.hpp"
#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler::emit {

/// The C++ type of a value whose type is a variable, or is not known.
inline const std::string any_value = "agw::Value";

class Spelling {
 public:
  /// The program must outlive it.
  Spelling(const Program& program, std::string_view grammar_name);

  const std::string& namespace_name() const { return namespace_; }
  /// The namespace within that, of the views of a syntax tree.
  const std::string& views_namespace() const { return views_; }
  /// What is taken in the grammar's namespace.
  const Names& names() const { return names_; }
  const std::vector<TypeId>& data_types() const { return data_types_; }
  /// The structs that the user defines, one for each `extern type`.
  const std::vector<std::string>& extern_structs() const { return extern_structs_; }

  /// What the declaration of a data type calls it.
  const std::string& declared_name(TypeId type) const { return declared_[type]; }
  /// `agw::List<Ast>`.
  const std::string& type(TypeId type) const { return plain_[type]; }
  /// `agw::List<::calc::Ast>`, for use within a class, whose members could hide `Ast`.
  const std::string& qualified_type(TypeId type) const { return qualified_[type]; }
  const std::string& extern_name(ExternId function) const { return externs_[function.index]; }

 private:
  std::string spell(const TypeTable& types, TypeId type, bool qualified) const;

  std::string namespace_;
  std::string views_;
  Names names_;
  std::vector<TypeId> data_types_;
  std::vector<std::string> extern_structs_;
  IdVector<TypeId, std::string> declared_;  ///< The name of a data type or an extern type.
  IdVector<TypeId, std::string> plain_;
  IdVector<TypeId, std::string> qualified_;
  std::vector<std::string> externs_;
};

/// `bool` and `double`, which are not Values.
bool is_built_in(std::string_view cpp_type);
/// `const agw::Int&`, or `bool`.
std::string parameter_type(std::string_view cpp_type);

}  // namespace agw::compiler::emit
