// All that the header of a generated parser builds on.
#pragma once

#include "runtime/api/parser.hpp"
#include "runtime/api/reading.hpp"
#include "runtime/api/result.hpp"
#include "runtime/api/variant.hpp"
#include "runtime/evaluate/context.hpp"
#include "runtime/value/limit_scope.hpp"
#include "runtime/value/typed.hpp"
