#include "database/mpi_io.hpp"

#include "storage/access.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

namespace gluonscan {
namespace {

/// MPI-IO locks ranges of bytes with fcntl, which a file system may refuse even if it has flock.
bool refuses_range_locks(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    return false; // The opening through MPI-IO will say why.
  }
  struct flock range {};
  range.l_type = F_RDLCK;
  range.l_len = 1;
  const bool refused =
      fcntl(descriptor, F_SETLK, &range) != 0 && errno != EAGAIN && errno != EACCES;
  close(descriptor); // This frees the lock.
  return refused;
}

/// Open MPI has two kinds of MPI-IO, and reads these settings at the first opening of a file.
void choose_mpi_io(const std::string& path, bool lacks_locks) {
  // OMPIO sets up a shared file pointer, which HDF5 never uses, with files or a semaphore that
  // outlive a killed job.
  setenv("OMPI_MCA_sharedfp", "^sm,lockedfile", 0);
  if (lacks_locks) {
    // ROMIO aborts when a lock fails. OMPIO can do without, as no two ranks write the same bytes.
    setenv("OMPI_MCA_io", "ompio", 1);
    setenv("OMPI_MCA_fs_ufs_lock_algorithm", "1", 1); // 1 is "skip locking"
  } else if (path.find(':') == std::string::npos) {   // ROMIO takes a colon for a prefix.
    setenv("OMPI_MCA_io_romio321_priority", "100", 0);
    setenv("OMPI_MCA_io_romio341_priority", "100", 0);
  }
}

} // namespace

hdf5::Handle open_on_all_ranks(const std::string& path, MPI_Comm ranks) {
  // All must make the same choice, though their hosts may mount the file system differently.
  int lacks_locks = refuses_range_locks(path) ? 1 : 0;
  if (MPI_Allreduce(MPI_IN_PLACE, &lacks_locks, 1, MPI_INT, MPI_MAX, ranks) != MPI_SUCCESS) {
    throw Error("the ranks can't reach each other");
  }
  choose_mpi_io(path, lacks_locks != 0);
  try {
    const hdf5::Handle access = hdf5::unlocked_access();
    hdf5::check(H5Pset_fapl_mpio(access, ranks, MPI_INFO_NULL));
    return hdf5::Handle(H5Fopen(path.c_str(), H5F_ACC_RDWR, access));
  } catch (const hdf5::Failure& failure) {
    throw Error(fmt::format("the ranks can't open {} through MPI-IO ({}): it must lie on a file "
                            "system that they all share",
                            path, failure.what()));
  }
}

} // namespace gluonscan
