#include "parts.hpp"

/// Declares the function benchmark_NAME, and lists it.
#define PART(name)                                                                                 \
  void benchmark_##name(const Workshop&);                                                          \
  all.push_back({#name, benchmark_##name})

namespace gluonscan {

std::vector<Part> parts() {
  std::vector<Part> all;
  // A child's peak memory counts this program's too, so the scaling comes while that is small.
  PART(scaling);
  PART(solver);
  PART(paths);
  PART(raa);
  PART(events);
  PART(hydro);
  PART(masses);
  PART(splittings);
  PART(expansions);
  PART(nested);
  PART(pattern);
  PART(grid);
  PART(ranks);
  return all;
}

} // namespace gluonscan
