#pragma once

/// Matter without net charges, in natural units: everything is a power of GeV.
namespace gluonscan {

struct Thermodynamics {
  double pressure;
  double entropy; ///< per volume: s = dp/dT
  double energy;  ///< per volume: e = T s - p
};

/// Gives them at a temperature. All three must rise with it.
using EquationOfState = Thermodynamics (*)(double temperature);

/// HotQCD's fit to lattice QCD with 2 + 1 flavours (arXiv:1407.6387). It holds above 0.1 GeV. Below
/// that the pressure goes on as the power of T that keeps p, s and e continuous.
Thermodynamics lattice_qcd(double temperature);

/// The temperature at which a quantity, such as `&Thermodynamics::entropy`, has a value.
double temperature_at(double Thermodynamics::*quantity, double value,
                      EquationOfState matter = lattice_qcd);

} // namespace gluonscan
