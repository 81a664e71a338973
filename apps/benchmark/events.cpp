#include "measure.hpp"
#include "numerics/sobol.hpp"
#include "parts.hpp"
#include "scan/plan.hpp"

#include <fmt/format.h>

#include <fstream>

namespace gluonscan {
namespace {

constexpr size_t events = 100;
constexpr double target = 400'000;

std::vector<double> nodes(double first, double step, size_t count) {
  std::vector<double> values(count);
  for (size_t i = 0; i < count; ++i) {
    values[i] = first + step * to_real(i);
  }
  return values;
}

/// Thirty hot spots that widen and cool, in an almond like that of Pb+Pb at 30 %. It starts at
/// about 0.5 GeV, lives for 7 fm, and has the cells of a typical hydro code.
FieldGrid lumpy_event(size_t event) {
  const std::vector<double> times = nodes(0.6, 0.2, 45);
  const std::vector<double> places = nodes(-12, 0.25, 97);
  FieldGrid::Draft draft(times, places, places, false);
  const auto uniform = [&](size_t spot, size_t which) {
    return hashed_share(hashed(event) + 3 * spot + which);
  };
  for (size_t cell = 0; const double t : times) {
    const double area = 0.4 + square(0.25 * t);
    const auto gaussian = [&](double centre) {
      std::vector<double> values = places;
      for (double& x : values) {
        x = std::exp(-square(x - centre) / (2 * area));
      }
      return values;
    };
    std::vector<double> cubes(places.size() * places.size()); // of T
    for (size_t spot = 0; spot < 30; ++spot) {
      const Complex place = std::polar(std::sqrt(uniform(spot, 0)), 2 * pi * uniform(spot, 1));
      const std::vector<double> along_x = gaussian(3.5 * place.real());
      const std::vector<double> along_y = gaussian(5 * place.imag());
      const double height = 0.009 * (0.5 + uniform(spot, 2)) / (area * t);
      for (size_t i = 0; i < cubes.size(); ++i) {
        cubes[i] += height * along_x[i / places.size()] * along_y[i % places.size()];
      }
    }
    for (const double cube : cubes) {
      draft.set(cell++, static_cast<float>(std::cbrt(cube)));
    }
  }
  return draft.grid();
}

} // namespace

/// The histories lie in memory, and their files hold only their numbers. The time includes the
/// check of each event, with its weight and its eccentricities.
void benchmark_events(const Workshop& workshop) {
  const std::filesystem::path folder = workshop.scratch / "events";
  std::filesystem::create_directory(folder);
  std::map<std::string, FieldGrid> histories;
  for (size_t event = 0; event < events; ++event) {
    const std::string path = folder / std::to_string(event);
    std::ofstream(path) << event;
    histories[path] = lumpy_event(event);
  }
  const FieldReader reader = [&](const LargeFile& file, const std::string& /*columns*/) {
    return FieldFile{histories.at(file.path), {}, "made up", file.checksum};
  };
  const std::string scan = "observable = raa\nsqrt_s = 5020\nhadron = charged\n"
                           "pT = log(10, 400, 20)\nprofile = events\nevents_file = " +
                           folder.string();
  const auto whole_curve = [&] {
    const Plan plan(parse_scan(scan, "benchmark", {}), reader);
    TaskResult result = plan.blank(0);
    plan.compute(0, result);
    if (!result.is_settled()) {
      throw Error("a task of the benchmark failed");
    }
  };
  const Timing timing = mean_time({whole_curve}, 1);
  print_row(fmt::format("R_AA, v₂ and v₃ at 20 p_T through {} lumpy events, without reading them",
                        events),
            fmt::format("{:.0f} yardsticks ({:.2f} s, over {:.0f} µs)", timing.yardsticks(),
                        timing.seconds, 1e6 * timing.yardstick),
            fmt::format("≤ {}", target), timing.yardsticks() <= target);
}

} // namespace gluonscan
