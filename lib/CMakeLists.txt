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

add_layer(numerics Boost::headers ${LAPACK_LIBRARIES})
add_layer(physics numerics)
add_layer(solver physics time_stepping)
