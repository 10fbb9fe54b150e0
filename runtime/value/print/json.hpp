// Writes a value as JSON.
#pragma once

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"
#include "runtime/base/json/writer.hpp"

namespace agw::detail {

/// A rat is a string. A map is an object if its keys are strings, and otherwise an array of pairs. A
/// constructor is its name, or `{"Name": {fields}}` if it has fields. An infinite float is `1e999` or
/// `-1e999`.
void write_json(JsonWriter& json, const TypeTable& types, TypeId type, const Value& value);

}  // namespace agw::detail
