#include "scan/combinations.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/core.h>

namespace gluonscan {
namespace {

using Names = std::initializer_list<const char*>;

class Checker {
public:
  explicit Checker(const Scan& scan) : scan_(scan) {}

  bool is(const char* key, std::string_view value) const { return scan_.choice(key) == value; }

  /// The keys may be given only if `allowed`.
  void only_with(Names keys, bool allowed, std::string_view needs) const {
    for (const std::string key : keys) {
      if (!allowed && is_given(key)) {
        throw InputError(fmt::format("{} needs {}", describe(key), needs));
      }
    }
  }

  void at_most_one(Names keys) const {
    std::vector<std::string> given;
    for (const char* key : keys) {
      if (scan_.axis(key) != nullptr || scan_.choices.contains(key)) {
        given.push_back(scan_.mention(key));
      }
    }
    if (given.size() > 1) {
      throw InputError(in_prose(given) + " conflict: they fix the same thing, so give one");
    }
  }

  void needs_one(const char* owner, Names keys) const {
    for (const char* key : keys) {
      if (is_given(key)) {
        return;
      }
    }
    throw InputError(fmt::format("too few keys: {} needs {}", describe(owner),
                                 in_prose({keys.begin(), keys.end()}, "or")));
  }

private:
  /// A choice that every scan has counts as given when it isn't the default.
  bool is_given(const std::string& key) const {
    if (scan_.choices.contains(key)) {
      return key == "parton" || key == "channel" || scan_.choice(key) != key_named(key).fallback;
    }
    return scan_.axis(key) != nullptr || scan_.tables.contains(key);
  }

  std::string describe(const std::string& key) const {
    const std::string place = scan_.mention(key).substr(key.size());
    return key + (scan_.choices.contains(key) ? " = " + scan_.choice(key) : "") + place;
  }

  const Scan& scan_;
};

void check_observable(const Checker& check) {
  const bool splits =
      check.is("observable", "splitting") || check.is("observable", "splitting_rate");
  const bool transverse = check.is("observable", "kt") || check.is("observable", "broadening");
  const bool quenching = check.is("observable", "quenching");
  const bool energy = check.is("observable", "energy");
  check.only_with({"channel", "z", "E", "x_parent"}, splits,
                  "observable = splitting or splitting_rate");
  check.only_with({"parton", "CR"}, !splits, "a soft observable: a splitting takes channel");
  check.only_with({"masses"}, check.is("observable", "splitting_rate"),
                  "observable = splitting_rate");
  check.only_with({"kappa", "kappa2", "k", "k2"}, transverse, "observable = kt or broadening");
  check.only_with({"loss", "deltaE"}, quenching, "observable = quenching");
  check.only_with({"x", "omega"}, energy || check.is("observable", "kt"),
                  "observable = kt or energy");
  check.only_with({"Rbar"}, energy || quenching, "observable = energy or quenching");
  check.at_most_one({"kappa", "kappa2", "k", "k2"});
  check.at_most_one({"loss", "deltaE"});
  check.at_most_one({"parton", "CR"});
  if (transverse) {
    check.needs_one("observable", {"kappa", "kappa2", "k", "k2"});
  } else if (quenching) {
    check.needs_one("observable", {"loss", "deltaE"});
  } else if (splits) {
    check.needs_one("observable", {"z"});
  }
}

void check_medium(const Checker& check, const Scan& scan) {
  const bool thermal = has_temperature(scan);
  check.only_with({"match"}, check.is("rate", "htl"), "rate = htl");
  check.only_with({"T", "TL", "mD", "masses"}, thermal,
                  "rate = htl, without match: the Yukawa keys are n0, n0L and mu");
  check.only_with({"n0", "n0L", "mu"}, !thermal,
                  "rate = yukawa or match = yukawa: the HTL keys are T, TL and mD");
  check.only_with({"n0", "n0L"}, !check.is("rate", "table"),
                  "another rate: a rate table holds the density");
  check.only_with({"rate_file"}, check.is("rate", "table"), "rate = table");
  if (check.is("rate", "table")) {
    check.needs_one("rate", {"rate_file"});
  }
  const bool has_scale = check.is("profile", "power") || check.is("profile", "exponential");
  check.only_with({"power"}, check.is("profile", "power"), "profile = power");
  check.only_with({"t0", "t0_over_L"}, has_scale, "profile = power or exponential");
  check.only_with({"profile_file", "path"}, check.is("profile", "table"), "profile = table");
  check.only_with({"screening"}, !check.is("profile", "static"), "a profile that isn't static");
  if (has_scale) {
    check.needs_one("profile", {"t0", "t0_over_L"});
  } else if (check.is("profile", "table")) {
    check.needs_one("profile", {"profile_file"});
  }
}

void check_methods(const Checker& check, const Scan& scan) {
  check.only_with({"qhat", "qhat_factor"}, scan.has_method("ho"), "method = ho");
  check.at_most_one({"qhat", "qhat_factor"});
  if (scan.has_method("ho") && check.is("rate", "table") && scan.axis("qhat") == nullptr) {
    throw InputError("too few keys: method ho with rate = table needs qhat");
  }
  if (scan.has_method("nested")) {
    const std::string other = "another method than nested, which solves the paper's ";
    check.only_with({"profile"}, false, other + "static medium");
    check.only_with({"rate"}, !check.is("rate", "table"), other + "two rates");
    check.only_with({"observable"},
                    check.is("observable", "kt") || check.is("observable", "energy") ||
                        check.is("observable", "quenching"),
                    other + "soft spectra");
  }
}

} // namespace

bool has_temperature(const Scan& scan) {
  return scan.choice("rate") == "htl" && scan.choice("match") == "none";
}

void check_combination(const Scan& scan) {
  const Checker check(scan);
  check_observable(check);
  check_medium(check, scan);
  check_methods(check, scan);
}

} // namespace gluonscan
