include(${PROJECT_SOURCE_DIR}/cmake/Layers.cmake)

add_layer(numerics LINKS Boost::headers ${LAPACK_LIBRARIES} ${CMAKE_DL_LIBS})

add_layer(physics USES numerics)

find_package(Threads REQUIRED)
add_layer(solver USES physics LINKS Threads::Threads)
add_layer(solver/position USES solver)
add_layer(solver/paths USES solver/position)
add_layer(solver/spectra USES solver/paths)
add_layer(solver/series USES solver/position)
add_layer(solver/antenna USES solver)
add_layer(solver/pattern USES solver/antenna)
add_layer(solver/nested USES solver)
add_layer(solver/losses USES solver)
set(solvers solver/spectra solver/series solver/pattern solver/nested solver/losses)

add_layer(input LIGHT LINKS Boost::headers ZLIB::ZLIB)
add_layer(input/scan LIGHT USES input)

add_layer(tables LIGHT USES input physics)

add_layer(fireball USES physics)
add_layer(fireball/hydro USES fireball input)
# The kernels choose between two values in each cell, which vectorises only if neither can trap.
target_compile_options(fireball_hydro PRIVATE -fno-trapping-math)
add_layer(fireball/readers LIGHT USES fireball tables)

add_layer(raa/hadrons LIGHT USES input numerics)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
embed_texts(raa_hadrons builtin_tables.inc raa/hadrons/builtin)
add_layer(raa/losses USES solver fireball input)
add_layer(raa/response USES raa/losses raa/hadrons)
add_layer(raa/cascade USES raa/response)
add_layer(raa/estimator USES solver fireball)
add_layer(raa USES raa/cascade raa/estimator)

add_layer(choices/registry LIGHT USES ${solvers} input/scan fireball/hydro fireball/readers raa)
# No rate, medium, method, loss or observable can reach one of another kind.
set(kinds choices/rates choices/media choices/methods choices/losses choices/observables)
foreach(kind IN LISTS kinds)
  add_layer(${kind} LIGHT USES choices/registry)
endforeach()
add_layer(choices LIGHT USES ${kinds})

add_layer(scan LIGHT USES choices LINKS Boost::program_options)

include(${PROJECT_SOURCE_DIR}/cmake/Commit.cmake)
set_source_files_properties(
  scan/version.cpp
  PROPERTIES COMPILE_DEFINITIONS
             "GLUONSCAN_VERSION=\"${PROJECT_VERSION}\";GLUONSCAN_COMMIT=\"${GLUONSCAN_COMMIT}\"")

# The public libraries export what lib/api/gluonscan declares, and nothing else.
function(add_public_library name file_name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;LAYERS")
  add_library(${name} SHARED ${arg_SOURCES})
  add_library(gluonscan::${name} ALIAS ${name})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_compile_features(${name} INTERFACE cxx_std_11)
  target_link_libraries(${name} PRIVATE ${arg_LAYERS})
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${file_name} VERSION ${PROJECT_VERSION}
                                           SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()

add_public_library(gluonscan gluonscan LAYERS scan
                   SOURCES api/evaluate.cpp api/compute.cpp api/input_table.cpp api/results.cpp
                           api/c_compute.cpp api/c_errors.cpp)
target_compile_options(gluonscan PRIVATE $<$<CONFIG:Release>:-O1>)
if(LIBRARY_ONLY) # The rest needs MPI, PETSc or HDF5.
  return()
endif()

# PETSc's flags reach this layer alone, so that a change of PETSc compiles no other again.
add_layer(petsc USES solver)
target_link_libraries(petsc PRIVATE PkgConfig::PETSC MPI::MPI_CXX)
set_target_properties(petsc PROPERTIES OUTPUT_NAME petsc_steppers)

add_layer(storage LINKS parallel_hdf5)

add_layer(fireball/hdf5 LIGHT USES fireball/readers storage)

add_layer(database USES scan storage petsc)

add_layer(parallel USES numerics LINKS MPI::MPI_CXX)

add_public_library(grid gluonscan_grid LAYERS storage Boost::headers
                   SOURCES api/grid.cpp api/grid_axis.cpp api/grid_values.cpp api/c_grid.cpp
                           api/c_errors.cpp)
