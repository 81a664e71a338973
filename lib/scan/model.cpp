#include "scan/model.hpp"

#include "input/units.hpp"
#include "scan/combinations.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

using Q = Quantities;

/// The place of a choice among those of its key, which is also the order of its enumeration.
template <class Enumeration> Enumeration enumerated(const char* key, const std::string& choice) {
  const auto& choices = key_named(key).choices;
  return static_cast<Enumeration>(std::find(choices.begin(), choices.end(), choice) -
                                  choices.begin());
}

Probe probe_of(const std::string& observable) {
  return observable == "kt"               ? Probe::transverse
         : observable == "splitting_rate" ? Probe::rate
         : observable == "quenching"      ? Probe::loss
         : observable == "broadening"     ? Probe::broadening
                                          : Probe::integrated;
}

/// 2 alpha_s C_R/pi
Monomial coupling() { return 2 / pi * Q::value_of("alpha_s") * Q::value_of("CR"); }

/// The square of the unit that the scan's transverse momentum has.
Monomial axis_unit2(const Scan& scan) {
  return scan.axis("k") != nullptr || scan.axis("k2") != nullptr ? 1 : Q::mass * Q::mass;
}

/// The inverse of the mean free path, as the paper's matching defines it for HTL.
Monomial collision_density(const Scan& scan) {
  return has_temperature(scan) ? Q::value_of("alpha_s") * Q::value_of("Nc") * Q::heat / hbar_c
                               : Q::density;
}

std::string mass_key(const Scan& scan) { return has_temperature(scan) ? "mD (or T)" : "mu"; }

const char* opacity_advice(const Scan& scan) {
  return has_temperature(scan) ? "TL, or T and L" : "n0L, or n0 and L";
}

std::string energy_advice(const Scan& scan, Probe probe, bool splits) {
  const std::string with = " with " + mass_key(scan) + " and L";
  if (scan.choice("rate") == "table") {
    return probe == Probe::broadening ? "k, or mu"
           : probe == Probe::loss     ? "deltaE and L"
           : splits                   ? "E and L"
                                      : "omega and L";
  }
  return probe == Probe::broadening ? "kappa, or k with " + mass_key(scan)
         : probe == Probe::loss     ? "loss, or deltaE" + with
         : splits                   ? "x_parent, or E" + with
                                    : "x, or omega" + with;
}

} // namespace

Model::Model(const Scan& scan, const std::string& method, const Quantities& quantities,
             const Tables& tables)
    : tables_(&tables), method_(enumerated<Method>("method", method)),
      probe_(probe_of(scan.choice("observable"))), profile_(scan.choice("profile")),
      time_unit_(probe_ == Probe::rate ? 1 : Q::length), energy_(Q::omega) {
  if (scan.choices.contains("channel")) {
    channel_ = enumerated<Channel>("channel", scan.choice("channel"));
    energy_ = Q::parent * Q::fractions();
  } else if (probe_ == Probe::loss) {
    energy_ = Q::loss / Q::of_key(scan.axis("loss") != nullptr ? "loss" : "deltaE");
  }
  momentum2_ = probe_ == Probe::broadening ? axis_unit2(scan) : 2 * hbar_c * energy_ / time_unit_;
  if (probe_ == Probe::rate) {
    probe_value_ = quantities.require(Q::length, "the time of the rate", "L");
  }
  if (method_ == Method::ho) {
    fix_harmonic_medium(scan, quantities);
  } else {
    fix_medium(scan, quantities);
  }
  fix_profile(scan, quantities);
  fix_probe(scan, quantities);
}

void Model::fix_medium(const Scan& scan, const Quantities& quantities) {
  Monomial strength = collision_density(scan) * time_unit_;
  Monomial screening2 = Q::mass * Q::mass;
  if (tables_->rate) {
    medium_.rate = tables_->rate->rates.rate;
    strength = time_unit_;
    screening2 = 1;
  } else if (scan.choice("rate") == "htl") {
    // The matching of arXiv:2002.01517: m_D^2 = e mu^2, and alpha_s Nc T m_D^2 = n0 mu^2.
    const double matching = has_temperature(scan) ? 1 : std::numbers::e;
    medium_.rate = htl_rate();
    strength = 2 / matching * strength;
    screening2 = matching * screening2;
  } else {
    medium_.rate = yukawa_rate();
  }
  strength_ =
      quantities.require(strength, "the opacity", tables_->rate ? "L" : opacity_advice(scan));
  x_ = quantities.require(momentum2_ / screening2,
                          probe_ == Probe::broadening ? "the momentum scale" : "the energy scale",
                          energy_advice(scan, probe_, channel_.has_value()));
}

void Model::fix_harmonic_medium(const Scan& scan, const Quantities& quantities) {
  medium_.rate = harmonic_rate();
  const std::string advice = energy_advice(scan, probe_, channel_.has_value());
  if (scan.axis("qhat") != nullptr) {
    strength_ =
        quantities.require(Q::qhat * time_unit_ / momentum2_, "omega_c/omega of method ho",
                           "L with qhat, and the other keys in GeV or else with " + mass_key(scan));
    return;
  }
  const Monomial opacity = collision_density(scan) * time_unit_;
  quantities.require(opacity, "qhat of method ho", std::string("qhat, or ") + opacity_advice(scan));
  strength_ =
      quantities.require(Q::value_of("qhat_factor") * opacity * Q::mass * Q::mass / momentum2_,
                         "the energy scale", advice);
}

