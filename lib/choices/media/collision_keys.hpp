#pragma once

#include "choices/registry/component.hpp"

/// What the built-in media of two nuclei share.
namespace gluonscan {

/// The default of the key `nucleus`.
inline constexpr const char* usual_nucleus = "Pb";

/// Those of any fireball, with t0 and the cross-section of two nucleons.
std::vector<Default> collision_defaults(const Scan& scan);

/// A centrality must be below 100 per cent, and a class must end there.
void check_centrality(const Scan& scan);

} // namespace gluonscan
