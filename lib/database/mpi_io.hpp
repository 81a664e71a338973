#pragma once

#include "storage/hdf5.hpp"

#include <mpi.h>

namespace gluonscan {

/// Opens a file for all the ranks to write, through a kind of MPI-IO that suits its file system.
hdf5::Handle open_on_all_ranks(const std::string& path, MPI_Comm ranks);

} // namespace gluonscan
