#pragma once

#include "gluonscan/error.hpp"

#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace gluonscan {

/// A key of a scan, with numbers or with text as a scan file would hold it.
struct Input {
  Input(std::string name, std::string value) : key(std::move(name)), text(std::move(value)) {}
  Input(std::string name, double value) : key(std::move(name)), numbers{value} {}
  Input(std::string name, std::vector<double> values)
      : key(std::move(name)), numbers(std::move(values)) {}
  Input(std::string name, std::initializer_list<double> values)
      : key(std::move(name)), numbers(values) {}

  std::string key;
  std::string text;
  std::vector<double> numbers;
};

struct Value {
  double value;
  double error;   ///< absolute
  bool converged; ///< whether the error meets the tolerance
  double p0;      ///< for quenching and broadening, and 0 otherwise
  double p0_error;
};

/// Computes a scan of one method in this process. The points are in the order of nested loops over
/// the inputs, the last one innermost.
///
/// It uses neither MPI nor PETSc, and many threads may call it at once. It throws InputError for
/// bad input, and Error for a point that can't be computed.
GLUONSCAN_API std::vector<Value> evaluate(const std::vector<Input>& inputs);

} // namespace gluonscan
