# Generates the parser of `.ag` files in the build tree.

# Makes the object library `target` from `grammar`. Whatever links it can include the generated headers,
# which the target `${target}_sources` writes.
function(agw_antlr_parser target grammar namespace)
  get_filename_component(name ${grammar} NAME_WE)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  set(sources ${folder}/${name}Lexer.cpp ${folder}/${name}Parser.cpp)
  add_custom_command(
    OUTPUT ${sources} ${folder}/${name}Lexer.h ${folder}/${name}Parser.h
    COMMAND ${ANTLR_TOOL} -Dlanguage=Cpp -Werror -no-listener -package ${namespace} -Xexact-output-dir
            -o ${folder} ${grammar}
    DEPENDS ${grammar}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Generating the parser from ${grammar}"
    VERBATIM)
  add_custom_target(${target}_sources DEPENDS ${sources})

  # Clang rejects one unneeded header of the 4.9 runtime. The generated code finds this copy of the list first.
  file(READ ${ANTLR_INCLUDE_DIR}/antlr4-runtime.h headers)
  string(REPLACE "#include \"misc/InterpreterDataReader.h\"" "" headers "${headers}")
  file(GENERATE OUTPUT ${folder}/antlr4-runtime.h CONTENT "${headers}")

  add_library(${target} OBJECT ${sources})
  add_dependencies(${target} ${target}_sources)
  target_include_directories(${target} SYSTEM PUBLIC ${folder} ${ANTLR_INCLUDE_DIR})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # The code that ANTLR 4.7 generates passes u8"" literals as char strings.
  target_compile_options(${target} PRIVATE -fno-char8_t -w $<$<CONFIG:Release>:${AGW_COLD_OPTIMISATION}>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
endfunction()
