# A folder of lib/ is a layer. It may include only the layers that it USES, those that they use, and
# the headers in errors/. A subfolder is a layer of its own, and the target of the folder a/b is
# a_b. A LIGHT layer takes no measurable time, and compiles much faster with less optimisation.
function(add_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LIGHT" "" "USES;LINKS")
  string(REPLACE "/" "_" name ${folder})
  string(REPLACE "/" "_" uses "${arg_USES}")
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.[ch]pp)

  set(allowed ${folder} errors)
  foreach(lower IN LISTS uses)
    get_target_property(reach ${lower} LAYERS_IN_REACH) # This fails unless it is declared earlier.
    list(APPEND allowed ${reach})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  list(JOIN allowed "," allowed_text)
  list(JOIN files "," files_text)
  add_custom_command(
    OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} -DLIBRARY=${CMAKE_CURRENT_SOURCE_DIR} -DFILES=${files_text}
            -DALLOWED=${allowed_text} -P ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake
    COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked
    DEPENDS ${files}
    COMMENT "Checking the includes of ${folder}")

  add_library(${name} STATIC ${files} ${name}.checked)
  set_target_properties(${name} PROPERTIES LAYERS_IN_REACH "${allowed}")
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC fmt::fmt ${uses} ${arg_LINKS})
  if(arg_LIGHT)
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()
