# The libFuzzer programs, fuzz_TARGET. tests/whole/fuzz/run.sh configures, builds and runs them.
option(AGW_FUZZ "Build the libFuzzer programs, which need clang and -fsanitize=fuzzer-no-link" OFF)

include(${CMAKE_CURRENT_LIST_DIR}/../oracle/oracle.cmake)
target_link_libraries(test_whole_fuzz PRIVATE agw_oracle)

if(NOT AGW_FUZZ)
  return()
endif()

file(GLOB harness_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
list(FILTER harness_sources EXCLUDE REGEX "_test\\.cpp$")
agw_objects(agw_harnesses ${harness_sources} support/agreement.cpp support/compile_text.cpp support/engines.cpp)
set_target_properties(agw_harnesses PROPERTIES UNITY_BUILD ${AGW_UNITY} UNITY_BUILD_BATCH_SIZE 0)

agw_objects(agw_phrase_mutator ${CMAKE_CURRENT_LIST_DIR}/libfuzzer/phrase_mutator.cpp)

# Only agw's own code is to guide the fuzzer, count as coverage, and take up its time.
foreach(objects agw_harnesses agw_oracle agw_phrase_mutator)
  target_compile_options(${objects} PRIVATE -fno-sanitize=all)
endforeach()

# The instrumented build is slow, so it leaves out the folders that no target reaches.
get_property(folders DIRECTORY ${PROJECT_SOURCE_DIR}/compiler PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER folders INCLUDE REGEX "^(agw_compiler_.*|agw_antlr)$")
list(APPEND folders agw_workbench_format agw_workbench_import agw_workbench_import_antlr
     agw_workbench_suite agw_workbench_system agw_workbench_write)
get_property(runtime_folders DIRECTORY ${PROJECT_SOURCE_DIR}/runtime PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER runtime_folders INCLUDE REGEX "^agw_runtime_")

foreach(target front_end patterns importers lexicon engine recovery)
  add_executable(fuzz_${target} ${CMAKE_CURRENT_LIST_DIR}/libfuzzer/entry.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE AGW_FUZZ_TARGET=${target})
  target_include_directories(fuzz_${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  # agw's objects come first, so that the linker keeps their instrumented copies of inline functions.
  foreach(objects IN LISTS folders runtime_folders ITEMS agw_harnesses agw_oracle)
    target_sources(fuzz_${target} PRIVATE $<TARGET_OBJECTS:${objects}>)
  endforeach()
  target_link_libraries(fuzz_${target} PRIVATE $<TARGET_PROPERTY:agw_compiler,LINK_LIBRARIES>)
endforeach()

foreach(target front_end importers lexicon)
  target_link_libraries(fuzz_${target} PRIVATE agw_phrase_mutator)
endforeach()
