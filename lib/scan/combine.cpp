#include "scan/combine.hpp"

#include "choices/built_in.hpp"
#include "fireball/readers/field_file.hpp"
#include "input/text.hpp"
#include "scan/cases.hpp"
#include "scan/defaults.hpp"
#include "scan/key_values.hpp"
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
  const Scan one = case_of(scan, 0);
  return !keys_read(one).contains(key) &&
         std::any_of(all.begin(), all.end(), [&](const Registry::Chosen& component) {
           return component.key == "method" && component.about->reads(one, key);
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

/// Choices that are added go into the order of their key, and ranges into that of their ends.
Names unite_labels(const Key& key, Names labels, const Names& new_labels) {
  const size_t old_size = labels.size();
  for (const std::string& label : new_labels) {
    if (std::ranges::count(labels, label) == 0) {
      labels.push_back(label);
    }
  }
  if (labels.size() > old_size) {
    std::ranges::sort(labels, {}, [&](const std::string& label) {
      if (key.kind == Key::Kind::choice) {
        return std::pair(to_real(std::ranges::find(key.choices, label) - key.choices.begin()), 0.0);
      }
      const KeyRange range = range_of_label(label);
      return std::pair(range.low, range.high);
    });
  }
  return labels;
}

/// Whether the scan would make the same choice without being told.
bool is_default_choice(Scan scan, const std::string& key) {
  const auto given = scan.choices.extract(key);
  add_defaults(scan);
  return given && scan.choice(key) == given.mapped();
}

/// Whether one database can hold what the two scans give a key that is a choice.
bool choices_join(const Scan& a, const Scan& b, const std::string& key, SingleChoices single) {
  if (a.has(key) != b.has(key)) { // It may be a default that differs from case to case.
    return is_indifferent(a.has(key) ? b : a, key) || is_default_choice(a.has(key) ? a : b, key);
  }
  return a.choice(key) == b.choice(key) || a.axis(key) != nullptr || b.axis(key) != nullptr ||
         (single == SingleChoices::join && key != "observable");
}

std::optional<std::string> find_other_value(const Scan& old_scan, const Scan& new_scan,
                                            const Key& key, SingleChoices single) {
  const auto describe = [&](const Scan& scan) -> std::string {
    if (key.kind != Key::Kind::axis && !labels_of(scan, key.name).empty()) {
      return join(labels_of(scan, key.name), ", ");
    }
    return scan.has(key.name) ? "given" : "not given";
  };
  const auto may_lack = [&](const Scan& scan) {
    return scan.defaults.contains(key.name) || is_indifferent(scan, key.name);
  };
  const std::string there = describe(old_scan);
  const std::string here = describe(new_scan);
  const bool is_choice = key.kind == Key::Kind::choice;
  if (there == here || (is_choice ? choices_join(old_scan, new_scan, key.name, single)
                                  : may_lack(old_scan) || may_lack(new_scan))) {
    return std::nullopt;
  }
  const bool list_may_do =
      is_choice && choices_join(old_scan, new_scan, key.name, SingleChoices::join);
  return fmt::format("{} is {} there, and {} here", key.name, there, here) +
         (list_may_do ? fmt::format(" (the list {} = {}, {} asks for both)", key.name, there, here)
                      : "");
}

void unite_choices(Scan& united, const Scan& old_scan, const Scan& new_scan, const Key& key) {
  united.choices.erase(key.name);
  const Names labels =
      unite_labels(key, labels_of(old_scan, key.name), labels_of(new_scan, key.name));
  if (labels.size() > 1) {
    united.axes.push_back(labelled_axis(key.name, labels));
  } else if (!labels.empty() &&
             ((old_scan.has(key.name) && new_scan.has(key.name)) ||
              is_indifferent(old_scan.has(key.name) ? new_scan : old_scan, key.name))) {
    united.choices[key.name] = labels[0];
  }
}

Axis unite_axes(const Scan& old_scan, const Scan& new_scan, const Key& key) {
  const auto has_ranges = [&](const Scan& scan) {
    return scan.axis(key.name) != nullptr && scan.axis(key.name)->is_labelled();
  };
  if (has_ranges(old_scan) || has_ranges(new_scan)) {
    return labelled_axis(
        key.name, unite_labels(key, labels_of(old_scan, key.name), labels_of(new_scan, key.name)));
  }
  return {key.name, unite_values(values_of(old_scan, key.name), values_of(new_scan, key.name))};
}

/// For each value of an axis, its place among those that a scan gives the key.
std::vector<std::optional<size_t>> places_in(const Scan& part, const Axis& axis) {
  std::vector<std::optional<size_t>> places;
  if (is_indifferent(part, axis.name)) {
    places.assign(axis.size(), 0);
  } else if (axis.is_labelled()) {
    const Names labels = labels_of(part, axis.name);
    for (const std::string& label : axis.labels) {
      const auto found = std::ranges::find(labels, label);
      places.push_back(found != labels.end() ? std::optional<size_t>(found - labels.begin())
                                             : std::nullopt);
    }
  } else {
    const ValueIndex index(values_of(part, axis.name).values);
    for (const double value : axis.values()) {
      places.push_back(index.find(value));
    }
  }
  return places;
}

} // namespace

std::optional<std::string> find_difference(const Scan& old_scan, const Scan& new_scan,
                                           SingleChoices single) {
  for (const Key& key : registry().keys()) {
    if (key.kind == Key::Kind::tolerance) {
      continue;
    }
    if (auto difference = find_other_value(old_scan, new_scan, key, single)) {
      return difference;
    }
    if (old_scan.tables.contains(key.name) && new_scan.tables.contains(key.name) &&
        old_scan.tables.at(key.name).text != new_scan.tables.at(key.name).text) {
      return fmt::format("the table of {} differs", key.name);
    }
    if (old_scan.files.contains(key.name) && new_scan.files.contains(key.name)) {
      const LargeFile& there = old_scan.files.at(key.name);
      const LargeFile& here = new_scan.files.at(key.name);
      if (!is_same_history(there.checksum, here.checksum)) {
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
    if (key.kind == Key::Kind::choice) {
      unite_choices(united, old_scan, new_scan, key);
    } else if (old_scan.axis(key.name) != nullptr || new_scan.axis(key.name) != nullptr) {
      united.axes.push_back(unite_axes(old_scan, new_scan, key));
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
                      return first.name == second.name && first.values() == second.values() &&
                             first.labels == second.labels;
                    });
}

PointMap::PointMap(const Scan& whole, const Scan& part) : whole_(&whole) {
  for (const Axis& axis : whole.axes) {
    std::uint64_t stride = 1;
    for (auto later = part.axes.rbegin(); later != part.axes.rend() && later->name != axis.name;
         ++later) {
      stride *= later->size();
    }
    auto& offsets = offsets_.emplace_back();
    for (const auto place : places_in(part, axis)) {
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
