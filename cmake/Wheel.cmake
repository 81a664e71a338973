# What the Python package gets beside its own files: the library, or else a list of what is missing,
# which gluonscan.evaluate then shows.
if(missing)
  message(WARNING "gluonscan.evaluate is left out, as these are missing:${missing}")
  file(WRITE ${PROJECT_BINARY_DIR}/missing.txt "${missing}")
  install(FILES ${PROJECT_BINARY_DIR}/missing.txt DESTINATION gluonscan)
  return()
endif()

add_subdirectory(lib)
# A wheel holds no symbolic links, so the file has no version in its name.
set_property(TARGET gluonscan PROPERTY VERSION)
set_property(TARGET gluonscan PROPERTY SOVERSION)
set_target_properties(gluonscan PROPERTIES SUFFIX .so)
install(TARGETS gluonscan LIBRARY DESTINATION gluonscan)
