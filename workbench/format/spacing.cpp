#include "workbench/format/spacing.hpp"

#include <algorithm>
#include <initializer_list>

namespace agw::workbench::formatting {
namespace {

bool belongs_to(const Document& document, std::size_t token, std::initializer_list<std::string_view> rules) {
  return std::ranges::find(rules, document.owner(token).rule) != rules.end();
}

bool is_angle(const Document& document, std::size_t token) {
  return belongs_to(document, token, {"type", "signature", "typeDeclaration"});
}

bool takes_no_space_before(const Document& document, std::size_t token) {
  const std::string_view text = document.piece(token).text;
  const Phrase& owner = document.owner(token);
  if (text == "," || text == ";" || text == ")" || text == "]" || text == "." || text == ":") return true;
  if (text == "}") return owner.rule == "braces" || document.is(token - 1, "{");
  if (text == "[") return owner.rule == "suffix";
  if (text == "(") {
    return belongs_to(document, token,
                      {"arguments", "fieldPatterns", "signature", "constructor", "lambdaPrefix"}) ||
           (owner.rule == "type" && owner.begin < token);
  }
  if (text == "<" || text == ">") return is_angle(document, token);
  if (text == "=") return owner.rule == "binaryOperator";  // The second half of `>=`.
  if (owner.rule == "repetition") return text != "%";
  return owner.rule == "type" && text.starts_with('?');
}

bool takes_no_space_after(const Document& document, std::size_t token) {
  const std::string_view text = document.piece(token).text;
  const std::string_view rule = document.owner(token).rule;
  if (text == "(" || text == "[" || text == "." || text == ".." || text == "^") return true;
  if (text == "{") return rule == "braces";
  if (text == ":") return rule == "element";
  if (text == "<") return is_angle(document, token);
  return (text == "%" || text == "-" || text == "!") && rule != "binaryOperator";
}

}  // namespace

bool is_attached(const Document& document, std::size_t token) {
  const std::size_t last = token - 1;
  // An empty alternative shows as a space, and two marks of `int? ?` would become the one token `??`.
  if (document.is_bar(last) || document.is_bar(token) || document.is(last, "->")) return false;
  if (document.is(last, "?") && document.piece(token).text.starts_with('?')) return false;
  return takes_no_space_before(document, token) || takes_no_space_after(document, last);
}

void set_spaces(Document& document) {
  for (std::size_t position = 1; position < document.pieces.size(); ++position) {
    Piece& piece = document.pieces[position];
    const Piece& last = document.pieces[position - 1];
    if (piece.is_line_comment()) {
      piece.spaces = 2;
    } else if (piece.is_comment) {
      piece.spaces = last.text == "(" || last.text == "[" ? 0 : 1;
    } else if (last.is_comment) {
      piece.spaces = piece.text == "," || piece.text == ";" || piece.text == ")" || piece.text == "]" ? 0 : 1;
    } else {
      piece.spaces = is_attached(document, piece.token) ? 0 : 1;
    }
  }
}

}  // namespace agw::workbench::formatting
