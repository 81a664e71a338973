#include "choices/built_in.hpp"

/// Calls a file's `void declare_something(Registry&)`, which so needs no header.
#define DECLARED_BY(function)                                                                      \
  void function(Registry&);                                                                        \
  function(all)

namespace gluonscan {

/// The help lists the choices of a key in this order.
static Registry declare_all() {
  Registry all;
  DECLARED_BY(declare_general_keys);

  // lib/choices/rates
  DECLARED_BY(declare_yukawa);
  DECLARED_BY(declare_htl);
  DECLARED_BY(declare_rate_table);

  // lib/choices/media
  DECLARED_BY(declare_static);
  DECLARED_BY(declare_power_law);
  DECLARED_BY(declare_exponential);
  DECLARED_BY(declare_profile_table);
  DECLARED_BY(declare_collision_keys);
  DECLARED_BY(declare_glauber);
  DECLARED_BY(declare_hydro);
  DECLARED_BY(declare_field);
  DECLARED_BY(declare_events);

  // lib/choices/methods
  DECLARED_BY(declare_full);
  DECLARED_BY(declare_opacity_series);
  DECLARED_BY(declare_harmonic);
  DECLARED_BY(declare_nested);
  DECLARED_BY(declare_improved_expansion);

  // lib/choices/losses
  DECLARED_BY(declare_radiation);
  DECLARED_BY(declare_elastic);
  DECLARED_BY(declare_soft_emission);
  DECLARED_BY(declare_finite_emission);

  // lib/choices/observables
  DECLARED_BY(declare_soft_gluon_keys);
  DECLARED_BY(declare_momentum_keys);
  DECLARED_BY(declare_parent_keys);
  DECLARED_BY(declare_mass_keys);
  DECLARED_BY(declare_kt);
  DECLARED_BY(declare_energy);
  DECLARED_BY(declare_splitting);
  DECLARED_BY(declare_splitting_kt);
  DECLARED_BY(declare_splitting_rate);
  DECLARED_BY(declare_quenching);
  DECLARED_BY(declare_broadening);
  DECLARED_BY(declare_antenna);
  DECLARED_BY(declare_antenna_kt);
  DECLARED_BY(declare_final_state_keys);
  DECLARED_BY(declare_raa);
  DECLARED_BY(declare_mean_loss);
  DECLARED_BY(declare_qhat);
  return all;
}

const Registry& registry() {
  static const Registry all = declare_all();
  return all;
}

} // namespace gluonscan
