#include "agw/detail/value/print.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/iterators.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/strings.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/text_buffer.hpp"
#include "runtime/value/number/big_integers.hpp"
#include "runtime/value/print/spelling.hpp"

namespace agw::detail {

using namespace heap;

namespace {

void write_quoted(std::string& out, std::string_view text, std::string (*escape)(std::int32_t)) {
  out += '"';
  while (!text.empty()) {
    const Character character = decode_utf8(text, 0);
    const std::string_view bytes = text.substr(0, character.length);
    text.remove_prefix(character.length);
    if (!character.valid) {
      append_utf8(out, replacement_character);
    } else if (const std::size_t position = spelling::escaped_characters.find(bytes[0]);
               position != std::string_view::npos) {
      out += '\\';
      out += spelling::escape_letters[position];
    } else if (character.code < 0x20 || character.code == 0x7f) {
      out += escape(static_cast<std::int32_t>(character.code));
    } else {
      out += bytes;
    }
  }
  out += '"';
}

/// Neither JSON nor the language has a word for infinity.
void write_finite_form(std::string& out, double number) {
  if (std::isinf(number)) {
    out += number < 0 ? "-1e999" : "1e999";
  } else {
    write_float(out, number);
  }
}

void write_name(std::string& out, std::string_view name) {
  static constexpr std::array<std::string_view, 12> reserved = {
      "if", "then", "else", "match", "let", "in", "for", "true", "false", "none", "self", "require"};
  const bool is_plain = spelling::plain_name_length(name) == name.size() &&
                        std::find(reserved.begin(), reserved.end(), name) == reserved.end();
  const std::string_view quote = is_plain ? "" : "`";
  out.append(quote).append(name).append(quote);
}

std::size_t part_count(const Type& type, const Value& value) {
  switch (type.kind) {
    case TypeKind::list:
    case TypeKind::set:
      return collection_size(value);
    case TypeKind::map:
      return 2 * collection_size(value);
    case TypeKind::tuple:
    case TypeKind::option:
    case TypeKind::data:
      return value.member_count();
    default:
      return 0;
  }
}

/// Writes the values that both notations spell alike. False for any other.
bool write_plain(std::string& out, const Type& type, const Value& value) {
  if (type.kind == TypeKind::integer) {
    write_rat(out, value);
  } else if (type.kind == TypeKind::floating) {
    write_finite_form(out, value.as_float());
  } else if (type.kind == TypeKind::boolean) {
    out += value.as_bool() ? "true" : "false";
  } else {
    return false;
  }
  return true;
}

/// A notation writes the opening of a value, which returns its closing, and what goes before each part.
struct Json {
  static bool is_object(const TypeTable& types, const Type& map) {
    return types[map.arguments[0]].kind == TypeKind::string;
  }

  static const char* open(std::string& out, const TypeTable& types, const Type& type, const Value& value) {
    switch (type.kind) {
      case TypeKind::rational:
        out += '"';
        write_rat(out, value);
        return "\"";
      case TypeKind::string:
        write_json_string(out, FlatString(value).view());
        return "";
      case TypeKind::list:
      case TypeKind::set:
      case TypeKind::tuple:
        out += '[';
        return "]";
      case TypeKind::map:
        if (value.is_empty_collection()) return is_object(types, type) ? "{}" : "[]";
        out += is_object(types, type) ? "{" : "[[";
        return is_object(types, type) ? "}" : "]]";
      case TypeKind::option:
        return value.tag() == 0 ? "null" : "";
      case TypeKind::data:
        if (value.member_count() != 0) out += '{';
        write_json_string(out, type.constructors[value.tag()].name);
        if (value.member_count() == 0) return "";
        out += ": {";
        return "}}";
      default:
        write_json_string(out, describe_value(value));
        return "";
    }
  }

  static void separate(std::string& out, const TypeTable& types, const Type& type, const Value& value,
                       std::size_t index) {
    if (type.kind == TypeKind::map && index != 0) {
      const bool before_key = index % 2 == 0;
      out += is_object(types, type) ? (before_key ? ", " : ": ") : (before_key ? "], [" : ", ");
    } else if (index != 0) {
      out += ", ";
    }
    if (type.kind == TypeKind::data) {
      write_json_string(out, type.constructors[value.tag()].members[index].name);
      out += ": ";
    }
  }
};

struct Literal {
  static const char* open(std::string& out, const TypeTable&, const Type& type, const Value& value) {
    switch (type.kind) {
      case TypeKind::rational:
        write_rat(out, value);
        return "";
      case TypeKind::string:
        write_string_literal(out, FlatString(value).view());
        return "";
      case TypeKind::list:
        out += '[';
        return "]";
      case TypeKind::set:
      case TypeKind::map:
        out += '{';
        return type.kind == TypeKind::map && value.is_empty_collection() ? ":}" : "}";
      case TypeKind::tuple:
        out += '(';
        return ")";
      case TypeKind::option:
        if (value.tag() == 0) return "none";
        out += "some(";
        return ")";
      case TypeKind::data:
        write_name(out, type.constructors[value.tag()].name);
        if (value.member_count() == 0) return "";
        out += '(';
        return ")";
      default:
        out += describe_value(value);
        return "";
    }
  }

