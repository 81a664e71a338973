#include "family.hpp"

/// Declares the function that makes a family, and calls it.
#define MADE_BY(function)                                                                          \
  extern Family function();                                                                        \
  all.push_back(function())

namespace gluonscan {

std::vector<Family> families() {
  std::vector<Family> all;
  MADE_BY(full_family);
  MADE_BY(glv_family);
  MADE_BY(ho_family);
  MADE_BY(expanding_family);
  MADE_BY(table_family);
  MADE_BY(splitting_family);
  MADE_BY(splitting_kt_family);
  MADE_BY(splitting_rate_family);
  MADE_BY(splitting_rate_table_family);
  MADE_BY(quenching_family);
  MADE_BY(limited_quenching_family);
  MADE_BY(mean_loss_family);
  MADE_BY(running_family);
  MADE_BY(broadening_family);
  MADE_BY(raa_family);
  MADE_BY(raa_masses_family);
  MADE_BY(hydro_family);
  MADE_BY(hydro_cells_family);
  MADE_BY(raa_finite_family);
  MADE_BY(cascade_family);
  MADE_BY(masses_family);
  MADE_BY(masses_table_family);
  MADE_BY(heavy_splitting_family);
  MADE_BY(antenna_family);
  MADE_BY(antenna_ho_family);
  MADE_BY(antenna_table_family);
  MADE_BY(pattern_family);
  MADE_BY(pattern_table_family);
  MADE_BY(orders_family);
  MADE_BY(orders_table_family);
  MADE_BY(ioe_family);
  return all;
}

} // namespace gluonscan
