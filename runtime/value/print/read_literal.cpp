#include "runtime/value/print/read_literal.hpp"

#include <algorithm>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/sets.hpp"
#include "agw/detail/value/strings.hpp"
#include "runtime/value/heap/text_buffer.hpp"
#include "runtime/value/print/spelling.hpp"

namespace agw::detail {
namespace {

/// The tokens of a literal. Each function skips white space first, and a mistake is a Failure.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  /// The column of the last token that was looked at.
  std::size_t column() const { return heap::count_characters(text_.substr(0, token_start_)) + 1; }

  bool at_end() { return rest().empty(); }
  bool at(char mark) { return rest().starts_with(mark); }

  bool accept(char mark) {
    if (!at(mark)) return false;
    ++offset_;
    return true;
  }

  void expect(char mark) {
    if (!accept(mark)) throw Failure{std::string("expected `") + mark + "`"};
  }

  bool accept_word(std::string_view word) {
    const std::string_view text = rest();
    if (text.substr(0, spelling::plain_name_length(text)) != word) return false;
    offset_ += word.size();
    return true;
  }

  /// Empty if no name comes next.
  std::string_view name() {
    const std::string_view text = rest();
    if (!accept('`')) return take(spelling::plain_name_length(text));
    const std::size_t end = text.find('`', 1);
    if (end == std::string_view::npos) throw Failure{"this name has no closing backtick"};
    return take(end).substr(0, end - 1);
  }

  std::string_view number() {
    const std::string_view numeral = take(rest().find_first_of(" \t\r\n,:/()[]{}"));
    if (numeral.empty()) throw Failure{"expected a number"};
    return numeral;
  }

  Value string() {
    if (!accept('"')) throw Failure{"expected a string in double quotes"};
    std::string content;
    while (true) {
      const char character = next_in_string();
      if (character == '"') return Value::string(content);
      if (character == '\\') {
        read_escape(content);
      } else {
        content += character;
      }
    }
  }

 private:
  std::string_view rest() {
    token_start_ = offset_ = std::min(text_.find_first_not_of(" \t\r\n", offset_), text_.size());
    return text_.substr(offset_);
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = text_.substr(offset_, length);
    offset_ += taken.size();
    return taken;
  }

  char next_in_string() {
    if (offset_ == text_.size()) throw Failure{"this string has no closing quote"};
    return text_[offset_++];
  }

  void read_escape(std::string& content) {
    const char letter = next_in_string();
    if (const std::size_t position = spelling::escape_letters.find(letter);
        position != std::string_view::npos) {
      content += spelling::escaped_characters[position];
      return;
    }
    if (letter != 'u' || next_in_string() != '{') {
      throw Failure{R"(the escapes of a string are \n, \t, \r, \\, \" and \u{hex})"};
    }
    std::string digits;
    for (char digit = next_in_string(); digit != '}'; digit = next_in_string()) digits += digit;
    write_string(content,
                 string_of_code_point(int_of_string_in_radix(Value::string(digits), Value::integer(16))));
  }

  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t token_start_ = 0;
};

std::string in_backticks(std::string_view name) {
  return std::string("`").append(name).append("`");
}

/// The position of the constructor or the field with that name.
std::size_t position_of(std::string_view name, const auto& choices, const std::string& what) {
  std::string names;
  for (std::size_t position = 0; position < choices.size(); ++position) {
    if (choices[position].name == name) return position;
    names.append(position == 0 ? "" : ", ").append(in_backticks(choices[position].name));
  }
  throw Failure{"expected " + what + " (" + names + ")"};
}

class Reader {
 public:
  Reader(const TypeTable& types, Tokens& tokens) : types_(types), tokens_(tokens) {}

  Value read(TypeId type) {
    std::optional<Value> complete = begin(types_[type]);
    while (!open_.empty()) {
      if (complete) open_.back().parts.push_back(*std::move(complete));
      const TypeId next = next_part(open_.back());
      complete = next ? begin(types_[next]) : finish();
    }
    if (!tokens_.at_end()) throw Failure{"expected the end of the value"};
    return *std::move(complete);
  }

 private:
  /// A value whose parts are being read.
  struct Open {
    const Type* type;
    char closing;  ///< The bracket that ends it, or 0 where a bare `T` is read as a `T?`.
    std::uint32_t tag = 0;
    std::vector<Value> parts;
    std::vector<std::size_t> fields;  ///< In a constructor, the field that each part is for.
  };

  /// Reads a whole value that has no parts, or else the opening of one.
  std::optional<Value> begin(const Type& type) {
    switch (type.kind) {
      case TypeKind::integer:
        return int_of_text(tokens_.number());
      case TypeKind::rational:
        return read_rat();
      case TypeKind::floating:
        return float_of_text(tokens_.number());
      case TypeKind::boolean:
        if (tokens_.accept_word("true")) return Value::boolean(true);
        if (tokens_.accept_word("false")) return Value::boolean(false);
        throw Failure{"expected `true` or `false`"};
      case TypeKind::string:
        return tokens_.string();
      case TypeKind::list:
        return open(type, '[', ']');
      case TypeKind::set:
      case TypeKind::map:
        return open(type, '{', '}');
      case TypeKind::tuple:
        return open(type, '(', ')');
      case TypeKind::option:
        if (tokens_.accept_word("none")) return Value::none();
        if (tokens_.accept_word("some")) return open(type, '(', ')', 1);
        open_.push_back({&type, 0, 1});
        return std::nullopt;
      case TypeKind::data:
        return begin_constructor(type);
      case TypeKind::external:
        throw Failure{in_backticks(type.name) + " is an `extern type`, whose values only C++ can make"};
      default:
        throw Failure{"a value of this type has no literal"};
    }
  }

