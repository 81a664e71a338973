#pragma once

namespace gluonscan {

extern const char* const program_version;
extern const char* const program_commit;

inline constexpr const char* citation =
    "C. Andres, L. Apolinario and F. Dominguez, Medium-induced gluon radiation with full "
    "resummation of multiple scatterings for realistic parton-medium interactions, "
    "arXiv:2002.01517";

} // namespace gluonscan
