#include "runtime/value/print/json.hpp"
#include "agw/node.hpp"

#include <string>
#include "agw/detail/value/print.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/value/print/walk.hpp"

namespace agw::detail {
namespace {

/// For `walk_value`.
class JsonNotation {
 public:
  JsonNotation(JsonWriter& json, const TypeTable& types) : json_(json), types_(types) {}

  std::size_t size() const { return json_.size(); }

  void open(const Type& type, const Value& value) {
    switch (type.kind) {
      case TypeKind::integer:
        value.is_small_integer() ? json_.number(value.small_integer())
                                 : json_.numeral(spell_number(type, value));
        break;
      case TypeKind::floating:
        json_.numeral(spell_number(type, value));
        break;
      case TypeKind::rational:
        json_.string(spell_number(type, value));
        break;
      case TypeKind::boolean:
        json_.boolean(value.as_bool());
        break;
      case TypeKind::string:
        json_.string(FlatString(value).view());
        break;
      case TypeKind::list:
      case TypeKind::set:
      case TypeKind::tuple:
        json_.begin_array();
        break;
      case TypeKind::map:
        has_string_keys(type) ? json_.begin_object() : json_.begin_array();
        break;
      case TypeKind::option:
        if (value.tag() == 0) json_.null();
        break;
      case TypeKind::data:
        open_constructor(type.constructors[value.tag()].name, value);
        break;
      case TypeKind::node:
        write_node(NodeReference(value));
        break;
      default:
        json_.string(describe_value(value));
    }
  }

  bool begin_part(const Type& type, const Value& value, std::size_t index, const Value& part) {
    if (type.kind == TypeKind::data) json_.key(type.constructors[value.tag()].members[index].name);
    if (type.kind != TypeKind::map || index % 2 == 1) return true;

    if (has_string_keys(type)) {
      json_.key(FlatString(part).view());
      return false;
    }
    if (index > 0) json_.end_array();
    json_.begin_array();
    return true;
  }

  void close(const Type& type, const Value& value) {
    if (type.kind == TypeKind::list || type.kind == TypeKind::set || type.kind == TypeKind::tuple) {
      json_.end_array();
    } else if (type.kind == TypeKind::data && value.member_count() > 0) {
      json_.end_object().end_object();
    } else if (type.kind == TypeKind::map && has_string_keys(type)) {
      json_.end_object();
    } else if (type.kind == TypeKind::map) {
      if (!value.is_empty_collection()) json_.end_array();  // That of the last pair.
      json_.end_array();
    }
  }

 private:
  void write_node(const NodeReference& node) {
    json_.begin_object().key("symbol").string(node.symbol());
    json_.key("span").begin_array().number(node.offset()).number(node.end_offset()).end_array().end_object();
  }

  bool has_string_keys(const Type& map) const { return types_[map.arguments[0]].kind == TypeKind::string; }

  void open_constructor(std::string_view name, const Value& value) {
    if (value.member_count() == 0) {
      json_.string(name);
    } else {
      json_.begin_object().key(name).begin_object();
    }
  }

  /// The text lasts until the next call.
  std::string_view spell_number(const Type& type, const Value& number) {
    digits_.clear();
    if (type.kind == TypeKind::floating) {
      write_finite_form(digits_, number.as_float());
    } else {
      write_rat(digits_, number);
    }
    return digits_;
  }

  JsonWriter& json_;
  const TypeTable& types_;
  std::string digits_;
};

}  // namespace

void write_json(JsonWriter& json, const TypeTable& types, TypeId type, const Value& value) {
  if (is_unknown(value)) {
    json.null();
    return;
  }
  walk_value(JsonNotation(json, types), types, type, value);
}

}  // namespace agw::detail
