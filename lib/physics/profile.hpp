#pragma once

#include "numerics/basics.hpp"

#include <functional>
#include <vector>

namespace gluonscan {

/// The weight w(s) of the medium along the path, with the time s in units of L.
class Profile {
public:
  struct Value {
    double weight;
    double flow; ///< multiplies the strength, but not the screening mass

    bool operator==(const Value&) const = default;
  };

  /// A place where the value or its slope changes abruptly.
  struct Break {
    double time;
    Value before;
    Value after;
    Value slope_change;

    bool is_jump() const { return before != after; }
  };

  /// A static medium.
  Profile() = default;
  /// A smooth weight that is 1 at s = 0, never rises, and changes little before `first_change`.
  /// Throws std::invalid_argument if its samples say otherwise.
  static Profile formula(std::function<double(double s)> weight, double first_change);
  /// w = (t0/(s + t0))^power.
  static Profile power_law(double t0, double power);
  /// w = exp(-s/t0).
  static Profile exponential(double t0);
  /// Straight lines between rows, and no medium outside them. Times don't decrease, and a time
  /// that stands twice is a jump. `flows` is empty for a factor of 1, or positive in every row.
  static Profile table(std::vector<double> times, std::vector<double> weights,
                       std::vector<double> flows = {});

  /// The same profile without the medium wherever the weight is below `least`.
  Profile above(double least) const;

  /// At a jump, the value before it.
  Value at(double s) const;
  double weight(double s) const { return at(s).weight; }
  /// At a jump, the value after it.
  Value after(double s) const;
  double largest_flow() const;
  bool is_table() const { return is_table_; }
  bool is_static() const { return !is_table_ && !formula_ && end_ == 1; }
  /// There is no medium before `start` or after `end`, which lie in [0, 1].
  double start() const { return start_; }
  double end() const { return end_; }
  bool is_empty() const { return start_ >= end_; }
  /// The breaks in (0, end), in order.
  const std::vector<Break>& breaks() const { return breaks_; }
  /// The weight changes little until this time.
  double first_change() const { return first_change_; }
  /// Halves the intervals between the times, down to `shortest`, until a table's weight changes by
  /// less than a factor 2 in each. A root of the weight is singular where the weight vanishes.
  std::vector<double> graded(const std::vector<double>& times, double shortest) const;

private:
  static Profile of_rows(std::vector<double> times, std::vector<Value> rows);
  /// On the line that ends at a row.
  Value before_row(std::vector<double>::const_iterator row, double s) const;
  /// When the formula falls to this weight, or else the end.
  double time_of(double least) const;
  void find_extent();
  void find_breaks();

  bool is_table_ = false;
  std::function<double(double)> formula_; ///< empty for a table, and for a static medium
  double first_change_ = infinity;
  double start_ = 0;
  double end_ = 1;
  std::vector<double> times_;
  std::vector<Value> rows_;
  std::vector<Break> breaks_;
};

} // namespace gluonscan
