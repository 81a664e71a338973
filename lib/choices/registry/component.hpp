#pragma once

#include "input/scan/scan.hpp"

#include <algorithm>
#include <concepts>
#include <functional>
#include <string_view>

namespace gluonscan {

/// Something that not every method can do. It is named by a phrase for messages.
using Feature = std::string_view;

namespace feature {
inline constexpr Feature splittings = "a finite energy fraction";
inline constexpr Feature splitting_angles = "the angle of a splitting";
inline constexpr Feature changing_medium = "a medium that changes along the path, or has a T_end";
inline constexpr Feature masses = "masses (mQ, mg or masses = thermal)";
/// The observable calls the position-space solver itself, with `Solver::order`.
inline constexpr Feature own_solve = "an observable that isn't made of spectra";
inline constexpr Feature all_energies = "an observable that needs gluons of every energy";
inline constexpr Feature closed_forms = "a closed form, which only the method full gives";
} // namespace feature

/// A list, or a function that gives the list for a scan.
template <class Item> class ListForScan {
public:
  ListForScan(std::initializer_list<Item> items = {})
      : function_([list = std::vector<Item>(items)](const Scan&) { return list; }) {}
  template <std::invocable<const Scan&> Function>
  ListForScan(Function function) : function_(std::move(function)) {}

  std::vector<Item> operator()(const Scan& scan) const { return function_(scan); }

private:
  std::function<std::vector<Item>(const Scan&)> function_;
};

/// A key, and its value as a scan file would hold it.
struct Default {
  std::string key;
  std::string value;
  /// For a number: what takes the place of `value` at each point, if the scan gives the argument.
  std::optional<DefaultRule> rule{};
};

/// What every rate, medium, method and observable says of itself.
struct Component {
  std::string name;    ///< the choice that picks it
  std::string summary; ///< a phrase for the manual
  /// The keys that it reads. A scan may give no key that none of its components reads.
  ListForScan<std::string> keys{};
  /// What a method must support to work with it.
  ListForScan<Feature> demands{};
  /// Defaults that replace those of the keys.
  ListForScan<Default> defaults{};
  /// Throws an InputError if the scan lacks something that it needs.
  std::function<void(const Scan&)> check = [](const Scan&) {};
  /// The first database format whose readers know it.
  int format_version = 2;

  bool reads(const Scan& scan, const std::string& key) const {
    const Names all = keys(scan);
    return std::find(all.begin(), all.end(), key) != all.end();
  }
};

/// Headings in the help, which several files use.
namespace help {
inline constexpr const char* what = "What to compute";
inline constexpr const char* theory = "Coupling and colour";
inline constexpr const char* scaled = "Dimensionless keys";
inline constexpr const char* physical = "Physical keys";
inline constexpr const char* expanding = "Expanding media";
inline constexpr const char* fireball = "Nuclear collisions, for raa";
} // namespace help

} // namespace gluonscan
