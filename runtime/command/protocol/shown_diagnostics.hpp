// The diagnostics that the editor shows, and the quick fixes that come with them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "runtime/command/protocol/capabilities.hpp"
#include "runtime/command/protocol/documents.hpp"

namespace agw::detail::protocol {

inline constexpr std::size_t most_diagnostics_of_file = 1000;

class ShownDiagnostics {
 public:
  ShownDiagnostics(Documents& documents, const Capabilities& client)
      : documents_(documents), client_(client) {}

  void name_source(std::string name) { source_ = std::move(name); }

  /// Gives the notifications to send: for the files whose diagnostics differ, and for the `changed` ones that
  /// are open, whose client may wait for an answer.
  std::string replace(service::DiagnosticsByFile diagnostics, const std::vector<std::string>& changed);

  /// The code actions of the diagnostics that touch the range.
  void write_fixes(JsonWriter& json, const Document& document, service::Range range) const;

 private:
  struct File {
    const Document* document = nullptr;  ///< Only during `replace`.
    std::vector<service::Diagnostic> diagnostics;
    std::string published;
  };

  std::map<std::string, File> group_by_uri(service::DiagnosticsByFile diagnostics);
  std::string publication(const std::string& uri, const File& file) const;
  void write_diagnostic(JsonWriter& json, const Document& document, const service::Diagnostic& shown) const;
  void write_fix(JsonWriter& json, const Document& document, const service::Diagnostic& shown,
                 const service::Diagnostic::Fix& fix) const;

  Documents& documents_;
  const Capabilities& client_;
  std::string source_;
  std::map<std::string, File> files_;  ///< By URI. Each has some diagnostics.
};

}  // namespace agw::detail::protocol
