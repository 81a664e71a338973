#pragma once

#include "errors/error.hpp"

namespace gluonscan {

/// A problem so extreme that its grid or its steps would pass the solver's limits.
class OutOfReach : public Error {
public:
  using Error::Error;
};

} // namespace gluonscan
