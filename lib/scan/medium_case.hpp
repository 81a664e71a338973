#pragma once

#include "choices/registry/medium_model.hpp"

namespace gluonscan {

/// The same scan with only the keys that fix its fireball's events. Throws an InputError for a key
/// that none of the scan's components reads.
Scan medium_keys_of(Scan scan);

/// One case of a scan, of which only the rate and the medium have read their parts. It stays where
/// it is made.
class MediumCase {
public:
  /// Throws an InputError that names what is wrong with the medium.
  MediumCase(Scan one, const std::shared_ptr<Readings>& readings);
  MediumCase(const MediumCase&) = delete;
  MediumCase& operator=(const MediumCase&) = delete;
  ~MediumCase() = default;

  /// With the scan's first method.
  Setup setup();
  /// In row-major order of the axes.
  std::vector<Point> points() const;

  Scan scan;
  Remarks remarks;
  Geometry geometry;

private:
  Quantities quantities_;
  FieldReader no_reader_;
  Inputs inputs_;
  Scattering scattering_;
  KeyUse use_;
};

} // namespace gluonscan
