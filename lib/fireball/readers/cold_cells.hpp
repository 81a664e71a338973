#pragma once

#include "fireball/field_grid.hpp"

#include <array>
#include <functional>
#include <optional>

/// What hydro codes do with the cells that are too cold to matter: they leave them out, set them to
/// 0, or let them hold noise.
namespace gluonscan {

/// A temperature in GeV, with a rounding error below 0 taken as 0. Nothing if it is further below.
std::optional<double> without_noise(double temperature);

/// The transverse four-velocity of a cell, from itself or from the velocity. Nothing if a plasma
/// has a velocity of 1 or more, or none at all. A cell that is far too cold is then at rest.
std::optional<std::array<float, 2>> cell_flow(double x, double y, bool is_velocity,
                                              double temperature);

/// Sets the cells that hold NaN to 0, and calls `refuse` with the index of one that may be hot.
/// Returns the temperature below which the grid has lost cells that way, in GeV.
double clear_blank_cells(FieldGrid::Draft& draft, const std::function<void(std::size_t)>& refuse);

/// The temperature below which the cells of a history were left out or set to 0, in whole MeV but
/// given in GeV. It is 0 if the history shows no such cut.
double cut_temperature(const FieldGrid& grid);

} // namespace gluonscan
