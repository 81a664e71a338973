#pragma once

#include "fireball/ensemble.hpp"

namespace gluonscan {

/// Plain means over the events of a class.
struct ClassMeans {
  /// In per cent, if the class is that of one impact parameter.
  double centrality = not_a_number;
  double impact = 0; ///< in fm
  double participants = 0;
  double collisions = 0;
  double multiplicity = 0; ///< dN_ch/deta
  /// Of the squares of the entropy's eccentricities.
  double eps2_squared = 0;
  double eps3_squared = 0;
};

/// A centrality of a built-in medium, as `gluonscan medium` describes it and writes it out.
class CollisionClass {
public:
  struct ListedEvent {
    size_t id;
    double weight;                       ///< positive
    std::vector<Complex> eccentricities; ///< of T^3, for each harmonic
  };
  struct EventFiles {
    FieldGrid history; ///< in GeV
    /// The hard collisions: points of nucleons of the usual width, or else their density.
    std::variant<std::vector<Place>, FieldGrid> collisions;
  };

  CollisionClass() = default;
  CollisionClass(const CollisionClass&) = delete;
  CollisionClass& operator=(const CollisionClass&) = delete;
  virtual ~CollisionClass() = default;

  virtual ClassMeans means(const Checkpoint& checkpoint) const = 0;
  /// Events whose mean is the class's, for R_AA and for these harmonics.
  virtual std::vector<ListedEvent> listed_events(const Harmonics& harmonics,
                                                 const Checkpoint& checkpoint) const = 0;
  virtual EventFiles event_files(size_t id, const Checkpoint& checkpoint) const = 0;
};

} // namespace gluonscan
