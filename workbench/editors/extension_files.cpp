#include "workbench/editors/extension_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "runtime/base/json/writer.hpp"

namespace agw::workbench {
namespace {

template <class Write>
std::string json_text(const Write& write) {
  std::string text;
  JsonWriter json(text);
  write(json);
  return text;
}

std::string manifest(const Grammar& grammar, const ExtensionRequest& request) {
  const auto list = [](const std::vector<std::string>& texts) {
    return json_text([&](JsonWriter& json) { json.strings(texts); });
  };
  return fmt::format(R"({{
  "name": "{0}",
  "displayName": {1},
  "description": "Language support, made by agw from a grammar.",
  "version": "0.1.0",
  "publisher": "local",
  "engines": {{ "vscode": "^1.82.0" }},
  "categories": ["Programming Languages"],
  "activationEvents": ["onLanguage:{0}"],
  "main": "./extension.js",
  "contributes": {{
    "languages": [
      {{
        "id": "{0}",
        "aliases": [{1}],
        "extensions": {2},
        "configuration": "./language-configuration.json"
      }}
    ],
    "configuration": {{
      "title": {1},
      "properties": {{
        "{0}.server": {{
          "description": "The program that serves the language, and its arguments.",
          "type": "array",
          "items": {{ "type": "string" }},
          "scope": "machine-overridable",
          "default": {3}
        }}
      }}
    }},
    "configurationDefaults": {{ "[{0}]": {{ "editor.semanticHighlighting.enabled": true }} }}
  }},
  "scripts": {{ "package": "vsce package --allow-missing-repository --skip-license" }},
  "dependencies": {{ "vscode-languageclient": "^9.0.1" }},
  "devDependencies": {{ "@vscode/vsce": "^3.9.0" }}
}}
)",
                     extension_name(grammar), json_text([&](JsonWriter& json) { json.string(grammar.name); }),
                     list(request.suffixes), list(request.command));
}

/// The `--` of a pattern such as `--.*`, which takes a fixed text and then the rest of its line.
std::optional<std::string> line_comment_mark(std::string_view pattern) {
  std::string mark;
  while (!pattern.empty()) {
    if (pattern == ".*" || pattern == R"([^\n]*)" || pattern == R"([^\r\n]*)" || pattern == R"([^\n\r]*)")
      return mark.empty() ? std::nullopt : std::optional(mark);
    const bool is_escaped =
        pattern.size() > 1 && pattern[0] == '\\' && std::ispunct(static_cast<unsigned char>(pattern[1]));
    if (!is_escaped && std::string_view(R"(\.^$|()[]{}*+?)").find(pattern[0]) != std::string_view::npos)
      break;
    mark += pattern[is_escaped ? 1 : 0];
    pattern.remove_prefix(is_escaped ? 2 : 1);
  }
  return std::nullopt;
}

std::string language_configuration(const Grammar& grammar) {
  const auto has_literal = [&](std::string_view text) {
    return std::any_of(grammar.symbols.begin(), grammar.symbols.end(), [&](const Symbol& symbol) {
      return symbol.kind == SymbolKind::literal && symbol.spelling == text;
    });
  };
  std::vector<std::array<std::string_view, 2>> brackets{{"(", ")"}, {"[", "]"}, {"{", "}"}};
  std::erase_if(brackets, [&](const auto& pair) { return !has_literal(pair[0]) || !has_literal(pair[1]); });

  return json_text([&](JsonWriter& json) {
    json.begin_object();
    for (const ScanRule& skip : grammar.skips) {
      const std::optional<std::string> mark = skip.mode == 0 ? line_comment_mark(skip.pattern) : std::nullopt;
      if (!mark) continue;
      json.key("comments").begin_object().key("lineComment").string(*mark).end_object();
      break;
    }
    for (const char* use : {"brackets", "autoClosingPairs", "surroundingPairs"})
      json.key(use).array(brackets, [&](const auto& pair) { json.strings(pair); });
    json.end_object().end_line();
  });
}

std::string readme(const std::string& name) {
  return fmt::format(R"(# {0}

A VS Code extension that starts a language server. `agw extension` wrote it. To install it:

```sh
npm install && npm run package
code --install-extension {0}-0.1.0.vsix
```

The setting `{0}.server` holds the server's command. Change it if the program or the grammar moves.
)",
                     name);
}

}  // namespace

std::string extension_name(const Grammar& grammar) {
  // The prefix keeps it apart from VS Code's own languages, and it may hold only what a package's name can.
  std::string name = "agw-";
  for (const char byte : grammar.name) {
    const auto code = static_cast<unsigned char>(byte);
    name += code >= 0x80 ? fmt::format("{:x}", code)
                         : std::string(1, std::isalnum(code) ? static_cast<char>(std::tolower(code)) : '-');
  }
  return name;
}

std::vector<std::pair<std::string, std::string>> extension_files(const Grammar& grammar,
                                                                 const ExtensionRequest& request) {
  return {{"package.json", manifest(grammar, request)},
          {"extension.js", request.client},
          {"language-configuration.json", language_configuration(grammar)},
          {"README.md", readme(extension_name(grammar))},
          {".vscodeignore", "*.vsix\n"}};
}

}  // namespace agw::workbench
