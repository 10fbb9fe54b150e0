# Lets `target` include agw_standard_modules.hpp, which holds the path and the text of each module of the stdlib.
function(agw_embed_standard_library target)
  set(stdlib ${PROJECT_SOURCE_DIR}/stdlib)
  file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${stdlib} ${stdlib}/*.ag)
  list(FILTER modules EXCLUDE REGEX "^tests/")

  set(header "#pragma once\n\nnamespace agw::compiler {\n\n")
  string(APPEND header "constexpr struct {\n  const char* path;\n  const char* text;\n} standard_modules[] = {\n")
  foreach(module IN LISTS modules)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${stdlib}/${module})
    file(READ ${stdlib}/${module} text)
    string(APPEND header "{\"${module}\", R\"agw_module(${text})agw_module\"},\n")
  endforeach()
  string(APPEND header "};\n\n}  // namespace agw::compiler\n")

  # The copy is written only if it differs, so that configuring again compiles nothing again.
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/standard_library)
  file(WRITE ${folder}/draft.txt "${header}")
  configure_file(${folder}/draft.txt ${folder}/agw_standard_modules.hpp COPYONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
