add_library(test_main STATIC support/main.cpp)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PUBLIC -O0) # The time goes into the library, not the tests.
target_compile_definitions(
  test_main PUBLIC CATCH2_MAJOR=${Catch2_VERSION_MAJOR}
                   REFERENCE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/reference")

# One program a folder.
function(add_test_folder name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

add_test_folder(solver solver)
