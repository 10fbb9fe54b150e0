#include "compiler/front/names/gaps.hpp"

namespace agw::compiler {

void Gaps::add(const syntax::Damage& damage) {
  is_empty_ = false;
  possible_.insert(damage.possible.begin(), damage.possible.end());
  unknown_.insert(damage.unknown.begin(), damage.unknown.end());
}

bool Gaps::accounts_for(NameKind kind, const syntax::Name& name) const {
  if (!may_declare(kind, name.text)) return false;
  count_hidden_error();
  if (index_) index_->refer_by_name(kind, name);
  return true;
}

/// A hidden error is told from the others by having no code.
void Gaps::count_hidden_error() const {
  diagnostics_.error({}, {}, {});
}

void Gaps::report_visible(Diagnostics& target) const {
  for (Diagnostic& found : diagnostics_.sorted()) {
    if (found.code.empty()) continue;
    Diagnostic& copy =
        found.severity == Severity::error ? target.error({}, {}, {}) : target.warning({}, {}, {});
    copy = std::move(found);
  }
}

}  // namespace agw::compiler
