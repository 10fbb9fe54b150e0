#include "workbench/import/antlr/reader.hpp"

#include <fmt/core.h>

#include "workbench/import/antlr/rule_reader.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

class FileReader {
 public:
  FileReader(const Conversion& conversion, FileId file)
      : conversion_(conversion), words_(conversion, file, conversion.sources[file].text) {}

  File read() {
    read_declaration();
    while (read_prequel()) {
    }
    extend(file_.heading, "\n\n", words_.take_comment_beside());
    while (!words_.at_end()) words_.at_keyword("mode") ? read_mode() : add(read_rule(words_, conversion_));
    return std::move(file_);
  }

 private:
  void read_declaration() {
    file_.heading = words_.take_comment_above();
    if (words_.accept_keyword("lexer")) {
      file_.kind = File::Kind::lexer;
    } else if (words_.accept_keyword("parser")) {
      file_.kind = File::Kind::parser;
    }
    if (!words_.accept_keyword("grammar"))
      words_.expected("`grammar`", "an ANTLR grammar starts with `grammar NAME;`");
    file_.name = words_.name("the grammar's name");
    words_.expect(";", "an ANTLR grammar starts with `grammar NAME;`");
  }

  /// Reads one of the things that may stand before the rules. False if there is none.
  bool read_prequel() {
    if (words_.at_section("options")) {
      Options options = read_options(words_);
      if (options.contains("tokenVocab")) file_.vocabulary = options["tokenVocab"];
      if (options["caseInsensitive"].text == "true") file_.any_case = true;
    } else if (words_.accept_keyword("import")) {
      do {
        const Name name = words_.name("the name of a grammar");
        file_.imports.push_back(words_.accept("=") ? words_.name("the name of a grammar") : name);
      } while (words_.accept(","));
      words_.expect(";", "put commas between the names");
    } else if (words_.at_section("tokens")) {
      for (Name& token : read_names()) file_.declared_tokens.push_back(std::move(token));
    } else if (words_.at_section("channels")) {
      read_names();
    } else if (words_.at("@")) {
      skip_named_action(words_, conversion_);
    } else {
      return false;
    }
    return true;
  }

  std::vector<Name> read_names() {
    std::vector<Name> names;
    words_.name("a keyword");
    words_.accept("{");
    while (words_.at_name()) {
      names.push_back(words_.name("a name"));
      if (!words_.accept(",")) break;
    }
    words_.expect("}", "put commas between the names");
    return names;
  }

  void read_mode() {
    if (file_.kind != File::Kind::lexer)
      conversion_.fail(words_.next_span(), "only a lexer grammar can have modes", "split the grammar in two");
    mode_comment_ = words_.take_comment_above();
    words_.accept("mode");
    mode_ = file_.modes.emplace_back(words_.name("the name of a mode")).text;
    words_.expect(";", "write `mode NAME;`");
    extend(mode_comment_, "\n", words_.take_comment_beside());
  }

  void add(Rule rule) {
    const bool is_lexical = is_token_name(rule.name.text);
    if (file_.kind == (is_lexical ? File::Kind::parser : File::Kind::lexer)) {
      conversion_.fail(
          rule.name.span,
          fmt::format("the {} rule `{}` cannot stand in a {} grammar", is_lexical ? "lexer" : "parser",
                      rule.name.text, is_lexical ? "parser" : "lexer"),
          "a rule is for the lexer if its name starts with a capital letter");
    }
    extend(mode_comment_, "\n", rule.comment);
    rule.comment = std::exchange(mode_comment_, {});
    rule.modes = {mode_};
    (is_lexical ? file_.lexer_rules : file_.parser_rules).push_back(std::move(rule));
  }

  const Conversion& conversion_;
  Words words_;
  File file_;
  std::string mode_{default_mode};
  std::string mode_comment_;
};

}  // namespace

File read_file(const Conversion& conversion, FileId file) {
  return FileReader(conversion, file).read();
}

}  // namespace agw::workbench::foreign::antlr
