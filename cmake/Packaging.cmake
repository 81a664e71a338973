include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/gluonscan)
install(TARGETS program)
install(TARGETS gluonscan grid EXPORT gluonscan)
install(DIRECTORY lib/api/gluonscan TYPE INCLUDE PATTERN error.hpp EXCLUDE)
install(FILES lib/errors/error.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/gluonscan)
install(DIRECTORY scans DESTINATION ${CMAKE_INSTALL_DATADIR}/gluonscan USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/gluonscan)
install(FILES README.md CHANGELOG.md CITATION.cff LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# The libraries are shared and hide their dependencies, so the package needs to find none.
install(EXPORT gluonscan NAMESPACE gluonscan:: FILE gluonscanConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(gluonscanConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/gluonscanConfigVersion.cmake DESTINATION ${package_folder})

# The paths start from the .pc file's own, so that the installation may move.
function(install_pkg_config pc_name pc_description)
  file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
  file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
  configure_file(cmake/library.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
install_pkg_config(gluonscan "Computes the BDMPS-Z spectrum")
install_pkg_config(gluonscan_grid "Interpolates a database of gluonscan")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The gluonscan developers")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Computes how a fast quark or gluon radiates in the quark-gluon plasma, and scans\nthe result under MPI into an HDF5 database.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
