#pragma once

#include "errors/error.hpp"

namespace gluonscan {

/// An approximation isn't defined for the problem at hand.
class NoExpansion : public Error {
public:
  using Error::Error;
};

} // namespace gluonscan
