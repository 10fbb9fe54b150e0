// Values with C++ types: Int, Rat, String, List, Set, Map, Tuple, Option, and Data for declared types.
//
// Each is one word, is cheap to copy, compares in the language's order, and prints with `<<`.
#pragma once

#include "agw/collections.hpp"
#include "agw/node.hpp"
#include "agw/records.hpp"
#include "agw/scalars.hpp"
#include "agw/view.hpp"
