#include "scan/combine.hpp"

#include "choices/built_in.hpp"
#include "scan/defaults.hpp"
#include "scan/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

/// Looks values up, with room for the last digit of a computed one.
class ValueIndex {
public:
  explicit ValueIndex(const std::vector<double>& values) {
    for (size_t i = 0; i < values.size(); ++i) {
      places_.emplace(values[i], i);
    }
  }

  std::optional<size_t> find(double value) const {
    const double room = std::isfinite(value) ? 2e-14 * std::abs(value) : 0;
    const auto exact = places_.find(value);
    const auto found = exact != places_.end() ? exact : places_.lower_bound(value - room);
    return found != places_.end() && found->first <= value + room ? std::optional(found->second)
                                                                  : std::nullopt;
  }

private:
  std::map<double, size_t> places_;
};

/// A key of a method that the scan doesn't have: its results hold for every value.
bool is_indifferent(const Scan& scan, const std::string& key) {
  const auto all = registry().all_components();
  return !keys_read(scan).contains(key) &&
         std::any_of(all.begin(), all.end(), [&](const Registry::Chosen& component) {
           return component.key == "method" && component.about->reads(scan, key);
         });
}

/// The values that a scan gives a key, or else its default, or else none.
ValueList values_of(const Scan& scan, const std::string& key) {
  if (const Axis* axis = scan.axis(key)) {
    return axis->list;
  }
  return scan.defaults.contains(key) ? list_of({scan.defaults.at(key)}) : ValueList();
}

ValueList unite_values(const ValueList& old_list, const ValueList& new_list) {
  const auto missing_from = [](const ValueList& list, const ValueList& other) {
    const ValueIndex index(list.values);
    std::vector<double> missing = other.values;
    std::erase_if(missing, [&](double value) { return index.find(value).has_value(); });
    return missing;
  };
  std::vector<double> values = missing_from(old_list, new_list);
  if (values.empty()) {
    return old_list;
  }
  if (missing_from(new_list, old_list).empty() &&
      std::is_sorted(new_list.values.begin(), new_list.values.end())) {
    return new_list;
  }
  values.insert(values.end(), old_list.values.begin(), old_list.values.end());
  std::sort(values.begin(), values.end());
  return list_of(values);
}

} // namespace

std::optional<std::string> find_difference(const Scan& old_scan, const Scan& new_scan) {
  for (const Key& key : registry().keys()) {
    if (key.kind == Key::Kind::tolerance) {
      continue;
    }
    const auto describe = [&](const Scan& scan) -> std::string {
      if (scan.choices.contains(key.name)) {
        return scan.choice(key.name);
      }
      return scan.has(key.name) ? "given" : "not given";
    };
    const auto may_lack = [&](const Scan& scan) {
      return scan.defaults.contains(key.name) || is_indifferent(scan, key.name);
    };
    if (describe(old_scan) != describe(new_scan) && !may_lack(old_scan) && !may_lack(new_scan)) {
      return fmt::format("{} is {} there, and {} here", key.name, describe(old_scan),
                         describe(new_scan));
    }
    if (old_scan.tables.contains(key.name) && new_scan.tables.contains(key.name) &&
        old_scan.tables.at(key.name).text != new_scan.tables.at(key.name).text) {
      return fmt::format("the table of {} differs", key.name);
    }
    if (old_scan.files.contains(key.name) && new_scan.files.contains(key.name)) {
      const LargeFile& there = old_scan.files.at(key.name);
      const LargeFile& here = new_scan.files.at(key.name);
      if (there.checksum != here.checksum) {
        return fmt::format(
            "the content of {} differs: {} had the checksum {} there, and {} has {} here", key.name,
            there.path, there.checksum, here.path, here.checksum);
      }
    }
  }
  return std::nullopt;
}

Scan unite(const Scan& old_scan, const Scan& new_scan, Tolerances tolerances) {
  Scan united = new_scan;
  const auto choose = [&](const std::string& key) {
    const auto [tighter, looser] =
        std::minmax({old_scan.tolerance_of(key), new_scan.tolerance_of(key)});
    return tolerances == Tolerances::tighter ? tighter : looser;
  };
  united.tolerance = choose("tolerance");
  united.tolerances.insert(old_scan.tolerances.begin(), old_scan.tolerances.end());
  for (auto& [key, tolerance] : united.tolerances) {
    tolerance = choose(key);
  }
  united.methods = old_scan.methods;
  for (const std::string& method : new_scan.methods) {
    if (!united.has_method(method)) {
      united.methods.push_back(method);
    }
  }
  united.axes.clear();
  for (const Key& key : registry().keys()) {
    if (old_scan.axis(key.name) != nullptr || new_scan.axis(key.name) != nullptr) {
      united.axes.push_back(
          {key.name, unite_values(values_of(old_scan, key.name), values_of(new_scan, key.name))});
    }
  }
  add_defaults(united);
  return united;
}

bool is_same_scan(const Scan& a, const Scan& b) {
  const auto is_shared = [&](const auto& set) {
    return a.tolerance_of(set.first) == b.tolerance_of(set.first);
  };
  return a.methods == b.methods && a.tolerance == b.tolerance &&
         std::ranges::all_of(a.tolerances, is_shared) &&
         std::ranges::all_of(b.tolerances, is_shared) &&
         std::equal(a.axes.begin(), a.axes.end(), b.axes.begin(), b.axes.end(),
                    [](const Axis& first, const Axis& second) {
                      return first.name == second.name && first.values() == second.values();
                    });
}

PointMap::PointMap(const Scan& whole, const Scan& part) : whole_(&whole) {
  for (const Axis& axis : whole.axes) {
    std::uint64_t stride = 1;
    for (auto later = part.axes.rbegin(); later != part.axes.rend() && later->name != axis.name;
         ++later) {
      stride *= later->size();
    }
    const ValueIndex index(values_of(part, axis.name).values);
    const bool indifferent = is_indifferent(part, axis.name);
    auto& offsets = offsets_.emplace_back();
    for (const double value : axis.values()) {
      const auto place = indifferent ? 0 : index.find(value);
      offsets.push_back(place ? std::optional(*place * stride) : std::nullopt);
    }
  }
  for (const std::string& method : whole.methods) {
    const auto found = std::find(part.methods.begin(), part.methods.end(), method);
    methods_.push_back(found != part.methods.end()
                           ? std::optional<size_t>(found - part.methods.begin())
                           : std::nullopt);
  }
}

std::optional<std::uint64_t> PointMap::point_in_part(std::uint64_t point) const {
  std::optional<std::uint64_t> sum = 0;
  locate(whole_->axes, point, [&](size_t axis, size_t index) {
    const auto& offset = offsets_[axis][index];
    sum = sum && offset ? std::optional(*sum + *offset) : std::nullopt;
  });
  return sum;
}

} // namespace gluonscan
