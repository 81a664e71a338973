#pragma once

#include "scan/scan.hpp"

namespace gluonscan {

/// What a scan's values are.
struct Label {
  std::string name;
  std::string unit; ///< "1" for a pure number
};

Label observable_label(const Scan& scan);

} // namespace gluonscan
