#pragma once

#include "fireball/collision_class.hpp"
#include "fireball/glauber_class.hpp"
#include "fireball/hydro/centrality.hpp"

namespace gluonscan {

/// The optical Glauber model, for `gluonscan medium`. Its entropy is that which the equation of
/// state gives its temperature.
class OpticalClass final : public CollisionClass {
public:
  struct Impact {
    double value; ///< in fm
  };
  struct Settings {
    GlauberModel model;
    /// A class whose ends are equal is one impact parameter.
    std::variant<Impact, CentralityClass> centrality;
    double reference; ///< the temperature in GeV that the fireballs count in
    double coldest;   ///< T_end in GeV
  };

  /// The ensemble must be that of the settings.
  OpticalClass(const Settings& settings, std::shared_ptr<const Ensemble> ensemble)
      : settings_(settings), ensemble_(std::move(ensemble)) {}

  ClassMeans means(const Checkpoint& checkpoint) const override;
  std::vector<ListedEvent> listed_events(const Harmonics& harmonics,
                                         const Checkpoint& checkpoint) const override;
  EventFiles event_files(size_t id, const Checkpoint& checkpoint) const override;

private:
  Settings settings_;
  std::shared_ptr<const Ensemble> ensemble_;
};

} // namespace gluonscan
