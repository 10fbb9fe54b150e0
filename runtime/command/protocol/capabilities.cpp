#include "runtime/command/protocol/capabilities.hpp"

#include <array>

#include "agw/detail/tables/version.hpp"

namespace agw::detail::protocol {
namespace {

constexpr std::string_view unit_names[] = {"utf-8", "utf-16", "utf-32"};

/// The first that the client names, since it lists them by its preference.
Unit preferred_unit(const JsonView& names) {
  for (const JsonView& name : names.elements()) {
    for (const Unit unit : {Unit::utf8, Unit::utf16, Unit::utf32}) {
      if (name.is_string() && name.string() == unit_names[static_cast<int>(unit)]) return unit;
    }
  }
  return Unit::utf16;
}

void write_providers(JsonWriter& json, const service::Offers& offers, const Capabilities& client) {
  const auto offer = [&](bool is_offered, const char* name) {
    if (is_offered) json.key(name).boolean(true);
  };
  offer(offers.fixes, "codeActionProvider");
  offer(offers.navigation, "definitionProvider");
  offer(offers.navigation, "referencesProvider");
  offer(offers.navigation, "documentHighlightProvider");
  offer(offers.navigation && !client.prepares_rename, "renameProvider");
  offer(offers.hover, "hoverProvider");
  offer(offers.outline, "documentSymbolProvider");
  offer(offers.folds, "foldingRangeProvider");
  offer(offers.selections, "selectionRangeProvider");
  offer(offers.formatting, "documentFormattingProvider");

  const auto offer_with = [&](bool is_offered, const char* name, const char* option, const auto& words) {
    if (is_offered) json.key(name).begin_object().key(option).strings(words).end_object();
  };
  offer_with(offers.completion, "completionProvider", "triggerCharacters", offers.completion_triggers);
  offer_with(offers.signatures, "signatureHelpProvider", "triggerCharacters", std::array{"(", ","});
  offer_with(offers.fixes && client.fixes_as_commands, "executeCommandProvider", "commands",
             std::array{apply_edit_command});
  if (offers.navigation && client.prepares_rename)
    json.key("renameProvider").begin_object().key("prepareProvider").boolean(true).end_object();
  if (offers.navigation) {
    json.key("workspace").begin_object().key("workspaceFolders").begin_object();
    json.key("supported").boolean(true).key("changeNotifications").boolean(true).end_object().end_object();
  }
  if (offers.colours) {
    json.key("semanticTokensProvider").begin_object().key("legend").begin_object();
    json.key("tokenTypes").strings(service::colour_kind_names());
    json.key("tokenModifiers").strings(std::array{"declaration"}).end_object();
    json.key("full").boolean(true).key("range").boolean(true).end_object();
  }
}

}  // namespace

Capabilities read_capabilities(const JsonView& capabilities) {
  const JsonView text = capabilities["textDocument"];
  const JsonView workspace = capabilities["workspace"];
  const JsonView signature = text["signatureHelp"]["signatureInformation"];
  const std::optional<std::int64_t> most_folds = text["foldingRange"]["rangeLimit"].as_integer();
  return {
      .unit = preferred_unit(capabilities["general"]["positionEncodings"]),
      .markdown_in_hover = text["hover"]["contentFormat"].lists("markdown"),
      .markdown_in_completion = text["completion"]["completionItem"]["documentationFormat"].lists("markdown"),
      .markdown_in_signatures = signature["documentationFormat"].lists("markdown"),
      .parameter_offsets = signature["parameterInformation"]["labelOffsetSupport"].is_true(),
      .nested_outline = text["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true(),
      .all_symbol_kinds = !text["documentSymbol"]["symbolKind"]["valueSet"].is_null(),
      .all_completion_kinds = !text["completion"]["completionItemKind"]["valueSet"].is_null(),
      .related_information = text["publishDiagnostics"]["relatedInformation"].is_true(),
      .diagnostic_tags = !text["publishDiagnostics"]["tagSupport"].is_null(),
      .fixes_as_commands =
          text["codeAction"]["codeActionLiteralSupport"].is_null() && workspace["applyEdit"].is_true(),
      .prepares_rename = text["rename"]["prepareSupport"].is_true(),
      .refreshes_colours = workspace["semanticTokens"]["refreshSupport"].is_true(),
      .most_folds = most_folds.value_or(0) > 0 ? static_cast<std::size_t>(*most_folds) : SIZE_MAX,
  };
}

void write_offers(JsonWriter& json, const service::Offers& offers, const Capabilities& client) {
  constexpr int incremental = 2;
  json.begin_object().key("capabilities").begin_object();
  json.key("positionEncoding").string(unit_names[static_cast<int>(client.unit)]);
  json.key("textDocumentSync").begin_object().key("openClose").boolean(true);
  json.key("change").number(incremental).key("save").boolean(true).end_object();
  write_providers(json, offers, client);
  json.end_object().key("serverInfo").begin_object().key("name").string(offers.name);
  json.key("version").string(version()).end_object().end_object();
}

}  // namespace agw::detail::protocol
