// An account of values, as text and as JSON.
#pragma once

#include <string>

#include "agw/detail/value/types.hpp"
#include "runtime/base/json/writer.hpp"
#include "workbench/explain/account.hpp"

namespace agw::workbench {

/// Each subject as an indented tree. A reason that has been shown is not shown again. Throws LimitReached.
std::string account_text(const Account& account, const TypeTable& types, const Sources& sources);

/// Writes `subjects` and `facts` into an open object. Throws LimitReached.
void write_account_json(JsonWriter& json, const Account& account, const TypeTable& types,
                        const Sources& sources);

}  // namespace agw::workbench
