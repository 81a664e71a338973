function(add_program target folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${target} ${sources})
  target_link_libraries(${target} PRIVATE ${ARGN})
endfunction()

add_program(program gluonscan database parallel)
set_target_properties(program PROPERTIES OUTPUT_NAME gluonscan)
target_compile_options(program PRIVATE $<$<CONFIG:Release>:-O1>)
