# Finds ANTLR's C++ runtime, which agw::compiler links.
include_guard(GLOBAL)

# Makes the target agw::antlr, unless there is no such library. `built_with` is the path of the one that the compiler was
# built with, which comes before any other. A further argument may be GLOBAL.
function(agw_import_antlr_runtime built_with)
  get_filename_component(folder "${built_with}" DIRECTORY)
  get_filename_component(name "${built_with}" NAME)
  find_library(AGW_ANTLR_LIBRARY NAMES "${name}" antlr4-runtime PATHS "${folder}" NO_DEFAULT_PATH)
  find_library(AGW_ANTLR_LIBRARY NAMES "${name}" antlr4-runtime)
  if(TARGET agw::antlr OR NOT AGW_ANTLR_LIBRARY)
    return()
  endif()

  # A program starts sooner with the static library, but Debian's is not position independent. So whatever else
  # links the compiler gets the shared one.
  get_filename_component(folder "${AGW_ANTLR_LIBRARY}" DIRECTORY)
  set(shared "${folder}/${CMAKE_SHARED_LIBRARY_PREFIX}antlr4-runtime${CMAKE_SHARED_LIBRARY_SUFFIX}")
  if(NOT EXISTS "${shared}")
    set(shared "${AGW_ANTLR_LIBRARY}")
  endif()
  add_library(agw::antlr INTERFACE IMPORTED ${ARGN})
  set_target_properties(agw::antlr PROPERTIES INTERFACE_LINK_LIBRARIES
                        "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${AGW_ANTLR_LIBRARY},${shared}>")
endfunction()
