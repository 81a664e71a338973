# gluonscan passes 32-bit integers to BLAS and LAPACK. A build with 64-bit integers (ILP64) may have
# the same symbols, so it would link, and then misread every size.
if(NOT CMAKE_CROSSCOMPILING AND NOT "${LAPACK_LIBRARIES}" STREQUAL "${CHECKED_LAPACK}")
  try_run(lapack_exit lapack_links ${CMAKE_BINARY_DIR}/lapack_integers
          ${CMAKE_CURRENT_LIST_DIR}/lapack_integers.c
          LINK_LIBRARIES ${LAPACK_LIBRARIES}
          COMPILE_OUTPUT_VARIABLE lapack_log RUN_OUTPUT_VARIABLE lapack_output)
  if(NOT lapack_links)
    message(FATAL_ERROR "A small program doesn't link with ${LAPACK_LIBRARIES}:\n${lapack_log}")
  elseif(NOT lapack_output MATCHES "32 bits")
    message(FATAL_ERROR "gluonscan needs BLAS and LAPACK with 32-bit integers (LP64). A test of "
                        "${LAPACK_LIBRARIES} gives: ${lapack_output}\n"
                        "Choose others with BLA_VENDOR, such as OpenBLAS or Intel10_64lp_seq.")
  endif()
  set(CHECKED_LAPACK "${LAPACK_LIBRARIES}" CACHE INTERNAL "The libraries that have 32-bit integers")
endif()
