// Turns `type` declarations, and types as they are written, into entries of the type table.
#pragma once

#include "compiler/front/typing/environment.hpp"
#include "compiler/front/typing/typer.hpp"

namespace agw::compiler::typing {

/// Leaves the defaults of fields unchecked: they may call functions.
void declare_types(Environment& environment, const std::vector<TypedModule>& modules);

/// Those of a generic function or type.
TypeVariables declare_type_variables(Environment& environment, const std::vector<syntax::Name>& names);

TypeId resolve_type(Environment& environment, const syntax::Type& type, bool from_stdlib,
                    const TypeVariables& variables = {});

}  // namespace agw::compiler::typing
