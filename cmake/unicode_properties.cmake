# Lets `target` include agw_unicode_properties.hpp, which a small program writes from ICU's data.
function(agw_embed_unicode_properties target)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/unicode_properties)
  file(MAKE_DIRECTORY ${folder})
  # A cross build brings one that runs on this machine.
  if(NOT TARGET agw_write_unicode_properties)
    add_executable(agw_write_unicode_properties ${PROJECT_SOURCE_DIR}/cmake/write_unicode_properties.cpp)
    target_include_directories(agw_write_unicode_properties SYSTEM PRIVATE ${ICU_INCLUDE_DIR})
    target_link_libraries(agw_write_unicode_properties PRIVATE ${ICU_COMMON_LIBRARY})
    agw_warnings(agw_write_unicode_properties)
    set_target_properties(agw_write_unicode_properties PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder})
  endif()

  add_custom_command(OUTPUT ${folder}/agw_unicode_properties.hpp
                     COMMAND agw_write_unicode_properties ${folder}/agw_unicode_properties.hpp
                     DEPENDS agw_write_unicode_properties VERBATIM)
  add_custom_target(agw_unicode_properties DEPENDS ${folder}/agw_unicode_properties.hpp)
  add_dependencies(${target} agw_unicode_properties)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
