# Does in the folder OUT what docs/development.md tells its reader to do in the project SOURCE.
cmake_minimum_required(VERSION 3.18)
file(READ ${SOURCE}/docs/development.md page)

foreach(name rates/gaussian media/bell losses/drag observables/band)
  if(NOT page MATCHES "`lib/choices/${name}.cpp`:\n\n```cpp\n([^`]*(`[^`]+)*)```")
    message(FATAL_ERROR "docs/development.md doesn't show lib/choices/${name}.cpp")
  endif()
  file(WRITE ${OUT}/${name}.cpp "${CMAKE_MATCH_1}")
endforeach()

string(REGEX MATCHALL "DECLARED_BY\\([a-z_]+\\)" lines "${page}")
file(READ ${SOURCE}/lib/choices/built_in.cpp registry)
foreach(line IN LISTS lines)
  string(REPLACE "  return all;\n}\n\nconst" "  ${line};\n  return all;\n}\n\nconst" registry "${registry}")
endforeach()
file(WRITE ${OUT}/built_in.cpp "${registry}")
