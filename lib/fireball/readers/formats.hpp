#pragma once

#include "fireball/readers/field_file.hpp"

/// What the readers of histories share. Each has a file, and a line in field_file.cpp.
namespace gluonscan {

FieldFormat jewel_format();
FieldFormat music_format();
FieldFormat text_columns_format();

/// The files of a JEWEL folder that hold temperatures, in the order of their names.
std::vector<std::string> jewel_files(const std::string& folder);

/// Refuses a grid that would exceed `max_grid_bytes`, or have too long an axis.
void check_grid_size(const std::string& name, double times, double xs, double ys, bool has_flow);

/// first, first + step, ...
std::vector<double> even_axis(double first, double step, std::size_t count);

/// The factor gamma that makes a four-velocity of the velocity, or nothing if that is 1 or more in
/// a plasma. Cells far too cold to matter often hold noise, and then get the factor 0.
std::optional<double> lorentz_factor(double vx, double vy, double temperature);

} // namespace gluonscan
