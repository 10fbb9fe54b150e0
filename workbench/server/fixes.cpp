#include "workbench/server/fixes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::server {
namespace {

using Fix = service::Diagnostic::Fix;

/// A remedy that starts with these words is to put this text in place of what is marked.
constexpr std::pair<std::string_view, std::string_view> replacing_remedies[] = {
    {"a production is written", "->"},
    {"alternatives are separated by a single `|`", "|"},
    {"every declaration, equation and condition ends with `;`", ";"},
    {"remove this `;`", ""},
    {"the absent value is `none`", "none"},
    {"the symbols and words of an alternative are separated by spaces alone", ""},
    {"to compare two values, write `==`", "=="},
    {"write `&&`", "&&"},
    {"write `// ...`", "//"},
    {"write `=>` here", "=>"},
    {"write `||`", "||"},
    {"write a single `=`", "="},
};

/// A remedy that starts with one of these ends with the text that replaces the fault.
constexpr std::string_view spelling_remedies[] = {"a literal is written in double quotes: ",
                                                  "a word is written in double quotes: "};

/// What a sentence has between its `number`th pair of backticks, from 0.
std::string quoted_part(std::string_view sentence, int number = 0) {
  std::size_t begin = 0;
  for (int tick = 0; tick <= 2 * number; ++tick) {
    begin = sentence.find('`', begin) + 1;
    if (begin == 0) return {};
  }
  return std::string(sentence.substr(begin, sentence.find('`', begin) - begin));
}

class Fixer {
 public:
  Fixer(const Project& project, const agw::Diagnostic& fault, const Analysis::Place& place)
      : project_(project), fault_(fault), place_(place), marked_(project.text_at(place)) {}

  std::vector<Fix> run() {
    const std::string_view help = fault_.help;
    const std::string& code = fault_.code;
    for (const auto& [words, text] : replacing_remedies) {
      if (help.starts_with(words)) replace(std::string(text));
    }
    for (const std::string_view words : spelling_remedies) {
      if (help.starts_with(words)) replace(std::string(help.substr(words.size())));
    }
    if (help.starts_with("did you mean `")) respell(quoted_part(help));
    if (help.starts_with("rename the column")) rename_column();
    if (help.starts_with("to import a file of your own"))
      replace(literal_name(std::string(marked_.substr(marked_.rfind('.') + 1)) + ".ag"));
    if (help.starts_with("write `import ") || help.starts_with("declare it: `principle "))
      add_declaration(quoted_part(help));
    // A remedy such as `list<T>` is only a scheme.
    if (code == "undefined-type" && help.starts_with("write `") && help.find_first_of("<(?") == help.npos)
      replace(quoted_part(help));
    if (code == "dropped-part") add_to_children();
    if (code == "single-quotes") replace(std::string(help.substr(help.find('"'))));
    if (code == "split-operator") replace(">=");
    if (code == "bare-attribute") replace("self." + std::string(marked_));
    if (code == "reserved-word") replace(fmt::format("`{}`", marked_));
    if (code == "unused-let" && !marked_.starts_with('`')) replace('_' + std::string(marked_));
    if (help.find("for the word itself") != help.npos || help.find("put a literal in quotes") != help.npos)
      replace(literal_name(marked_));
    if (code == "unclosed-bracket") close_bracket();
    if (code == "unused-token" || code == "unused-attribute" || code == "unreachable-symbol")
      remove_declaration();
    if (code == "unknown-attribute")
      widen_attribute(quoted_part(fault_.message, 1), quoted_part(fault_.message));
    if (code == "dropped-attribute") widen_attribute(quoted_part(fault_.message), quoted_part(help));
    return std::move(fixes_);
  }

 private:
  service::Edit edit(const std::string& file, std::size_t begin, std::size_t end, std::string text) const {
    return {project_.locate(file, begin, end), std::move(text)};
  }

  void replace(const std::string& text) {
    const std::string title = text.empty()      ? fmt::format("Remove `{}`", marked_)
                              : marked_.empty() ? fmt::format("Insert `{}`", text)
                                                : fmt::format("Change to `{}`", text);
    fixes_.push_back({title, {{project_.locate(place_), text}}});
  }

  /// What is marked may be more than the misspelt name, as `Term.valeu` is.
  void respell(const std::string& meant) {
    if (fault_.code == "missing-file") return replace(literal_name(meant));
    if (fault_.code == "unknown-module" || fault_.code == "ignored-column") return replace(meant);
    const ScannedFile marked(marked_);
    std::size_t token = marked.size();
    while (token-- > 0 && marked.size() > 1) {
      if (marked.is_name(token) && closest(marked.name(token), {meant})) break;
    }
    if (token >= marked.size()) return;

    const bool is_value = meant == "true" || meant == "false" || meant == "none" || meant == "self";
    const bool is_keyword = is_value || fault_.code == "unexpected-token";
    const std::string text = is_keyword ? meant : name_notation(meant);
    const Span word = marked[token].span;
    Fix fix{fmt::format("Change to `{}`", meant),
            {edit(place_.file, place_.offset + word.begin, place_.offset + word.end, text)}};
    for (const agw::Diagnostic::Note& note : fault_.notes) {
      const auto other = project_.place_of(note);
      if (other && note.message == "it is also used here")
        fix.edits.push_back({project_.locate(*other), text});
    }
    fixes_.push_back(std::move(fix));
  }

