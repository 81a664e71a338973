#pragma once

#include "storage/hdf5.hpp"

#include <string>
#include <vector>

namespace gluonscan {

/// One dataset of a database in row-major order, and the status of its method at each point.
struct GridValues {
  std::vector<double> values;
  std::vector<std::uint8_t> status;
};

/// Reads a dataset of a method, and refuses the file if its definition or any of its tasks fails a
/// checksum. docs/database.md says which bytes these hold.
GridValues read_verified(hid_t file, const std::string& path, const std::string& method,
                         const std::string& dataset);

template <class Number> std::vector<Number> read_all(hid_t file, const std::string& name) {
  const hdf5::Dataset dataset(file, name);
  return dataset.read<Number>(0, dataset.size());
}

} // namespace gluonscan