void Model::fix_profile(const Scan& scan, const Quantities& quantities) {
  if (tables_->profile) {
    time_scale_ = quantities.require(time_unit_, "the length", "L");
    // The profile's weight w goes as T^3.
    const double to_weight =
        tables_->profile->quantity == ProfileTable::Quantity::temperature ? 3 : 1;
    const bool thermal = scan.choice("screening") == "thermal";
    medium_.strength_power = holds_strength(scan, *tables_->profile) ? 1
                             : thermal                               ? to_weight / 3
                                                                     : to_weight;
    medium_.screening_power = thermal ? medium_.strength_power : 0;
  } else if (profile_ != "static") {
    time_scale_ = quantities.require(Q::t0 / time_unit_, "t0/L", "t0_over_L, or t0 and L");
    if (scan.choice("screening") == "thermal") {
      medium_.strength_power = medium_.screening_power = 1.0 / 3;
    }
  }
  if (scan.choice("masses") == "thermal") {
    const auto require = [&](const Monomial& mass2) {
      return quantities.require(mass2 / momentum2_, "the thermal mass", "T and E");
    };
    masses_ = {require(Q::mass * Q::mass), require(Q::value_of("alpha_s") * Q::heat * Q::heat)};
  }
}

void Model::fix_probe(const Scan& scan, const Quantities& quantities) {
  const std::string advice = "kappa with x, or k with omega and L, or else " + mass_key(scan);
  const auto require = [&](const Monomial& quantity) {
    return quantities.require(quantity, "the scale of the transverse momentum", advice);
  };
  if (probe_ == Probe::transverse || probe_ == Probe::broadening) {
    probe_value_ = require(power(Q::momentum * Q::momentum / momentum2_, 0.5));
    scale_ =
        require(probe_ == Probe::transverse ? coupling() / 2 * axis_unit2(scan) / momentum2_ : 1);
  } else if (channel_) {
    scale_ =
        require(Q::value_of("alpha_s") / pi * (probe_ == Probe::rate ? hbar_c : Q::value_of("z")));
  } else if (probe_ == Probe::loss) {
    probe_value_ = require(Q::loss / energy_);
  } else {
    scale_ = require(coupling());
  }
  if (!channel_ && (probe_ == Probe::integrated || probe_ == Probe::loss) && !is_unbounded(scan)) {
    bound2_ = quantities.require(energy_ * energy_ / momentum2_, "the kinematic bound",
                                 "Rbar (inf for none), or L and " + mass_key(scan));
  }
}

Point Model::point(const Slots& slots) const {
  static const size_t z = key_index("z");
  static const size_t colours = key_index("Nc");
  static const size_t casimir = key_index("CR");
  static const size_t exponent = key_index("power");
  static const size_t path = key_index("path");
  static const Formula loss_coupling(coupling());
  Point point{{strength_(slots), x_(slots), time_scale_(slots), slots[exponent], slots[path]},
              probe_value_(slots),
              scale_(slots)};
  Parameters& parameters = point.parameters;
  const double bound2 = bound2_ ? (*bound2_)(slots) : infinity;
  if (probe_ == Probe::integrated) {
    point.probe = std::sqrt(bound2);
  } else if (probe_ == Probe::loss) {
    parameters.bound2 = bound2;
    parameters.coupling = loss_coupling(slots);
  } else if (probe_ == Probe::broadening) {
    parameters.strength *= slots[casimir] / slots[colours];
  }
  if (channel_) {
    const Splitting splitting{*channel_, slots[z], slots[colours]};
    parameters.z = splitting.z;
    parameters.colours = splitting.colours;
    point.scale *= splitting.probability();
    if (masses_) { // m_g^2 = m_D^2/2 and m_q^2 = C_F g^2 T^2/4
      parameters.mass2 = splitting.mass2(
          (*masses_)[0](slots) / 2, quark_casimir(splitting.colours) * pi * (*masses_)[1](slots));
    }
  }
  return point;
}

Profile Model::profile(const Parameters& parameters, double duration) const {
  if (tables_->profile) {
    ProfileTable::Path path = tables_->profile->paths.at(parameters.path);
    for (double& time : path.times) {
      time /= parameters.time_scale * duration;
      // A row at L must not end the medium a rounding error early.
      time = std::abs(time - 1) < 1e-14 ? 1 : time;
    }
    return Profile::table(std::move(path.times), std::move(path.weights));
  }
  const double t0 = parameters.time_scale / duration;
  return profile_ == "power"         ? Profile::power_law(t0, parameters.power)
         : profile_ == "exponential" ? Profile::exponential(t0)
                                     : Profile();
}

Problem Model::problem(const Parameters& parameters, double duration) const {
  Problem problem{probe_, method_, medium_, parameters.bound2, parameters.coupling};
  problem.medium.strength = parameters.strength * duration;
  problem.medium.x = parameters.x / duration;
  problem.medium.mass2 = parameters.mass2 * duration;
  problem.medium.profile = profile(parameters, duration);
  if (channel_) {
    problem.medium.dipoles = Splitting{*channel_, parameters.z, parameters.colours}.dipoles();
  }
  return problem;
}

} // namespace gluonscan
