// A small language for the tests of the protocol layer. The word `bad` is an
// error, `@PATH` includes a file's errors, `spin` never ends, and braces nest.
#pragma once

#include <filesystem>

#include "agw/detail/limits/meter.hpp"
#include "tests/support/protocol_client.hpp"

namespace agw::test {

class WordService final : public service::Service {
 public:
  static std::unique_ptr<Service> make(service::Editor& editor) {
    return std::make_unique<WordService>(editor);
  }
  explicit WordService(service::Editor& editor) : editor_(editor) {}

  service::Offers offers() const override {
    return {.name = "words", .fixes = true, .navigation = true, .outline = true, .colours = true};
  }

  void update(const std::vector<std::string>&, const service::Budget&) override {
    service::DiagnosticsByFile found;
    std::vector<std::string> included;
    for (const std::string& path : editor_.open_paths()) {
      check(path, found);
      for (const auto& [range, word] : words(path)) {
        if (!word.starts_with('@')) continue;
        included.push_back(std::filesystem::path(path).replace_filename(word.substr(1)));
        check(included.back(), found);
      }
    }
    editor_.watch(included);
    editor_.show(found);
  }

  std::optional<service::Hover> hover(const service::Question& question) override {
    const std::string text = *editor_.read(question.path);
    if (text == "wait") spin();
    if (text == "throw") throw std::logic_error("a bug");
    return service::Hover{{question.offset, text.size()}, "```\n" + text.substr(question.offset) + "\n```"};
  }

  std::vector<service::Symbol> outline(const service::Question& question) override {
    std::vector<service::Symbol> symbols;
    for (const service::Range braces : blocks(question.path)) {
      const std::string name = editor_.read(question.path)->substr(braces.begin + 1, 1);
      symbols.push_back({name, service::SymbolKind::struct_, {braces.begin + 1, braces.begin + 2}, braces});
    }
    return symbols;
  }

  std::vector<service::Colour> colours(const service::Question& question) override {
    std::vector<service::Colour> found;
    for (const service::Range braces : blocks(question.path))
      found.push_back({braces, service::ColourKind::string});
    return found;
  }

  std::vector<service::Fold> folds(const service::Question& question) override {
    std::vector<service::Fold> found;
    for (const service::Range braces : blocks(question.path)) found.push_back({braces});
    return found;
  }

  std::vector<service::Range> selections(const service::Question& question) override {
    return blocks(question.path);
  }

  std::optional<std::string> formatted(const service::Question& question) override {
    std::string text;
    for (const auto& [range, word] : words(question.path)) text += (word == "é" ? "è" : word) + '\n';
    return text;
  }

 private:
  [[noreturn]] static void spin() {
    for (;;) tick();
  }

  void check(const std::string& path, service::DiagnosticsByFile& found) {
    for (const auto& [range, word] : words(path)) {
      if (word == "spin") spin();
      if (word != "bad") continue;
      found[path].push_back({.range = range,
                             .message = "a bad word",
                             .notes = {{{path, {0, 0}}, "in this file"}},
                             .fixes = {{"Be good", {{{path, range}, "good"}}}}});
    }
  }

  std::vector<std::pair<service::Range, std::string>> words(const std::string& path) {
    std::vector<std::pair<service::Range, std::string>> found;
    const auto text = editor_.read(path);
    for (std::size_t begin = 0; text && begin < text->size();) {
      const std::size_t end = std::min(text->find_first_of(" \r\n", begin), text->size());
      if (end > begin) found.push_back({{begin, end}, text->substr(begin, end - begin)});
      begin = end + 1;
    }
    return found;
  }

  /// Each comes before those around it.
  std::vector<service::Range> blocks(const std::string& path) {
    const std::string text = *editor_.read(path);
    std::vector<std::size_t> open;
    std::vector<service::Range> found;
    for (std::size_t offset = 0; offset < text.size(); ++offset) {
      if (text[offset] == '{') open.push_back(offset);
      if (text[offset] != '}' || open.empty()) continue;
      found.push_back({open.back(), offset + 1});
      open.pop_back();
    }
    return found;
  }

  service::Editor& editor_;
};

}  // namespace agw::test
