#pragma once

#include "fireball/readers/field_file.hpp"

/// What the readers of histories share. Each has a file, and a line in field_file.cpp.
namespace gluonscan {

FieldFormat jewel_format();
FieldFormat music_format();
FieldFormat text_columns_format();

/// The files of a JEWEL folder, in the order of their names. Those with the prefix Tcontour hold
/// temperatures, and those with Vcontour the flow.
std::vector<std::string> jewel_files(const std::string& folder,
                                     std::string_view prefix = "Tcontour");

/// Whether the file looks like MUSIC's binary of the modes 1 or 3, which hold no coordinates.
bool is_music_without_grid(const FieldSource& source);

/// Refuses a table without a header unless it has the `count` columns that are `expected`.
void check_unnamed_width(const Table& table, std::size_t count, std::string_view expected);

/// Refuses a grid that would exceed `max_grid_bytes`, or have too long an axis.
void check_grid_size(const std::string& name, double times, double xs, double ys, bool has_flow);

/// first, first + step, ...
std::vector<double> even_axis(double first, double step, std::size_t count);

} // namespace gluonscan
