#include "compiler/back/cpp/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/back/cpp/reserved.hpp"
#include "compiler/source/namespace.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::emit {
namespace {

/// Every compiler takes these in an identifier, and any string of them is in normal form C.
constexpr CharacterRange portable_characters[] = {
    {'0', '9'},     {'A', 'Z'},       {'a', 'z'},       {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x17F},
    {0x388, 0x38A}, {0x391, 0x3A1},   {0x3A3, 0x3CE},   {0x400, 0x481},   {0x5D0, 0x5EA},   {0x621, 0x63A},
    {0x641, 0x64A}, {0x1E00, 0x1EF9}, {0x3041, 0x3096}, {0x30A1, 0x30FA}, {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}};

bool is_portable(char32_t code) {
  return std::ranges::any_of(portable_characters,
                             [&](CharacterRange range) { return range.first <= code && code <= range.last; });
}

/// C++ reserves names that start with an underscore or hold two in a row.
void separate(std::string& text) {
  if (!text.empty() && text.back() != '_') text += '_';
}

std::string spell(std::string_view name) {
  std::string text;
  for (std::size_t offset = 0; offset < name.size();) {
    const Character character = decode_utf8(name, offset);
    offset += character.length;
    if (is_portable(character.code)) {
      append_utf8(text, character.code);
      continue;
    }
    separate(text);
    if (character.code == '\'') text += "prime";
    if (character.code >= 0x80) text += fmt::format("u{:04x}", static_cast<std::uint32_t>(character.code));
  }
  if (text.ends_with('_') && !name.ends_with('_')) text.pop_back();
  return text;
}

std::string numbered(std::string base, std::size_t number) {
  separate(base);
  return identifier(base + std::to_string(number));
}

}  // namespace

std::string identifier(std::string_view name) {
  std::string text = spell(name);
  if (text.empty()) return "unnamed";
  if (text.front() >= '0' && text.front() <= '9') return "n" + text;
  if (is_reserved(text)) separate(text);
  return text;
}

std::string namespace_identifier(std::string_view name) {
  std::string text = identifier(name);
  if (is_declared_globally(text)) separate(text);
  return text;
}

Names::Names(std::initializer_list<std::string_view> taken, const Names* outer) : outer_(outer) {
  for (const std::string_view name : taken) taken_.emplace(name, 1);
}

std::string Names::claim(std::string_view name) {
  const std::string base = identifier(name);
  std::string candidate = base;
  while (is_taken(candidate)) candidate = numbered(base, ++taken_.try_emplace(base, 1).first->second);
  taken_.emplace(candidate, 1);
  return candidate;
}

std::vector<std::string> Names::claim_all(const std::vector<std::string>& names) {
  std::vector<std::string> claimed(names.size());
  for (std::size_t position = 0; position < names.size(); ++position) {
    const std::string& name = names[position];
    if (identifier(name) == name && !is_taken(name)) claimed[position] = claim(name);
  }
  for (std::size_t position = 0; position < names.size(); ++position) {
    if (claimed[position].empty()) claimed[position] = claim(names[position]);
  }
  return claimed;
}

bool Names::is_taken(const std::string& candidate) const {
  return taken_.contains(candidate) || (outer_ != nullptr && outer_->is_taken(candidate));
}

}  // namespace agw::compiler::emit
