// All that the header of a generated parser builds on.
#pragma once

#include "agw/detail/api/reading.hpp"
#include "agw/detail/api/variant.hpp"
#include "agw/detail/evaluate/context.hpp"
#include "agw/detail/syntax/typed_node.hpp"
#include "agw/limit_scope.hpp"
#include "agw/parser.hpp"
#include "agw/result.hpp"
#include "agw/values.hpp"
