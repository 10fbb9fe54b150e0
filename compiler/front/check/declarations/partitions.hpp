// `partition` and `prefer`: the declarations by which one reading stands for others.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

void declare_partitions(Draft& draft);

/// Comes after the partitions.
void declare_preferences(Draft& draft);

}  // namespace agw::compiler::check
