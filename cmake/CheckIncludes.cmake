# Fails if one of the FILES includes a folder of LIBRARY that is not among ALLOWED. Both are lists
# with commas.
cmake_minimum_required(VERSION 3.18)
string(REPLACE "," ";" layers "${ALLOWED}")
string(REPLACE "," ";" files "${FILES}")
foreach(file IN LISTS files)
  file(STRINGS ${LIBRARY}/${file} lines REGEX "^#include [\"<][^/]+/")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "^#include .([^\">]+)/.*" "\\1" layer "${line}")
    if((IS_DIRECTORY ${LIBRARY}/${layer} OR layer STREQUAL "gluonscan") AND NOT layer IN_LIST layers)
      message(FATAL_ERROR "${file} includes ${layer}/, but its layer may use only ${ALLOWED}. "
                          "lib/CMakeLists.txt declares the layers.")
    endif()
  endforeach()
endforeach()
