#include "scan/labels.hpp"

namespace gluonscan {

Label observable_label(const Scan& scan) {
  const std::string observable = scan.choice("observable");
  const bool in_gev =
      scan.axis("k") != nullptr || scan.axis("k2") != nullptr || scan.axis("deltaE") != nullptr;
  if (observable == "kt") {
    return in_gev ? Label{"omega dI/domega dk^2", "GeV^-2"} : Label{"x dI/dx dkappa^2", "1"};
  }
  if (observable == "broadening") {
    return in_gev ? Label{"dP/dk^2", "GeV^-2"} : Label{"dP/dkappa^2", "1"};
  }
  if (observable == "quenching") {
    return in_gev ? Label{"dP/ddeltaE", "GeV^-1"} : Label{"dP/dloss", "1"};
  }
  if (observable == "splitting_rate") {
    return {"dGamma/dz", "GeV"};
  }
  return {observable == "energy" ? "omega dI/domega" : "z dI/dz", "1"};
}

} // namespace gluonscan
