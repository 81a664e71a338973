/// @file
/// The shortest way to compute from C++. compute.hpp has the call that can do everything.
#pragma once

#include "gluonscan/error.hpp"

#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace gluonscan {

/// A key of a scan, with numbers or with text as a scan file would hold it.
struct Input {
  /// Text, such as "kt", "600 MeV" or "lin(0, 10, 51)".
  Input(std::string name, std::string value) : key(std::move(name)), text(std::move(value)) {}
  /// One number, in GeV and fm.
  Input(std::string name, double value) : key(std::move(name)), numbers{value} {}
  /// The values of an axis.
  Input(std::string name, std::vector<double> values)
      : key(std::move(name)), numbers(std::move(values)) {}
  /// The same in braces.
  Input(std::string name, std::initializer_list<double> values)
      : key(std::move(name)), numbers(values) {}

  std::string key;             ///< its name
  std::string text;            ///< its value, unless there are numbers
  std::vector<double> numbers; ///< its values
};

/// What `evaluate` gives at one point.
struct Value {
  double value;    ///< the first output of the observable
  double error;    ///< absolute
  bool converged;  ///< whether the error meets the tolerance
  double p0;       ///< for quenching and broadening, and 0 otherwise
  double p0_error; ///< absolute
};

/// Computes a scan of one method in this process. The points are in the order of nested loops over
/// the inputs, the last one innermost.
///
/// It uses neither MPI nor PETSc, and many threads may call it at once.
/// @throws InputError for bad input.
/// @throws Error for a point that can't be computed.
GLUONSCAN_API std::vector<Value> evaluate(const std::vector<Input>& inputs);

} // namespace gluonscan
