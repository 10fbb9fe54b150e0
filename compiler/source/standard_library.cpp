// The standard library as it was when the compiler was built. `standard_library.cmake` writes out the texts.
#include "agw/files.hpp"
#include "agw_standard_modules.hpp"

namespace agw {

const FileProvider& standard_library() {
  static const MemoryFiles modules = [] {
    MemoryFiles files;
    for (const auto& [path, text] : compiler::standard_modules)
      files.set(std::string(standard_library_folder) + '/' + path, text);
    return files;
  }();
  return modules;
}

}  // namespace agw
