// lua-format FILE: prints a Lua program with even spaces and indentation, and one statement on each line.
//
// It teaches the walk of a syntax tree, and comments. Every token and comment is copied as it is, and only
// the space between them is new. The author's line breaks stay, and so does one blank line of each run.
#include <algorithm>
#include <initializer_list>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "lua.hpp"
#include "lua_file.hpp"

namespace {

using namespace lua::syntax;
using agw::SyntaxNode;

bool is_one_of(const SyntaxNode& token, std::initializer_list<std::string_view> texts) {
  return std::ranges::find(texts, token.text()) != texts.end();
}

bool ends_block(const SyntaxNode& token) {
  return is_one_of(token, {"end", "else", "elseif", "until"});
}

/// Whether no space follows the token.
bool clings_to_next(const SyntaxNode& token) {
  const SyntaxNode parent = *token.parent();
  if (parent.is<Expression::Unary>()) return token.text() != "not";
  if (token.text() == "::") return token.next_sibling().has_value();
  return is_one_of(token, {"(", "[", ".", ":"}) || (token.text() == "<" && parent.is<Variable>());
}

bool clings_to_previous(const SyntaxNode& token) {
  const SyntaxNode parent = *token.parent();
  if (token.text() == "(") return parent.is<Arguments>() || parent.is<Function>();
  if (token.text() == "[") return parent.is<Place::Index>();
  if (token.text() == "::") return token.previous_sibling().has_value();
  return is_one_of(token, {")", "]", ".", ":", ",", ";"}) || (token.text() == ">" && parent.is<Variable>());
}

bool wants_space(const SyntaxNode& left, const SyntaxNode& right) {
  // Without one, `- -x` would begin a comment, and `t[ [[x]] ]` a long string.
  if (is_one_of(left, {"-", "["}) && right.text().starts_with(left.text())) return true;
  if (left.text() == "{" && right.text() == "}") return false;
  return !clings_to_next(left) && !clings_to_previous(right);
}

/// `function() end` may stay on one line.
bool ends_empty_function(const SyntaxNode& token) {
  return token.parent()->is<Function>() && token.previous_sibling()->text().empty();
}

class Formatter {
 public:
  explicit Formatter(const agw::SyntaxTree& tree) : tree_(tree) {}

  std::string format() && {
    tree_.root().visit([this](const SyntaxNode& node) { enter(node); },
                       [this](const SyntaxNode& node) { leave(node); });
    write_comments(tree_.comments_after());
    if (!out_.empty()) out_ += '\n';
    return std::move(out_);
  }

 private:
  static bool indents(const SyntaxNode& node) {
    return node.is<Statement>() || node.is<Return>() || node.is<Function>();
  }

  void enter(const SyntaxNode& node) {
    if (node.is_token()) return write_token(node);
    if (!indents(node)) return;
    ++entered_;
    if (!node.is<Function>() && !node.is<Statement::Empty>()) starts_statement_ = true;
  }

  void leave(const SyntaxNode& node) {
    if (indents(node)) open_.pop_back();
  }

  void write_token(const SyntaxNode& token) {
    const std::vector<agw::Comment> comments = token.comments();
    write_comments(comments);

    const bool closes_bracket = is_one_of(token, {")", "]", "}"});
    const bool breaks = starts_statement_ || (ends_block(token) && !ends_empty_function(token));
    const bool spaced = !comments.empty() || (previous_ && wants_space(*previous_, token));
    write(token.offset(), token.text(), closes_bracket || ends_block(token) ? open_.back() : inner_level(),
          breaks   ? Gap::line
          : spaced ? Gap::space
                   : Gap::none);

    if (closes_bracket) open_.pop_back();
    open_.insert(open_.end(), entered_ + (is_one_of(token, {"(", "[", "{"}) ? 1 : 0), line_level_);
    entered_ = 0;
    starts_statement_ = false;
    previous_ = token;
  }

  void write_comments(const std::vector<agw::Comment>& comments) {
    for (const agw::Comment& comment : comments)
      write(comment.offset, comment.text, inner_level(), Gap::space);
  }

  std::size_t inner_level() const { return open_.empty() ? 0 : open_.back() + 1; }

  enum class Gap { none, space, line };

  /// Copies a token or a comment, after at least the gap. If it begins a line, that has the level.
  void write(std::size_t offset, std::string_view text, std::size_t level, Gap gap) {
    const std::string_view old_gap = tree_.text().substr(copied_, offset - copied_);
    const auto line_ends = std::max(std::ranges::count(old_gap, '\n'), std::ranges::count(old_gap, '\r'));
    if (!out_.empty() && (line_ends > 0 || gap == Gap::line)) {
      out_.append(line_ends > 1 ? "\n\n" : "\n").append(2 * level, ' ');
      line_level_ = level;
    } else if (!out_.empty() && gap == Gap::space) {
      out_ += ' ';
    }
    out_ += text;
    copied_ = offset + text.size();
  }

  const agw::SyntaxTree& tree_;
  std::string out_;
  std::size_t copied_ = 0;  ///< The offset up to which the old text has been dealt with.
  std::optional<SyntaxNode> previous_;
  std::size_t line_level_ = 0;
  /// For each open statement, function and bracket, the level of the line on which it begins.
  std::vector<std::size_t> open_;
  std::size_t entered_ = 0;  ///< How many of those begin with the next token.
  bool starts_statement_ = false;
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: lua-format FILE\n";
    return 2;
  }
  print_lua_text(Formatter(read_lua_file(argv[1])).format());
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
