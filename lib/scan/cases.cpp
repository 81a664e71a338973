#include "scan/cases.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"
#include "scan/defaults.hpp"
#include "scan/key_values.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// Calls `visit(key, label)` for each labelled axis, the last one first.
template <class Visit> void visit_labels(const Scan& scan, size_t index, Visit visit) {
  for (auto axis = scan.axes.rbegin(); axis != scan.axes.rend(); ++axis) {
    if (axis->is_labelled()) {
      visit(axis->name, axis->labels[index % axis->size()]);
      index /= axis->size();
    }
  }
}

} // namespace

size_t count_cases(const Scan& scan) {
  size_t count = 1;
  for (const Axis& axis : scan.axes) {
    count *= axis.is_labelled() ? axis.size() : 1;
    if (count > max_cases) {
      throw InputError(fmt::format("with {}, the lists of choices and ranges have more than {} "
                                   "combinations, which is the limit",
                                   scan.mention(axis.name), max_cases));
    }
  }
  return count;
}

Scan case_of(const Scan& scan, size_t index) {
  Scan one = scan;
  if (!scan.has_labelled_axis()) {
    return one;
  }
  visit_labels(scan, index, [&](const std::string& key, const std::string& label) {
    const auto axis = std::ranges::find(one.axes, key, &Axis::name);
    if (registry().key(key).kind == Key::Kind::choice) {
      one.axes.erase(axis);
      one.choices[key] = label;
      return;
    }
    const KeyRange range = range_of_label(label);
    *axis = {key, list_of({(range.low + range.high) / 2})};
    if (range.low < range.high) {
      one.ranges[key] = range;
    }
  });
  add_defaults(one);
  return one;
}

std::string describe_case(const Scan& scan, size_t index) {
  Names settings;
  visit_labels(scan, index, [&](const std::string& key, const std::string& label) {
    settings.insert(settings.begin(), key + " = " + label);
  });
  return join(settings, ", ");
}

Names labels_of(const Scan& scan, const std::string& key) {
  const Axis* axis = scan.axis(key);
  if (axis != nullptr && axis->is_labelled()) {
    return axis->labels;
  }
  Names labels;
  if (axis != nullptr) {
    for (const double value : axis->values()) {
      labels.push_back(fmt::format("{}", value));
    }
  } else if (scan.defaults.contains(key)) {
    labels = {fmt::format("{}", scan.defaults.at(key))};
  } else if (scan.choices.contains(key)) {
    labels = {scan.choice(key)};
  }
  return labels;
}

} // namespace gluonscan
