# A folder of lib/ is a layer. It may include only the layers that it USES, those that they use, and
# errors/. A LIGHT layer takes no measurable time, and compiles much faster with less optimisation.
function(add_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LIGHT" "" "USES;LINKS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${name}/*.hpp)

  set(allowed errors ${name})
  foreach(lower IN LISTS arg_USES)
    get_target_property(reach ${lower} LAYERS_IN_REACH) # This fails unless it is declared earlier.
    list(APPEND allowed ${reach})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  list(JOIN allowed "," allowed_text)
  add_custom_command(
    OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${name} -DALLOWED=${allowed_text}
            -P ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake
    COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked
    DEPENDS ${sources} ${headers}
    COMMENT "Checking the includes of ${name}")

  add_library(${name} STATIC ${sources} ${name}.checked)
  set_target_properties(${name} PROPERTIES LAYERS_IN_REACH "${allowed}")
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC fmt::fmt ${arg_USES} ${arg_LINKS})
  if(arg_LIGHT)
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()
