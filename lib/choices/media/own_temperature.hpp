#pragma once

#include "choices/registry/medium_model.hpp"

/// For an ensemble whose events each have their own temperature. It has no hottest point for a key
/// to refer to, so the rate must follow from the local temperature alone.
namespace gluonscan {

/// In GeV: the unit in which such a medium's fireballs give their temperatures.
inline constexpr double nominal_temperature = 0.5;

/// The medium's keys. In a whole scan they include a `T` that is given, so that it is refused for
/// its true reason, and neither dropped nor taken for a key of another rate.
ListForScan<std::string> with_refused_temperature(Names keys);

/// Refuses `T`. `instead` says what fixes the temperature.
void refuse_one_temperature(const Scan& scan, std::string_view instead);

/// Refuses the keys that need a hottest point, and makes `nominal_temperature` the scan's.
void use_own_temperatures(Inputs& inputs, const Scattering& scattering, std::string_view instead);

} // namespace gluonscan
