# A second gluonscan, with the examples of docs/development.md. Its own built_in.cpp takes the place
# of the one in the layer `choices`.
set(examples rates/gaussian.cpp media/bell.cpp losses/drag.cpp observables/band.cpp built_in.cpp)
add_custom_command(
  OUTPUT ${examples}
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUT=${CMAKE_CURRENT_BINARY_DIR} -P
          ${CMAKE_CURRENT_SOURCE_DIR}/Extract.cmake
  DEPENDS Extract.cmake ${PROJECT_SOURCE_DIR}/docs/development.md
          ${PROJECT_SOURCE_DIR}/lib/choices/built_in.cpp)

add_executable(extended_program ${examples} $<TARGET_OBJECTS:program>)
get_target_property(layers program LINK_LIBRARIES)
target_link_libraries(extended_program PRIVATE ${layers})
target_compile_options(extended_program PRIVATE -O0)
add_dependencies(extended_program program)
set_target_properties(
  extended_program
  PROPERTIES OUTPUT_NAME gluonscan
             RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
             EXPORT_COMPILE_COMMANDS OFF)
