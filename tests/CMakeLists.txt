# Each folder of tests is one Catch2 program, test_FOLDER. `support` holds what they share.
find_package(Catch2 REQUIRED)
if(Catch2_VERSION_MAJOR LESS 2 OR Catch2_VERSION_MAJOR GREATER 3)
  message(FATAL_ERROR "The tests need Catch2 2 or 3, and found ${Catch2_VERSION}")
endif()

agw_components(tests components)
add_library(agw_test_support STATIC $<TARGET_OBJECTS:tests_support>)
target_link_libraries(agw_test_support PUBLIC agw_compiler Catch2::Catch2)
target_compile_definitions(tests_support PRIVATE AGW_PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

foreach(component IN LISTS components)
  target_link_libraries(${component} PRIVATE Catch2::Catch2)
  target_compile_definitions(${component} PRIVATE AGW_CATCH_VERSION=${Catch2_VERSION_MAJOR})
  target_compile_options(${component} PRIVATE -O0)
  if(NOT component STREQUAL tests_support)
    string(REPLACE tests_ test_ program ${component})
    add_executable(${program} $<TARGET_OBJECTS:${component}>)
    target_link_libraries(${program} PRIVATE agw_test_support)
    add_dependencies(${program} agw)
    add_test(NAME ${program} COMMAND ${program} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endforeach()

include(emit/generated.cmake)
include(fuzz/fuzzers.cmake)

add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/check.sh ${PROJECT_SOURCE_DIR})
add_test(NAME layers_refusals COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/refusals.sh)

include(install/install.cmake OPTIONAL)
