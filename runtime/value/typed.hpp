// Values with C++ types: Int, Rat, String, List, Set, Map, Tuple, Option, and Data for declared types.
//
// Each is one word, is cheap to copy, compares in the language's order, and prints with `<<`.
#pragma once

#include "runtime/value/typed_collections.hpp"
#include "runtime/value/typed_records.hpp"
#include "runtime/value/typed_scalars.hpp"
#include "runtime/value/view.hpp"
