// The path that release 0.2.0 gave <agw/plain_text.hpp>.
#pragma once

#include "agw/plain_text.hpp"
