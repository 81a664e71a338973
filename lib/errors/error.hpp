#pragma once

#include <stdexcept>

#define GLUONSCAN_API __attribute__((visibility("default")))

namespace gluonscan {

/// Base of everything that gluonscan throws.
class GLUONSCAN_API Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// A key, value, table or database that can't be used. The message names the cause.
class GLUONSCAN_API InputError : public Error {
public:
  using Error::Error;
};

/// A point outside the axes of a Grid.
class GLUONSCAN_API RangeError : public Error {
public:
  using Error::Error;
};

} // namespace gluonscan
