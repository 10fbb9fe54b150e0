# The parsers that test_compiler_back_cpp calls, and the sample that uses agw as another project would.
add_library(test_parsers STATIC)
agw_warnings(test_parsers)
foreach(grammar IN ITEMS forms recursion hosted awkward external deep nested viewed)
  agw_add_grammar(test_parsers ${CMAKE_CURRENT_LIST_DIR}/${grammar}.ag)
endforeach()
target_link_libraries(agw_tests_compiler_back_cpp PRIVATE test_parsers)
target_link_libraries(test_compiler_back_cpp PRIVATE test_parsers)

add_test(NAME sample_embedding
         COMMAND ${CMAKE_CTEST_COMMAND}
                 --build-and-test ${PROJECT_SOURCE_DIR}/samples/embedding ${PROJECT_BINARY_DIR}/embedding
                 --build-generator ${CMAKE_GENERATOR} --build-noclean
                 --build-options -Dagw_DIR=${PROJECT_BINARY_DIR} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
                                 "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}"
                 --test-command invoice)
set_tests_properties(sample_embedding PROPERTIES PASS_REGULAR_EXPRESSION
                     "scone costs Bundle\\(3, 5\\).*4 scone = 18\n.*1:8: error: [^\n]*we do not sell coffee")

add_test(NAME sample_lua_tools
         COMMAND ${CMAKE_CTEST_COMMAND}
                 --build-and-test ${PROJECT_SOURCE_DIR}/samples/lua ${PROJECT_BINARY_DIR}/lua_tools
                 --build-generator ${CMAKE_GENERATOR} --build-noclean
                 --build-options -Dagw_DIR=${PROJECT_BINARY_DIR} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
                                 "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}"
                 --test-command ${CMAKE_CTEST_COMMAND} --output-on-failure --no-tests=error)
