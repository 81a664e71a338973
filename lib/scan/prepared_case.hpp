#pragma once

#include "scan/result.hpp"

namespace gluonscan {

/// One case of a scan, which its components have read. It stays where it is made.
struct PreparedCase {
  /// The observable with one of the methods.
  struct WithMethod {
    Calculation calculation;
    bool has_other_shape;
  };

  /// Throws an InputError that names what is wrong with the case.
  PreparedCase(Scan one, const FieldReader& reader, const std::shared_ptr<Readings>& readings);
  PreparedCase(const PreparedCase&) = delete;
  PreparedCase& operator=(const PreparedCase&) = delete;
  ~PreparedCase() = default;

  Scan scan;
  std::optional<Quantities> quantities;
  std::vector<WithMethod> methods;
  KeyUse use;
  Remarks remarks;
  /// The cases that give the medium's keys the same labels have the same number.
  size_t medium_number = 0;
};

} // namespace gluonscan
