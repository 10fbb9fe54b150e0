# How far each folder is optimised. The module's size and the time of its build both grow with the level, so only what
# runs at every keystroke is built for speed.
set(hot "^agw_(runtime_(value|engine_(chart|derive|scan|stack))|compiler_interpret)$")
set(warm "^agw_(runtime_(base|engine|forest|parse|syntax)|compiler_(front|forms|middle|back_(scanner|tables)))")

# Every unit starts with the same headers, which are precompiled once for each level.
foreach(level O2 Os Oz)
  file(CONFIGURE OUTPUT agw_headers_${level}.cpp CONTENT "")
  agw_objects(agw_headers_${level} ${PROJECT_BINARY_DIR}/agw_headers_${level}.cpp)
  target_compile_options(agw_headers_${level} PRIVATE -${level})
  target_precompile_headers(agw_headers_${level} PRIVATE <algorithm> <array> <chrono> <cmath> <deque> <filesystem>
                            <functional> <map> <memory> <optional> <set> <span> <stop_token> <string> <unordered_map>
                            <unordered_set> <variant> <vector> <fmt/core.h>
                            ${root}/runtime/platform/wasm/from_chars.hpp)
endforeach()

get_property(components GLOBAL PROPERTY AGW_COMPONENTS)
foreach(component IN LISTS components)
  if(component MATCHES ${hot})
    set(level O2)
  elseif(component MATCHES ${warm})
    set(level Os)
  else()
    set(level Oz)
  endif()
  target_compile_options(${component} PRIVATE -${level})
  target_precompile_headers(${component} REUSE_FROM agw_headers_${level})
endforeach()
target_compile_options(agw_antlr PRIVATE -Oz)

# The module is no shared library.
foreach(component IN LISTS components ITEMS agw_antlr)
  set_target_properties(${component} PROPERTIES POSITION_INDEPENDENT_CODE OFF VISIBILITY_INLINES_HIDDEN OFF)
endforeach()
