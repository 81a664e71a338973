add_library(test_main STATIC support/main.cpp)
target_include_directories(test_main PUBLIC . ../lib/api)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PUBLIC -O0) # The time goes into the library, not the tests.
target_compile_definitions(
  test_main PUBLIC CATCH2_MAJOR=${Catch2_VERSION_MAJOR}
                   REFERENCE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/reference"
                   RELEASED_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/released")

set(environment OPENBLAS_NUM_THREADS=1 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
                OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)

# A test that hangs must fail soon.
function(add_run name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 120)
endfunction()

# One program a folder.
function(add_test_program name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

find_package(Threads REQUIRED)
add_test_program(api gluonscan::gluonscan gluonscan::grid storage Threads::Threads)
foreach(layer numerics physics solver input scan database parallel)
  add_test_program(${layer} ${layer})
endforeach()

add_test_program(tables fireball_readers raa_hadrons)
add_test_program(fireball fireball_hdf5)
add_test_program(hydro scan)
add_test_program(raa scan)

foreach(layer physics solver) # They try the built-in rates.
  target_link_libraries(${layer}_tests PRIVATE choices_rates)
endforeach()

add_run(scan scan_tests ~[reference])
add_run(reference scan_tests [reference])
add_run(sweep gluonscan-sweep 50)
add_run(raa raa_tests ~[heavy]~[table]~[losses]~[events]~[glauber]~[nuclear]~[energies])
add_run(raa_media raa_tests [events],[glauber])
add_run(raa_spectra raa_tests [nuclear],[energies])
add_run(raa_losses raa_tests [losses])
add_run(raa_reference raa_tests [table]~[events])
add_run(heavy_quarks raa_tests [heavy])
foreach(name solver numerics physics input tables fireball hydro database parallel api)
  add_run(${name} ${name}_tests)
endforeach()
foreach(ranks 2 5)
  add_run(parallel_on_${ranks}_ranks ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks}
          $<TARGET_FILE:parallel_tests> --order decl) # Catch2 3 would shuffle each rank its own way.
  # Two launches of Open MPI at once can remove their temporary folder under each other.
  set_tests_properties(parallel_on_${ranks}_ranks PROPERTIES TIMEOUT 30 RESOURCE_LOCK mpirun)
endforeach()

add_subdirectory(extension)

option(FUZZ "Build the libFuzzer target, which needs clang" OFF)
if(FUZZ)
  add_executable(fuzz_input fuzz/fuzz_input.cpp)
  target_link_libraries(fuzz_input PRIVATE scan -fsanitize=fuzzer)
  add_executable(fuzz_tables fuzz/fuzz_tables.cpp)
  target_link_libraries(fuzz_tables PRIVATE fireball_readers raa_hadrons -fsanitize=fuzzer)
endif()
