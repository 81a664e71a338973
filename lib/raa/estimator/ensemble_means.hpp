#pragma once

#include "raa/estimator/path_fit.hpp"

namespace gluonscan {

/// R_AA and then each v_n at one momentum, by equation (2) of docs/raa.md. The part `events` of an
/// error is the standard error of the sample of events, whether or not that is complete.
std::vector<Mean> ensemble_means(const Survey& survey, const DeficitFit& fit,
                                 double without_medium);

} // namespace gluonscan