  void rename_column() {
    const std::size_t column = marked_.find(quoted_part(fault_.help));
    if (column == marked_.npos) return;
    const std::size_t begin = place_.offset + column;
    const std::string name = quoted_part(fault_.help, 1);
    fixes_.push_back({fmt::format("Change to `{}`", name),
                      {edit(place_.file, begin, begin + quoted_part(fault_.help).size(), name)}});
  }

  /// It goes after the `grammar` and the imports that open the file. With none, it is the first line.
  void add_declaration(const std::string& declaration) {
    if (is_table(place_.file)) return;
    const ScannedFile& file = project_.scanned(place_.file);
    std::size_t next = 0;
    while (next < file.size() && (file.keyword(next) == "grammar" || file.keyword(next) == "import"))
      next = file.end_of_declaration(next);
    std::size_t offset = next == 0 ? 0 : file[next - 1].span.end;
    // A comment at the end of that line stays with it.
    const std::size_t line_end = file.text().find('\n', offset);
    if (next > 0 && line_end < file[next].span.begin && file.text().find("/*", offset) > line_end)
      offset = line_end;
    fixes_.push_back(
        {fmt::format("Add `{}`", declaration),
         {edit(place_.file, offset, offset, next == 0 ? declaration + '\n' : '\n' + declaration)}});
  }

  /// Turns the `=` of the marked equation into `+=`.
  void add_to_children() {
    const ScannedFile& file = project_.scanned(place_.file);
    const std::size_t sign = file.token_from(place_.offset) + 1;
    if (!file.is(sign, "=")) return;
    fixes_.push_back(
        {"Change to `+=`", {edit(place_.file, file[sign].span.begin, file[sign].span.end, "+=")}});
  }

  void close_bracket() {
    const auto end = fault_.notes.empty() ? std::nullopt : project_.place_of(fault_.notes.front());
    if (!end) return;
    const std::string bracket = quoted_part(fault_.notes.front().message);
    fixes_.push_back({fmt::format("Insert `{}`", bracket), {{project_.locate(*end), bracket}}});
  }

  /// Offers to remove the declaration, unless its name is used outside it.
  void remove_declaration() {
    const auto definition = project_.analysis().definition_at(place_.file, place_.offset);
    if (!definition || project_.text_at(definition->declaration).starts_with("thread")) return;
    std::size_t begin = definition->declaration.offset;
    std::size_t end = definition->declaration.end_offset;
    for (const Analysis::Reference& use : project_.analysis().references(*definition)) {
      if (use.file != place_.file || use.offset < begin || use.offset >= end) return;
    }
    const std::string_view text = project_.analysis().text(place_.file);
    if (is_table(place_.file) || project_.text_at(definition->declaration).starts_with("layout")) return;
    if ((begin == 0 || text[begin - 1] == '\n') && text.substr(end).starts_with('\n')) ++end;
    fixes_.push_back({fmt::format("Remove `{}`", definition->name), {edit(place_.file, begin, end, "")}});
  }

  /// Adds the symbol to those after the `on` of an attribute that others have.
  void widen_attribute(const std::string& name, const std::string& symbol) {
    const Definition* const attribute = project_.find(NameKind::attribute, name);
    if (!attribute || !project_.find(NameKind::symbol, symbol) ||
        project_.is_in_stdlib(attribute->place.file))
      return;
    const ScannedFile& file = project_.scanned(attribute->place.file);
    std::size_t last = file.token_from(attribute->declaration.end_offset - 1);
    while (last > 0 && !file.is_name(last)) --last;
    const std::size_t end = file[last].span.end;
    fixes_.push_back({fmt::format("Declare `{}` on `{}` too", name, symbol),
                      {edit(attribute->place.file, end, end, ", " + name_notation(symbol))}});
  }

  const Project& project_;
  const agw::Diagnostic& fault_;
  const Analysis::Place& place_;
  std::string_view marked_;
  std::vector<Fix> fixes_;
};

}  // namespace

void add_diagnostics(const Project& project, const std::vector<agw::Diagnostic>& diagnostics,
                     service::DiagnosticsByFile& shown) {
  using Severity = service::Diagnostic::Severity;
  for (const agw::Diagnostic& fault : diagnostics) {
    const std::optional<Analysis::Place> place = project.place_of(fault);
    const service::Location location = place ? project.locate(*place) : service::Location{project.root()};
    service::Diagnostic& copy = shown[location.path].emplace_back(service::Diagnostic{
        .range = location.range,
        .severity = fault.severity == agw::Diagnostic::Severity::error ? Severity::error : Severity::warning,
        .code = fault.code,
        .message = (fault.code == "test-failed" ? "the test fails: " : "") + fault.message +
                   (fault.help.empty() ? "" : "\nhelp: " + fault.help),
        .marks_unused = fault.code.starts_with("unused-") || fault.code.starts_with("unreachable-")});
    for (const agw::Diagnostic::Note& note : fault.notes) {
      const std::optional<Analysis::Place> other = project.place_of(note);
      copy.notes.push_back({other ? project.locate(*other) : service::Location(), note.message});
    }
    if (place) copy.fixes = Fixer(project, fault, *place).run();
  }
}

}  // namespace agw::workbench::server
