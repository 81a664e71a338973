#pragma once

#include "fireball/readers/field_file.hpp"

namespace gluonscan {

/// JetData.h5 of VISHNU and iEBE, for `read_field`. It stands apart because it needs HDF5.
FieldFormat jet_data_format();

} // namespace gluonscan
