#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

/// Short arrays of values on equally spaced nodes, and the sums over them. Every instruction set
/// does the same operations in the same order, so that all give the same bits.
namespace gluonscan {

/// Complex values at the nodes `first`, `first` + 1 and so on, with the two parts kept apart.
struct Strip {
  long first = 0;
  std::vector<double> real;
  std::vector<double> imag;

  Strip() = default;
  Strip(long first_node, size_t size) : first(first_node), real(size), imag(size) {}

  size_t size() const { return real.size(); }
  long end() const { return first + static_cast<long>(size()); }
  Complex operator[](size_t i) const { return {real[i], imag[i]}; }
  void set(size_t i, Complex value) {
    real[i] = value.real();
    imag[i] = value.imag();
  }
};

/// The sum of the products at the nodes that both hold.
Complex dot(const Strip& left, const Strip& right);
/// The same with each of several strips, which must have the same nodes as each other.
void dots(const Strip& left, std::span<const Strip> rights, std::span<Complex> results);

/// result[i] = sum over j of weights[j] values[i + j stride]. With a stride of 1 that is a
/// convolution, and with the length of a row it combines the rows of a matrix.
void combine(std::span<const double> weights, const double* values, size_t stride,
             std::span<double> result);

/// At each node n of `result`, the sum over j of diagonals[j] at n times values[n - result.first +
/// j].
void apply_band(std::span<const Strip> diagonals, const Strip& values, Strip& result);

/// Lagrange interpolation between equally spaced nodes, through `reach` of them on each side.
class EvenInterpolation {
public:
  explicit EvenInterpolation(size_t reach);

  size_t size() const { return denominators_.size(); }
  /// Writes the weights for a place in units of the spacing, and returns the first one's node.
  long weigh(double place, std::span<double> weights) const;

private:
  std::vector<double> denominators_; ///< their inverses
};

} // namespace gluonscan
