# A folder is a layer, and a layer links only those below it.
function(add_layer name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX time_stepping.cpp)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}
                                            ${CMAKE_CURRENT_SOURCE_DIR}/api)
  target_link_libraries(${name} PUBLIC fmt::fmt ${ARGN})
endfunction()

# PETSc's flags reach one file, so that a change of PETSc rebuilds no other.
add_library(time_stepping STATIC solver/time_stepping.cpp)
target_include_directories(time_stepping PRIVATE . api)
target_link_libraries(time_stepping PRIVATE PkgConfig::PETSC MPI::MPI_CXX)

add_layer(numerics Boost::headers ${LAPACK_LIBRARIES} ${CMAKE_DL_LIBS})
add_layer(physics numerics)
add_layer(solver physics time_stepping)
add_layer(input)
add_layer(scan input solver Boost::program_options)
add_layer(storage parallel_hdf5)
add_layer(database scan storage)
add_layer(parallel MPI::MPI_CXX)

include(${PROJECT_SOURCE_DIR}/cmake/Commit.cmake)
set_source_files_properties(
  database/provenance.cpp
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

add_public_library(gluonscan gluonscan SOURCES api/evaluate.cpp LAYERS scan)
add_public_library(grid gluonscan_grid SOURCES api/grid.cpp api/grid_axis.cpp LAYERS storage)

# These layers take no measurable time, and compile much faster this way.
foreach(layer input scan)
  target_compile_options(${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
