#include "choices/media/collisions.hpp"

#include "choices/registry/registry.hpp"

namespace gluonscan {

Geometry with_given_collisions(Inputs& inputs, Geometry geometry) {
  if (!inputs.scan.has("collisions_file")) {
    return geometry;
  }
  const FieldFile density = read_collisions(inputs.scan.tables.at("collisions_file"));
  std::ranges::for_each(density.notes, [&](const std::string& note) { inputs.note(note); });
  geometry.ensemble = [own = geometry.ensemble, grid = density.grid](Setup& setup) {
    return
        [recipe = own(setup), grid](const Shared& at) { return with_collisions(recipe(at), grid); };
  };
  return geometry;
}

} // namespace gluonscan
