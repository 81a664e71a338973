# ./bootstrap races builds this with ThreadSanitizer.
add_executable(races races.cpp)
target_link_libraries(races PRIVATE gluonscan)
