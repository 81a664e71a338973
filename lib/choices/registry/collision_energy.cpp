#include "choices/registry/collision_energy.hpp"

#include "errors/error.hpp"
#include "raa/hadrons/builtin_tables.hpp"

#include <fmt/format.h>

namespace gluonscan {

void check_collision_energy(const Scan& scan) {
  if (!scan.has("sqrt_s")) {
    return;
  }
  const std::vector<double> known = builtin_energies();
  for (const double energy : scan.axis("sqrt_s")->values()) {
    if (round_to_typed(energy) < known.front() || round_to_typed(energy) > known.back()) {
      throw InputError(fmt::format(
          "{} must be from {} to {} GeV, and not {} GeV: {}", scan.mention("sqrt_s"), known.front(),
          known.back(), energy,
          energy * 1000 <= known.back()
              ? "for TeV, write the unit"
              : "leave it out, and give a spectrum_file or a spectrum_power, and for a built-in "
                "medium its multiplicity"));
    }
  }
}

} // namespace gluonscan
