#pragma once

#include "input/table.hpp"

/// The columns that tables of spectra and of fragmentation have for the kinds of parton.
namespace gluonscan {

/// "quark", "gluon", "charm" or "bottom" for a name such as "Gluons", "g" or "D_g(z)". Else
/// nothing.
std::string species_named(std::string_view name);

/// By species. A column that is none of these, of the `arguments` and of the likes of an error is
/// refused: it may be a species that would be missed.
std::map<std::string, const Table::Column*>
species_columns(const Table& table, const std::vector<const Table::Column*>& arguments);

/// The column whose name matches, or null. Two are refused, and so is a table without names.
const Table::Column* argument_column(const Table& table, KnownName matches);

} // namespace gluonscan
