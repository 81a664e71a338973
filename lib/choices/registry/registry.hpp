#pragma once

#include "choices/registry/emission_model.hpp"
#include "choices/registry/loss_model.hpp"
#include "choices/registry/medium_model.hpp"
#include "choices/registry/method.hpp"
#include "choices/registry/observable.hpp"

namespace gluonscan {

/// The keys, rates, media, methods, losses and observables that exist.
class Registry {
public:
  /// A component that a scan has chosen, or could choose.
  struct Chosen {
    std::string key; ///< that chooses it
    const Component* about;
  };

  /// Each throws std::logic_error for a name that is taken, or that can't stand in a database.
  void add_key(Key key);
  /// Gives a key that is declared one more choice, with its other spellings.
  void add_choice(const std::string& key, const std::string& name, const Names& aliases = {});
  void add_rate(RateModel rate);
  void add_medium(MediumModel medium);
  void add_method(Method method);
  void add_observable(Observable observable);
  void add_loss(LossModel loss) { losses_.add(std::move(loss)); }
  void add_emission(EmissionModel emission) { emissions_.add(std::move(emission)); }

  /// In the order of their places.
  std::span<const Key> keys() const { return keys_; }
  /// The key with this name, in any spelling, or null.
  const Key* find_key(std::string_view name) const;
  /// The same, but an unknown name is an InputError that suggests the nearest.
  const Key& key(std::string_view name) const;

  /// Each throws an InputError for an unknown choice.
  const RateModel& rate(const Scan& scan) const;
  const MediumModel& medium(const Scan& scan) const;
  const Observable& observable(const Scan& scan) const;
  const Method& method(const std::string& name) const;

  const LossModels& losses() const { return losses_; }
  const EmissionModels& emissions() const { return emissions_; }

  /// Those of a scan, with the observable first.
  std::vector<Chosen> components(const Scan& scan) const;
  std::vector<Chosen> all_components() const;

  /// The keys that every scan may give.
  Names general_keys;

private:
  std::vector<Key> keys_;
  Names folded_names_; ///< of the keys
  std::vector<RateModel> rates_;
  std::vector<MediumModel> media_;
  std::vector<Method> methods_;
  std::vector<Observable> observables_;
  LossModels losses_;
  EmissionModels emissions_;
};

} // namespace gluonscan
