#include "workbench/write/write_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/utf8.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t page_width = 110;
/// A longer left side gets a line of its own.
constexpr std::size_t widest_left_side = 28;
/// A longer right side does not push the blocks and comments of the others to the right.
constexpr std::size_t widest_aligned = 56;

std::string padded(std::string text, std::size_t width) {
  return text.append(width - std::min(width, count_characters(text)), ' ');
}

std::string element_notation(const Outline::Element& element) {
  std::string text = element.label.empty() ? "" : name_notation(element.label) + ':';
  if (element.kind == Outline::Element::Kind::group) {
    for (const Outline::Sequence& branch : element.branches) {
      text += &branch == &element.branches.front() ? "(" : " | ";
      text += sequence_notation(branch);
    }
    text += ')';
  } else if (element.kind == Outline::Element::Kind::error) {
    text += "%error";
  } else if (element.kind == Outline::Element::Kind::end) {
    text += "(%end)";
  } else {
    const bool is_name = element.kind == Outline::Element::Kind::name;
    text += is_name ? name_notation(element.text) : literal_name(element.text);
    if (element.any_case) text += 'i';
  }
  if (element.repetition) text += element.repetition;
  if (element.lazy) text += '?';
  if (!element.separator.empty()) text += " %sep " + sequence_notation(element.separator);
  return text;
}

std::string right_side(const Outline::Alternative& alternative) {
  std::string text = alternative.elements.empty() ? "/* empty */" : sequence_notation(alternative.elements);
  if (alternative.precedence) text += " %prec " + element_notation(*alternative.precedence);
  if (!alternative.level.empty()) text += " %level " + name_notation(alternative.level);
  if (!alternative.name.empty()) text += " %as " + name_notation(alternative.name);
  return text;
}

