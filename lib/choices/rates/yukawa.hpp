#pragma once

#include "physics/rate.hpp"

namespace gluonscan {

/// 1 - b K1(b), from the Yukawa potential of arXiv:2002.01517, section 4.1. Its strength is n0 L.
std::shared_ptr<const Rate> yukawa_rate();

} // namespace gluonscan
