// Where the system keeps this program, and temporary files.
#pragma once

#include <string>
#include <system_error>

namespace agw::detail {

/// The absolute path of the running program, or nothing if the system does not tell.
std::string path_of_this_program();

/// $TMPDIR, or else /tmp.
std::string folder_for_temporary_files();

/// Makes a new folder that only this user can enter, and returns its path: `prefix` and some random letters.
std::string make_private_folder(const std::string& prefix, std::error_code& failure);

}  // namespace agw::detail
