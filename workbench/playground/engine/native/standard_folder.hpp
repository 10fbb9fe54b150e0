// The module's whole installation: the `std` modules, as files to which diagnostics and servers can point.
#pragma once

namespace agw::workbench::playground {

/// Writes the compiled-in modules into the folder that `find_installation` names.
void unpack_standard_library();

}  // namespace agw::workbench::playground
