#pragma once

#include "physics/rate.hpp"

namespace gluonscan {

/// K0(b) + ln(b/2) + gamma_E, from Aurenche, Gelis and Zaraket (hep-ph/0204146). Its strength is
/// 2 alpha_s Nc T L.
std::shared_ptr<const Rate> htl_rate();

} // namespace gluonscan
