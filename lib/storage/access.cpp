#include "storage/access.hpp"

namespace gluonscan::hdf5 {

Handle unlocked_access() {
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  check(H5Pset_file_locking(access, false, true));
#endif
  return access;
}

Handle creation_access() {
  Handle access = unlocked_access();
  // A later format marks the file as in use, and a killed writer would leave that mark behind.
  check(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18));
  return access;
}

} // namespace gluonscan::hdf5
