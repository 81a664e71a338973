cmake_minimum_required(VERSION 3.18)
project(
  gluonscan
  VERSION 1.2.0 # pyproject.toml reads it here, and CITATION.cff repeats it.
  DESCRIPTION "The BDMPS-Z spectrum with all multiple scatterings resummed"
  LANGUAGES C CXX)

option(LIBRARY_ONLY "Build libgluonscan alone, which needs no MPI, PETSc or HDF5" OFF)
option(BUILD_TESTING "Build the tests, which need Catch2" ON)
# Most of the time of the compiler and of clang-tidy goes into the system's headers.
option(CMAKE_UNITY_BUILD "Compile each folder as one translation unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# Without fused multiply-adds, every instruction set gives the same bits.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wno-psabi)
# GCC 12 sees overlaps in std::string that are not there.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

# The loader would pick among a function's clones before ThreadSanitizer has started, and crash.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  add_compile_options("-Dtarget_clones(...)=")
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

if(SKBUILD) # pip is building the Python package.
  include(cmake/Wheel.cmake)
  return()
endif()
if(missing)
  message(FATAL_ERROR "gluonscan needs these, and can't find them:${missing}\n"
                      "On a cluster, load their modules. See docs/install.md.")
endif()

add_subdirectory(lib)
if(LIBRARY_ONLY)
  add_subdirectory(tests/races EXCLUDE_FROM_ALL)
  return()
endif()
add_subdirectory(apps)
if(BUILD_TESTING)
  find_package(Catch2 QUIET)
  if(Catch2_FOUND)
    enable_testing()
    add_subdirectory(tests)
  else()
    message(WARNING "The tests are left out: they need Catch2 2 or 3.")
  endif()
endif()
include(cmake/Packaging.cmake)
