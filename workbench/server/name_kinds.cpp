#include "workbench/server/name_kinds.hpp"

namespace agw::workbench::server {

KindFacts facts_of(NameKind kind) {
  using Icon = service::SymbolKind;
  using Item = service::CompletionKind;
  switch (kind) {
    case NameKind::symbol:
      return {"symbol", Icon::class_, Item::class_};
    case NameKind::token:
      return {"token", Icon::string, Item::value};
    case NameKind::fragment:
      return {"fragment", Icon::string, Item::value};
    case NameKind::attribute:
      return {"attribute", Icon::property, Item::property};
    case NameKind::label:
      return {"child", Icon::variable, Item::variable};
    case NameKind::variable:
      return {"variable", Icon::variable, Item::variable};
    case NameKind::parameter:
      return {"parameter", Icon::variable, Item::variable};
    case NameKind::type_parameter:
      return {"type parameter", Icon::type_parameter, Item::type_parameter};
    case NameKind::function:
      return {"function", Icon::function, Item::function};
    case NameKind::constant:
      return {"constant", Icon::constant, Item::constant};
    case NameKind::param:
      return {"param", Icon::variable, Item::constant};
    case NameKind::type:
      return {"type", Icon::enum_, Item::enum_};
    case NameKind::constructor:
      return {"constructor", Icon::constructor, Item::constructor};
    case NameKind::field:
      return {"field", Icon::field, Item::field};
    case NameKind::principle:
      return {"principle", Icon::boolean, Item::event};
    case NameKind::mode:
      return {"mode", Icon::namespace_, Item::module};
    case NameKind::level:
      return {"precedence level", Icon::operator_, Item::operator_};
    case NameKind::symbol_set:
      return {"set of symbols", Icon::interface, Item::interface};
    case NameKind::alternative:
      return {"alternative", Icon::method, Item::method};
    case NameKind::comment:
      return {"comment", Icon::string, Item::value};
  }
  return {};
}

}  // namespace agw::workbench::server
