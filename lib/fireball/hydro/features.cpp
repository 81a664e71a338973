#include "fireball/hydro/features.hpp"

#include <cstring>

namespace gluonscan {
namespace {

/// The shape of the points that `for_each(visit)` passes to `visit(z, weight)`. It is taken about
/// `centre`, if there is one.
template <class ForEach>
Shape shape_of_points(ForEach for_each, std::optional<Complex> centre = {}) {
  Shape shape;
  for_each([&](Complex z, double weight) {
    shape.total += weight;
    shape.centre += weight * z;
  });
  shape.centre = centre.value_or(shape.centre / shape.total);
  std::array<double, ByHarmonic().size()> sizes{};
  for_each([&](Complex z, double weight) {
    z -= shape.centre;
    const double r = std::sqrt(square(z.real()) + square(z.imag()));
    Complex power = weight * z;
    double size = weight * r;
    for (size_t n = 0; n < sizes.size(); ++n) {
      // Written out, since a product of complex numbers also looks for infinities.
      power = {power.real() * z.real() - power.imag() * z.imag(),
               power.real() * z.imag() + power.imag() * z.real()};
      shape.eccentricities[n] -= power;
      sizes[n] += size *= r;
    }
  });
  shape.radius2 = sizes[0] / shape.total;
  for (size_t n = 0; n < sizes.size(); ++n) {
    shape.eccentricities[n] /= sizes[n];
  }
  return shape;
}

/// In fm. Of the kernels that were tried, 1/(d^2 + this^2) predicted the suppression best.
constexpr float core_of_kernel = 0.7F;
/// Matter counts by how much hotter it is than this share of the temperature at its end.
constexpr double counted_share_of_coldest = 0.9;

/// In fm. The kernel changes so little over this that merging the hard collisions within it leaves
/// the scatter about the fit as it is. A central event then has a quarter of the places.
constexpr double side_of_birthplace = 1.25;

struct HotCell {
  float x, y, heat;
};

/// Eight birthplaces at a time.
constexpr size_t lanes = 8;
using Lanes = float __attribute__((vector_size(lanes * sizeof(float))));
using LaneBits = std::int32_t __attribute__((vector_size(lanes * sizeof(float))));

/// The hot matter around some birthplaces: its sum with the kernel, and then those with the cosine
/// and the sine of n phi too.
struct Surroundings {
  std::array<float, lanes> x{}, y{};
  std::array<std::array<float, lanes>, 1 + 2 * ByHarmonic().size()> sum{};
};

GLUONSCAN_VECTORISED void add_surroundings(const std::vector<HotCell>& cells, Surroundings& group) {
  Lanes xs;
  Lanes ys;
  std::memcpy(&xs, &group.x, sizeof xs);
  std::memcpy(&ys, &group.y, sizeof ys);
  Lanes sum[7] = {};
  static_assert(sizeof sum == sizeof group.sum);
  for (const auto [x, y, heat] : cells) {
    const Lanes dx = x - xs;
    const Lanes dy = y - ys;
    const Lanes distance2 = dx * dx + dy * dy + core_of_kernel * core_of_kernel;
    // Halving the exponent's bits gives 1/sqrt to 4 %, and one of Newton's steps to 0.2 %.
    const auto guess = (Lanes)(0x5f3759df - ((LaneBits)distance2 >> 1));
    const Lanes per_distance = guess * (1.5F - 0.5F * distance2 * guess * guess);
    const Lanes weight = heat * per_distance * per_distance;
    const Lanes cos1 = dx * per_distance;
    const Lanes sin1 = dy * per_distance;
    const Lanes cos2 = cos1 * cos1 - sin1 * sin1;
    const Lanes sin2 = 2 * cos1 * sin1;
    const Lanes real = weight * cos2;
    const Lanes imaginary = weight * sin2;
    sum[0] += weight;
    sum[1] += real;
    sum[2] += imaginary;
    sum[3] += real * cos1 - imaginary * sin1;
    sum[4] += real * sin1 + imaginary * cos1;
    sum[5] += real * cos2 - imaginary * sin2;
    sum[6] += 2 * real * sin2;
  }
  std::memcpy(&group.sum, sum, sizeof sum);
}

/// What a parton sees from its place of birth, as a mean over the hard collisions.
struct Outlook {
  double depth = 0; ///< the hot matter around it
  double root_of_depth = 0;
  ByHarmonic harmonics{};    ///< of that matter's azimuth
  ByHarmonic anisotropies{}; ///< those over the depth
};

/// Some hard collisions, at their centre of gravity.
struct Birthplace {
  Place place{0, 0};
  double share = 0;
};

/// The participants in each square of a lattice count as one.
std::vector<Birthplace> birthplaces_of(const std::vector<Participant>& participants,
                                       double collisions) {
  const auto square_of = [](const Participant& nucleon) -> Window {
    const auto i = static_cast<long>(std::floor(nucleon.place.x / side_of_birthplace));
    const auto j = static_cast<long>(std::floor(nucleon.place.y / side_of_birthplace));
    return {i, i + 1, j, j + 1};
  };
  Window window;
  for (const Participant& nucleon : participants) {
    window = window.joined(square_of(nucleon));
  }
  std::vector<Birthplace> found(window.size());
  for (const Participant& nucleon : participants) {
    const Window own = square_of(nucleon);
    Birthplace& sum = found[window.index(own.i_begin, own.j_begin)];
    const double share = nucleon.collisions / (2 * collisions);
    sum.place.x += share * nucleon.place.x;
    sum.place.y += share * nucleon.place.y;
    sum.share += share;
  }
  std::erase_if(found, [](const Birthplace& sum) { return sum.share == 0; });
  for (auto& [place, share] : found) {
    place = {place.x / share, place.y / share};
  }
  return found;
}

Outlook outlook_of(const std::vector<Birthplace>& births, const Plane& temperature,
                   double coldest) {
  std::vector<HotCell> cells;
  temperature.window.for_each([&](long i, long j) {
    if (const double heat = temperature.at(i, j) - counted_share_of_coldest * coldest; heat > 0) {
      const Place place = temperature.place(i, j);
      cells.push_back({static_cast<float>(place.x), static_cast<float>(place.y),
                       static_cast<float>(heat * square(temperature.cell))});
    }
  });
  Outlook mean;
  for (size_t first = 0; first < births.size() && !cells.empty(); first += lanes) {
    const size_t count = std::min(lanes, births.size() - first);
    Surroundings group;
    for (size_t lane = 0; lane < count; ++lane) {
      group.x[lane] = static_cast<float>(births[first + lane].place.x);
      group.y[lane] = static_cast<float>(births[first + lane].place.y);
    }
    add_surroundings(cells, group);
    for (size_t lane = 0; lane < count; ++lane) {
      const double share = births[first + lane].share;
      const double depth = group.sum[0][lane];
      mean.depth += share * depth;
      mean.root_of_depth += share * std::sqrt(depth);
      for (size_t n = 0; n < mean.harmonics.size(); ++n) {
        const Complex harmonic(group.sum[1 + 2 * n][lane], group.sum[2 + 2 * n][lane]);
        mean.harmonics[n] += share * harmonic;
        mean.anisotropies[n] += share / depth * harmonic;
      }
    }
  }
  return mean;
}

} // namespace

Shape shape_of(const Plane& density) {
  return shape_of_points([&](auto visit) {
    density.window.for_each([&](long i, long j) {
      if (const float value = density.at(i, j); value > 0) {
        const Place place = density.place(i, j);
        visit(Complex(place.x, place.y), value * square(density.cell));
      }
    });
  });
}

void Features::add(double weight, const Features& other) {
  const auto add_to = [=](std::vector<double>& sums, const std::vector<double>& values) {
    sums.resize(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      sums[i] += weight * values[i];
    }
  };
  add_to(of_suppression, other.of_suppression);
  for (size_t n = 0; n < of_flow.size(); ++n) {
    add_to(of_flow[n], other.of_flow[n]);
  }
}

/// The lists are those that left the least scatter in trials with Pb+Pb and O+O. In 30-50 % of
/// Pb+Pb, an event's R_AA scatters by 9 %, and by 0.5 % about its fit; its v2 by 0.016 and 0.0024.
DescribedState describe_state(const InitialState& state, double entropy, const Plane& temperature,
                              double coldest) {
  Plane cubed = temperature;
  for (float& value : cubed.values) {
    value *= value * value;
  }
  const Shape medium = shape_of(cubed);
  std::vector<Participant> participants = state.nuclei[0];
  participants.insert(participants.end(), state.nuclei[1].begin(), state.nuclei[1].end());
  const Shape hard = shape_of_points(
      [&](auto visit) {
        for (const Participant& nucleon : participants) {
          visit(Complex(nucleon.place.x, nucleon.place.y), nucleon.collisions);
        }
      },
      medium.centre);
  const Outlook outlook =
      outlook_of(birthplaces_of(participants, to_real(state.collisions)), temperature, coldest);

  const double x = std::cbrt(entropy);
  const double spread = hard.radius2 / medium.radius2;
  DescribedState described{medium.eccentricities, {}};
  described.features.of_suppression = {x,
                                       x * x,
                                       std::sqrt(medium.radius2),
                                       spread,
                                       x * spread,
                                       outlook.root_of_depth,
                                       x * outlook.root_of_depth,
                                       outlook.depth,
                                       std::norm(medium.eccentricities[0])};
  for (size_t n = 0; n < medium.eccentricities.size(); ++n) {
    const Complex soft = medium.eccentricities[n];
    const auto along_soft = [=](Complex other) { return (std::conj(soft) * other).real(); };
    const double own = std::norm(soft);
    const double anisotropy = along_soft(outlook.anisotropies[n]);
    const double harmonic = along_soft(outlook.harmonics[n]);
    described.features.of_flow[n] = {own,
                                     x * own,
                                     anisotropy,
                                     x * anisotropy,
                                     harmonic,
                                     x * harmonic,
                                     along_soft(hard.eccentricities[n]),
                                     x};
  }
  return described;
}

} // namespace gluonscan
