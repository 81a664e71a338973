#include "choices/observables/antenna_legs.hpp"

#include "physics/splitting.hpp"

#include <algorithm>

namespace gluonscan {

LegColours leg_colours(const std::string& channel, double colours) {
  const double quark = quark_casimir(colours);
  const std::map<std::string, LegColours> channels{{"gamma->qq", {quark, quark, 0}},
                                                   {"q->gq", {colours, quark, quark}},
                                                   {"g->gg", {colours, colours, colours}},
                                                   {"g->qq", {quark, quark, colours}}};
  return channels.at(channel);
}

void check_opening_angle(const Scan& scan) {
  scan.require_one_of({"theta"}, "observable");
  if (std::ranges::max(scan.axis("theta")->values()) > pi) {
    throw InputError(scan.mention("theta") + " is an angle in radians, and must be at most pi");
  }
}

} // namespace gluonscan
