// The path that release 0.2.0 gave <agw/multiprecision.hpp>.
#pragma once

#include "agw/multiprecision.hpp"
