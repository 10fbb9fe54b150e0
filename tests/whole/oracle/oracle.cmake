# The oracle as a library: `reference` gives a grammar's meaning by brute force, and `surveys` compares the
# engines with it on random grammars. Unlike the tests it is optimised, since much of their time is spent in it.
file(GLOB oracle_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*/*.cpp)
agw_objects(agw_oracle ${oracle_sources})
set_target_properties(agw_oracle PROPERTIES UNITY_BUILD ${AGW_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(agw_oracle PRIVATE -O1)

target_link_libraries(test_whole_oracle PRIVATE agw_oracle)