  std::optional<Value> open(const Type& type, char opening, char closing, std::uint32_t tag = 0) {
    tokens_.expect(opening);
    if (type.kind == TypeKind::map && tokens_.accept(':')) {
      tokens_.expect(closing);
      return Value::empty_map();
    }
    open_.push_back({&type, closing, tag});
    return std::nullopt;
  }

  std::optional<Value> begin_constructor(const Type& type) {
    const auto tag = static_cast<std::uint32_t>(
        position_of(tokens_.name(), type.constructors, "a constructor of " + in_backticks(type.name)));
    if (type.constructors[tag].members.empty()) return Value::record(tag);
    return open(type, '(', ')', tag);
  }

  Value read_rat() {
    const bool is_call = tokens_.accept_word("rat");
    if (is_call) tokens_.expect('(');
    Value number =
        is_call && tokens_.at('"') ? rat_of_string(tokens_.string()) : rat_of_text(tokens_.number());
    if (tokens_.accept(is_call ? ',' : '/')) number = rat_divide(number, rat_of_text(tokens_.number()));
    if (is_call) tokens_.expect(')');
    return number;
  }

  /// Reads what comes before the next part and gives its type, or reads the closing and gives none.
  TypeId next_part(Open& value) {
    const Type& type = *value.type;
    std::size_t index = value.parts.size();
    if (value.closing == 0) return index == 0 ? type.arguments[0] : TypeId();
    if (type.kind == TypeKind::map && index % 2 == 1) {
      tokens_.expect(':');
      return type.arguments[1];
    }

    const bool is_separated = index == 0 || tokens_.accept(',');
    if (index == arity(value)) {
      tokens_.expect(value.closing);
      return {};
    }
    if (tokens_.accept(value.closing)) return {};
    if (!is_separated) throw Failure{std::string("expected `,` or `") + value.closing + "`"};
    if (type.kind == TypeKind::data) index = read_field(value);
    return spelling::part_type(type, value.tag, index);
  }

  /// How many parts the value must have. Nothing for a collection, which may have any number.
  static std::optional<std::size_t> arity(const Open& value) {
    const Type& type = *value.type;
    if (type.kind == TypeKind::data) return type.constructors[value.tag].members.size();
    if (type.kind == TypeKind::tuple || type.kind == TypeKind::option) return type.arguments.size();
    return std::nullopt;
  }

  static bool has_field(const Open& value, std::size_t field) {
    return std::find(value.fields.begin(), value.fields.end(), field) != value.fields.end();
  }

  static std::size_t first_missing_field(const Open& value) {
    std::size_t field = 0;
    while (has_field(value, field)) ++field;
    return field;
  }

  std::size_t read_field(Open& value) {
    const ConstructorType& constructor = value.type->constructors[value.tag];
    std::size_t field = first_missing_field(value);
    if (Tokens ahead = tokens_; !ahead.name().empty() && ahead.accept(':')) {
      field =
          position_of(tokens_.name(), constructor.members, "a field of " + in_backticks(constructor.name));
      if (has_field(value, field))
        throw Failure{in_backticks(constructor.members[field].name) + " is given twice"};
      tokens_.expect(':');
    }
    value.fields.push_back(field);
    return field;
  }

  Value finish() {
    const Open value = std::move(open_.back());
    open_.pop_back();
    if (value.type->kind == TypeKind::list) return list_of(value.parts);
    if (value.type->kind == TypeKind::set) return set_of(value.parts);
    if (value.type->kind == TypeKind::map) return map_of(value.parts);
    if (value.type->kind == TypeKind::data) return finish_constructor(value);
    if (value.parts.size() != arity(value)) {
      throw Failure{"expected a value of type " +
                    type_name(types_, value.type->arguments[value.parts.size()])};
    }
    return Value::record(value.tag, value.parts);
  }

  static Value finish_constructor(const Open& value) {
    const ConstructorType& constructor = value.type->constructors[value.tag];
    if (value.parts.size() != constructor.members.size()) {
      throw Failure{in_backticks(constructor.name) + " needs its field " +
                    in_backticks(constructor.members[first_missing_field(value)].name)};
    }
    std::vector<Value> members(value.parts.size());
    for (std::size_t index = 0; index < members.size(); ++index)
      members[value.fields[index]] = value.parts[index];
    return Value::record(value.tag, members);
  }

  const TypeTable& types_;
  Tokens& tokens_;
  std::vector<Open> open_;
};

}  // namespace

LiteralResult read_literal(const TypeTable& types, TypeId type, std::string_view text) {
  Tokens tokens(text);
  const auto error = [&](const std::string& message) {
    return LiteralResult{.error = message + " at column " + std::to_string(tokens.column())};
  };
  try {
    return {.value = Reader(types, tokens).read(type)};
  } catch (const Failure& failure) {
    return error(failure.message);
  } catch (const LimitReached& limit) {
    return error(limit.message);
  }
}

}  // namespace agw::detail