  static void separate(std::string& out, const TypeTable&, const Type& type, const Value&,
                       std::size_t index) {
    if (index != 0) out += type.kind == TypeKind::map && index % 2 == 1 ? ": " : ", ";
  }
};

struct LiteralStart : Literal {
  static constexpr std::size_t least_bytes = 1000;

  static const char* open(std::string& out, const TypeTable& types, const Type& type, const Value& value) {
    if (type.kind != TypeKind::string) return Literal::open(out, types, type, value);
    return Literal::open(out, types, type, string_slice(value, Value(), Value::integer(least_bytes)));
  }
};

/// A value whose opening has been written.
struct OpenValue {
  const Type* type;
  const Value* value;
  const char* closing;
  std::size_t next = 0;
  ListCursor list{value->object()};
  TreeCursor tree{value->object()};

  const Value& next_part() {
    if (type->kind == TypeKind::list) return *list.seek(next);
    if (type->kind == TypeKind::set) return *tree.seek(next);
    if (type->kind == TypeKind::map) return tree.seek(next / 2)[next % 2];
    return value->member(next);
  }
};

template <class Notation>
void write_value(std::string& out, const TypeTable& types, TypeId root_type, const Value& root,
                 std::size_t enough = SIZE_MAX) {
  std::vector<OpenValue> open_values;
  const auto open = [&](const Type& type, const Value& value) {
    if (write_plain(out, type, value)) return;
    const char* closing = Notation::open(out, types, type, value);
    if (part_count(type, value) == 0) {
      out += closing;
    } else {
      open_values.push_back({&type, &value, closing});
    }
  };

  open(types[root_type], root);
  while (!open_values.empty() && out.size() < enough) {
    // A value that holds one part many times is far longer as text than in memory.
    require_room(out.size(), "printed values");
    tick();
    OpenValue& parent = open_values.back();
    if (parent.next == part_count(*parent.type, *parent.value)) {
      out += parent.closing;
      open_values.pop_back();
      continue;
    }
    Notation::separate(out, types, *parent.type, *parent.value, parent.next);
    const Value& part = parent.next_part();
    open(types[spelling::part_type(*parent.type, parent.value->tag(), parent.next++)], part);
  }
}

bool is_string(const Value& value) {
  return value.is_short_string() || value.is_object(Kind::text_leaf) || value.is_object(Kind::text_slice) ||
         value.is_object(Kind::text_branch);
}

}  // namespace

void write_json(std::string& out, const TypeTable& types, TypeId type, const Value& value) {
  write_value<Json>(out, types, type, value);
}

void write_json_string(std::string& out, std::string_view text) {
  write_quoted(out, text, [](std::int32_t code_point) { return fmt::format("\\u{:04x}", code_point); });
}

std::string json_string(std::string_view text) {
  std::string json;
  write_json_string(json, text);
  return json;
}

void write_literal(std::string& out, const TypeTable& types, TypeId type, const Value& value) {
  write_value<Literal>(out, types, type, value);
}

void write_literal_start(std::string& out, const TypeTable& types, TypeId type, const Value& value) {
  write_value<LiteralStart>(out, types, type, value, out.size() + LiteralStart::least_bytes);
}

void write_string_literal(std::string& out, std::string_view text) {
  write_quoted(out, text, [](std::int32_t code_point) { return fmt::format("\\u{{{:x}}}", code_point); });
}

Value string_of_value(const TypeTable& types, TypeId type, const Value& value) {
  if (is_string(value)) return value;
  if (value.is_object(Kind::floating)) return string_of_float(value);
  std::string text;
  write_literal(text, types, type, value);
  return adopt_text(std::move(text));
}

std::string describe_value(const Value& value) {
  constexpr std::int64_t most_characters = 60;
  constexpr std::uint64_t most_bits = 200;
  std::string text;
  if (is_string(value)) {
    const Value start = string_slice(value, Value(), Value::integer(most_characters));
    write_string_literal(text, FlatString(start).view());
    if (characters_of(value) > most_characters) text += "...";
  } else if (value.is_small_integer() || value.is_object(Kind::big_integer) ||
             value.is_object(Kind::fraction)) {
    const std::uint64_t bits = std::max(bit_length(rat_numerator(value)), bit_length(rat_denominator(value)));
    if (bits > most_bits) return fmt::format("(a number of {} bits)", bits);
    write_rat(text, value);
  } else if (value.is_object(Kind::floating)) {
    write_float(text, value.as_float());
  } else {
    return value.is_object(Kind::opaque) ? opaque_content(value).describe() : "...";
  }
  return text;
}

}  // namespace agw::detail
