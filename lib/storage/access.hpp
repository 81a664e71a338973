#pragma once

#include "storage/hdf5.hpp"

/// How files are opened. HDF5's own locks are always off: they fail on many cluster file systems,
/// and would keep readers from a running scan. The job's lock file guards against a second writer.
namespace gluonscan::hdf5 {

/// For reading or writing by one process. HDF5 before 1.10.7 keeps its locks, unless
/// HDF5_USE_FILE_LOCKING is FALSE.
Handle unlocked_access();

/// For making a database or adding objects to it.
Handle creation_access();

} // namespace gluonscan::hdf5