/// Where the word that starts at `offset` ends. A literal or a name in backticks is never divided.
std::size_t end_of_word(std::string_view text, std::size_t offset) {
  for (char quote = 0; offset < text.size() && (quote || text[offset] != ' '); ++offset) {
    if (quote == '"' && text[offset] == '\\') {
      ++offset;
    } else if (text[offset] == quote) {
      quote = 0;
    } else if (!quote && (text[offset] == '"' || text[offset] == '`')) {
      quote = text[offset];
    }
  }
  return std::min(offset, text.size());
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

class Page {
 public:
  std::string write(const Outline& outline) {
    write_comment(outline.heading);
    end_paragraph();
    if (!outline.name.empty()) write_line(fmt::format("grammar {};", name_notation(outline.name)));
    write_line(fmt::format("start {};", name_notation(outline.start)));
    for (const Outline::Declaration& declaration : outline.declarations) {
      if (!declaration.comment.empty()) end_paragraph();
      write_comment(declaration.comment);
      write_line(declaration.verbatim ? declaration.text : wrapped("", declaration.text, 4));
    }
    end_paragraph();
    if (!outline.tokens_come_last) write_tokens(outline.tokens);
    write_levels(outline.levels);
    for (const Outline::Rule& rule : outline.rules) {
      write_levels(rule.levels);
      write_rule(rule);
    }
    if (outline.tokens_come_last) write_tokens(outline.tokens);
    if (text_.ends_with("\n\n")) text_.pop_back();
    return std::move(text_);
  }

 private:
  void end_paragraph() {
    if (!text_.empty() && !text_.ends_with("\n\n")) text_ += '\n';
  }

  void write_comment(std::string_view comment) {
    for (const std::string_view line : lines_of(comment)) {
      text_.append(line.empty() ? "//" : "// ").append(line) += '\n';
    }
  }

  void write_line(std::string_view line, std::string comment = {}) {
    std::replace(comment.begin(), comment.end(), '\n', ' ');
    text_ += line.substr(0, line.find_last_not_of(' ') + 1);
    if (!comment.empty()) {
      text_.append(line.size() - line.find_last_not_of(' ') - 1, ' ').append("  // ").append(comment);
    }
    text_ += '\n';
  }

  /// `lead` and then `words`, wrapped to the page's width. The lines after the first are indented by
  /// `indent`.
  static std::string wrapped(std::string lead, std::string_view words, std::size_t indent) {
    std::size_t column = count_characters(lead);
    for (std::size_t offset = 0; offset < words.size();) {
      const std::size_t end = end_of_word(words, offset);
      const std::string_view word = words.substr(offset, end - offset);
      const std::size_t width = count_characters(word);
      if (offset > 0 && column + 1 + width > page_width) {
        lead.append("\n").append(indent, ' ');
        column = indent;
      } else if (offset > 0) {
        lead += ' ';
        ++column;
      }
      lead += word;
      column += width;
      offset = end + 1;
    }
    return lead;
  }

  /// A comment above a token starts a paragraph.
  void write_tokens(std::span<const Outline::Token> tokens) {
    while (!tokens.empty()) {
      std::size_t count = 1;
      while (count < tokens.size() && tokens[count].comment_above.empty()) ++count;
      end_paragraph();
      write_comment(tokens.front().comment_above);
      write_aligned(tokens.first(count));
      tokens = tokens.subspan(count);
    }
    end_paragraph();
  }

  void write_aligned(std::span<const Outline::Token> tokens) {
    const auto lead = [](const Outline::Token& token) {
      return token.keyword + ' ' + name_notation(token.name);
    };
    std::size_t width = 0;
    for (const Outline::Token& token : tokens) {
      if (!token.name.empty() && count_characters(name_notation(token.name)) <= widest_left_side)
        width = std::max(width, count_characters(lead(token)));
    }
    for (const Outline::Token& token : tokens) {
      const std::string left = token.name.empty() ? token.keyword : padded(lead(token), width) + " =";
      write_line(fmt::format("{} {};", left, token.definition), token.comment);
    }
  }

  void write_levels(const std::vector<Outline::Level>& levels) {
    if (levels.empty()) return;
    end_paragraph();
    for (const Outline::Level& level : levels) {
      write_line(wrapped(level.associativity + ' ', sequence_notation(level.symbols) + ';', 4),
                 level.comment);
    }
    end_paragraph();
  }

  void write_rule(const Outline::Rule& rule) {
    const std::string left = (rule.is_lexicon ? "lexicon " : "") + name_notation(rule.name);
    const std::string arrow = rule.is_lexicon ? " = " : " -> ";
    const bool is_plain =
        std::all_of(rule.alternatives.begin(), rule.alternatives.end(), [](const auto& each) {
          return each.elements.size() == 1 && !each.precedence && each.block.empty() &&
                 each.comment.empty() && each.name.empty();
        });

    if (!rule.comment.empty()) end_paragraph();
    write_comment(rule.comment);
    if (!rule.declaration.empty()) return write_with_declaration(left + arrow, rule);
    if (rule.alternatives.size() == 1 && write_on_one_line(left + arrow, rule.alternatives.front())) return;
    if (is_plain) {
      std::string choices;
      for (const Outline::Alternative& alternative : rule.alternatives) {
        choices.append(choices.empty() ? "" : rule.is_lexicon ? " " : " | ").append(right_side(alternative));
      }
      if (rule.is_lexicon || count_characters(left + arrow + choices) < page_width) {
        return write_line(wrapped(left + arrow, choices + ';', 4));
      }
    }

    if (rule.comment.empty()) end_paragraph();
    const bool stands_alone = count_characters(left) > widest_left_side;
    if (stands_alone) write_line(left);
    write_alternatives((stands_alone ? " " : left) + arrow, rule.alternatives);
    end_paragraph();
  }

  /// Its lines are joined if the page is wide enough for them all.
  void write_declaration(std::string declaration) {
    if (count_characters(declaration) <= page_width) std::ranges::replace(declaration, '\n', ' ');
    for (const std::string_view line : lines_of(declaration)) write_line(wrapped("", line, 4));
  }

  /// The rule has one alternative, whose block gets a line for each of its own.
  void write_with_declaration(const std::string& lead, const Outline::Rule& rule) {
    const Outline::Alternative& alternative = rule.alternatives.front();
    write_declaration(rule.declaration);
    write_line(wrapped(lead, right_side(alternative) + " {", 4));
    for (const std::string_view line : lines_of(alternative.block)) write_line(wrapped("  ", line, 6));
    write_line("};");
    end_paragraph();
  }

  /// False, with nothing written, if the line would be too long. A block does not count, since the formatter
  /// gives a long one lines of its own.
  bool write_on_one_line(const std::string& lead, const Outline::Alternative& alternative) {
    const std::string block = alternative.block.empty() ? "" : fmt::format(" {{ {} }}", alternative.block);
    const std::string line = lead + right_side(alternative) + block + ';';
    if (count_characters(block.empty() ? line : lead + right_side(alternative)) > page_width) return false;
    write_line(line, alternative.comment);
    return true;
  }

  void write_alternatives(std::string lead, const std::vector<Outline::Alternative>& alternatives) {
    const std::size_t indent = count_characters(lead);
    const std::string margin(indent - 2, ' ');
    std::vector<std::string> sides;
    std::size_t width = 0;
    for (const Outline::Alternative& alternative : alternatives) {
      const std::size_t own = count_characters(sides.emplace_back(right_side(alternative)));
      if (own <= widest_aligned) width = std::max(width, own);
    }

    for (std::size_t index = 0; index < alternatives.size(); ++index) {
      const Outline::Alternative& alternative = alternatives[index];
      std::string line = padded(wrapped(lead, sides[index], indent + 2), indent + width);
      if (!alternative.block.empty()) line += fmt::format("  {{ {} }}", alternative.block);
      write_line(line, alternative.comment);
      lead = margin + "| ";
    }
    write_line(margin + ';');
  }

  std::string text_;
};

}  // namespace

std::string write_grammar(const Outline& outline) {
  return Page().write(outline);
}

std::string sequence_notation(const Outline::Sequence& elements) {
  std::string text;
  for (const Outline::Element& element : elements) {
    // A marker needs no group of its own where it comes last.
    const bool is_marker = element.kind == Outline::Element::Kind::end && &element == &elements.back();
    text.append(text.empty() ? "" : " ").append(is_marker ? "%end" : element_notation(element));
  }
  return text;
}

}  // namespace agw::workbench
