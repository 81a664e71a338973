#pragma once

#include "input/table_kind.hpp"

/// What the tables of a path and of a hydro history have in common.
namespace gluonscan {

inline constexpr std::string_view time_names = "t tau time";
inline constexpr std::string_view temperature_names = "T temperature temp";

/// What a medium may be a function of, or the case that it was computed for.
inline constexpr std::string_view medium_arguments =
    "t tau time x y z r l b eta phi xi path event in out in-plane out-of-plane ideal viscous lab "
    "bjorken central peripheral lhc rhic pbpb auau";
/// These say where or how a quantity was taken, and leave it what it is.
inline constexpr std::string_view medium_qualifiers =
    "proper local medium fluid plasma hydro qgp cell scattering number center centre central avg "
    "ave av aver average averaged mean median bar eff effective";

} // namespace gluonscan
