// Where a grammar's names are defined and used, and the types of its names and expressions.
//
// The front end fills an index only if it is given one. A definition is known by the span of its name.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "agw/name_kind.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/front/syntax/name.hpp"

namespace agw::compiler {

class NameIndex {
 public:
  struct Entry {
    NameKind kind = NameKind::symbol;
    std::string name;
    Span owner;   ///< The definition that it is a part of, such as a field's constructor. It may be absent.
    Span extent;  ///< All the text that declares it.
  };

  /// One appearance of a name. The name of a definition is an occurrence of itself.
  struct Occurrence {
    Span span;
    Span definition;
    bool declares = false;

    friend auto operator<=>(const Occurrence&, const Occurrence&) = default;
  };

  /// Call it for every declaration of the files, before the names in them are defined.
  void add_declaration(Span span) { declarations_.insert(span); }

  /// With no extent, it is the whole declaration that the name stands in.
  void define(NameKind kind, const syntax::Name& name, Span owner = {}, Span extent = {});
  void refer(Span use, Span definition, bool declares = false);

  /// For the kinds whose names mean the same throughout a grammar. The first to declare a name defines it.
  void declare_by_name(NameKind kind, const syntax::Name& name);
  /// Returns whether `declare_by_name` has had the name.
  bool refer_by_name(NameKind kind, const syntax::Name& name);
  /// The definition that `declare_by_name` has made, or a span with no file.
  Span find_by_name(NameKind kind, const std::string& name) const;

  /// Records that the symbol has the attribute.
  void attach(Span attribute, Span symbol) { attachments_.emplace(attribute, symbol); }
  /// Records that a value may be copied between two attributes, because they have one name.
  void join(Span first, Span second);

  /// To a field of a constructor, a parameter of a function, or an alternative of a symbol.
  void refer_to_member(const syntax::Name& name, Span owner);
  /// To one of the function in whose declaration the name stands.
  void refer_to_type_parameter(const syntax::Name& name);

  /// Defines the variable at `name`, unless it is defined already, as a parameter is, or as a variable is in
  /// the second alternative of a pattern.
  void bind(const Local& local, const syntax::Name& name, const TypeTable& types);
  void refer_to_local(Span use, const Local& local);

  /// Of a definition: for a function or a constructor, that of its result. An unknown type is not recorded.
  void set_type(Span definition, const TypeTable& types, TypeId type);
  void set_expression_type(Span expression, const TypeTable& types, TypeId type);

  /// Call it once, after the front end. It puts the occurrences in order, each once.
  void finish();

  const std::map<Span, Entry>& definitions() const { return definitions_; }
  const std::vector<Occurrence>& occurrences() const { return occurrences_; }
  const std::map<Span, const std::string*>& definition_types() const { return definition_types_; }
  /// In the order in which they were typed. Of two for one span, the later holds.
  const std::vector<std::pair<Span, const std::string*>>& expression_types() const {
    return expression_types_;
  }
  const std::set<std::pair<Span, Span>>& attachments() const { return attachments_; }
  /// Each pair is there in both orders.
  const std::set<std::pair<Span, Span>>& joins() const { return joins_; }
  /// The declaration that holds the span, or the span itself if none does, as for a cell of a table.
  Span declaration_around(Span span) const;

 private:
  const std::string* spelling_of(const TypeTable& types, TypeId type);

  std::set<Span> declarations_;
  std::map<Span, Entry> definitions_;
  std::vector<Occurrence> occurrences_;
  std::map<Span, const std::string*> definition_types_;  ///< These two point into `type_spellings_`.
  std::vector<std::pair<Span, const std::string*>> expression_types_;
  std::set<std::pair<Span, Span>> attachments_;
  std::set<std::pair<Span, Span>> joins_;

  std::map<std::pair<NameKind, std::string>, Span> by_name_;
  std::map<std::pair<Span, std::string>, Span> members_;          ///< By their owner.
  std::map<std::pair<Span, std::string>, Span> type_parameters_;  ///< By their function's whole declaration.
  std::map<std::uint32_t, Span> locals_;
  std::map<TypeId, std::string> type_spellings_;
};

}  // namespace agw::compiler
