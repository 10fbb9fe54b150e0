// How an editor shows each kind of name.
#pragma once

#include <string_view>

#include "agw/name_kind.hpp"
#include "runtime/command/service/kinds.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::server {

struct KindFacts {
  std::string_view noun;
  service::SymbolKind symbol;
  service::CompletionKind completion;
};

KindFacts facts_of(NameKind kind);

}  // namespace agw::workbench::server
