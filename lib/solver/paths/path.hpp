#pragma once

#include "numerics/polynomial.hpp"
#include "physics/medium.hpp"

#include <array>
#include <optional>
#include <span>

namespace gluonscan {

/// The most Legendre polynomials that a medium is projected on.
inline constexpr size_t most_moments = 16;

/// Integrals along a profile table, which follow its broken line. They depend on the profile and on
/// the medium's scaling alone, so one Path serves every energy, strength and level.
class Path {
public:
  /// A node of a quadrature over time.
  struct Point {
    double time;
    double log_time;
    double duration; ///< its weight
    double strength;
    double log_screening2;
    double qhat; ///< strength times screening2
    double root; ///< the strength with thermal screening, and else its root
  };

  /// How far s v is from its best polynomial in ln(s), over an interval.
  struct Roughness {
    /// The root mean square of the rest over that of s v, by the number of terms that are kept.
    std::array<double, most_moments + 1> rest{};
    double share = 0; ///< of the interval in the whole medium
    double qhat = 0;  ///< its integral over the interval
  };

  explicit Path(const Medium& medium);

  /// A quadrature for the medium times polynomials in ln(s) with up to `terms` terms. It has no
  /// points if there is no medium.
  std::vector<Point> points(double from, double to, size_t terms) const;
  /// The interval holds no gap.
  Roughness roughness(std::span<const Point> points, double from, double to, size_t terms) const;
  /// The breaks of the profile that lie inside an interval.
  std::span<const Profile::Break> breaks_in(double from, double to) const;
  /// About the integral of qhat from a time on.
  double qhat_after(double s) const;
  /// The length of a brick with the path's largest qhat and with its integral.
  double effective_length() const { return totals_[1][0] / largest_qhat_; }
  /// Whether the medium thins out and comes back. It then scatters the wave that its earlier part
  /// sent out, which the vacuum's wave doesn't describe.
  bool has_dip() const { return has_dip_; }

private:
  /// The straight line between two breaks.
  struct Piece {
    double from;
    double to;
    Profile::Value first;
    Profile::Value last;
    std::array<Point, 3> points; ///< enough for a piece that is short and nearly level
    double qhat_after = 0;       ///< the integral over all later pieces

    Profile::Value at(double s) const;
  };

  void add_piece(Piece piece);
  Point point(const Piece& piece, double s, double log_s, double duration) const;
  void append(std::vector<Point>& points, const Piece& piece, double from, double to, size_t count,
              size_t steep_count) const;

  Medium::Scaling scaling_;
  std::vector<Profile::Break> breaks_;
  /// A profile that is no table. Its pieces then only give the totals.
  std::optional<Profile> formula_;
  std::vector<Piece> pieces_; ///< that hold a medium
  /// Of `root` and of qhat: the integrals over ds and over s ds.
  std::array<std::array<double, 2>, 2> totals_{};
  double largest_qhat_ = 0;
  bool has_dip_ = false;
};

} // namespace gluonscan
