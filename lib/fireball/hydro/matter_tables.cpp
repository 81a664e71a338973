#include "fireball/hydro/matter_tables.hpp"

namespace gluonscan {

OctaveTable::OctaveTable(const std::function<double(double)>& function)
    : lines_(std::size_t{2} * pieces) {
  const auto start = [](std::int32_t piece) -> double {
    return std::bit_cast<float>((first_piece + piece) << dropped_bits);
  };
  double left = function(start(0));
  for (std::int32_t piece = 0; piece < pieces; ++piece) {
    const double right = function(start(piece + 1));
    const double slope = (right - left) / (start(piece + 1) - start(piece));
    lines_[piece] = static_cast<float>(left - slope * start(piece));
    lines_[piece + pieces] = static_cast<float>(slope);
    left = right;
  }
}

MatterTables::MatterTables(EquationOfState matter)
    : energy_of_entropy([=](double entropy) {
        return matter(temperature_at(&Thermodynamics::entropy, entropy, matter)).energy;
      }),
      temperature_of_energy(
          [=](double energy) { return temperature_at(&Thermodynamics::energy, energy, matter); }),
      stiffness_of_energy([=](double energy) {
        return matter(temperature_at(&Thermodynamics::energy, energy, matter)).pressure / energy;
      }) {}

const MatterTables& lattice_tables() {
  static const MatterTables tables(lattice_qcd);
  return tables;
}

} // namespace gluonscan
