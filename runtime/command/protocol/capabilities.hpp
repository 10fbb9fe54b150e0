// What the client can do, and what the server tells it that it offers.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/base/json/writer.hpp"
#include "runtime/command/protocol/json_view.hpp"
#include "runtime/command/protocol/lined_text.hpp"
#include "runtime/command/service/service.hpp"

namespace agw::detail::protocol {

/// The command by which a client that knows no code actions has the server make an edit.
inline constexpr std::string_view apply_edit_command = "agw.applyEdit";

struct Capabilities {
  Unit unit = Unit::utf16;
  bool markdown_in_hover = false;
  bool markdown_in_completion = false;
  bool markdown_in_signatures = false;
  bool parameter_offsets = false;
  bool nested_outline = false;
  bool all_symbol_kinds = false;  ///< Or only those of the first version of the protocol.
  bool all_completion_kinds = false;
  bool related_information = false;
  bool diagnostic_tags = false;
  bool fixes_as_commands = false;
  bool prepares_rename = false;
  bool refreshes_colours = false;
  std::size_t most_folds = SIZE_MAX;
};

/// Whatever is missing or malformed is taken to be unsupported.
Capabilities read_capabilities(const JsonView& capabilities);

/// The result of `initialize`.
void write_offers(JsonWriter& json, const service::Offers& offers, const Capabilities& client);

}  // namespace agw::detail::protocol
