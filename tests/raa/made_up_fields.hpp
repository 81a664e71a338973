#pragma once

#include "support/scans.hpp"

namespace gluonscan::test {

struct Cell {
  double temperature;
  double flow_x = 0;
  double flow_y = 0;
};

inline std::vector<double> nodes(double first, double step, size_t count) {
  std::vector<double> values(count);
  for (size_t i = 0; i < count; ++i) {
    values[i] = first + step * to_real(i);
  }
  return values;
}

/// A history with `cell(t, x, y)` at its nodes.
template <class Function>
FieldGrid field_of(const std::vector<double>& times, const std::vector<double>& places,
                   Function cell) {
  FieldGrid::Draft draft(times, places, places, true);
  size_t index = 0;
  for (const double t : times) {
    for (const double x : places) {
      for (const double y : places) {
        const Cell found = cell(t, x, y);
        draft.set(index++, static_cast<float>(found.temperature), static_cast<float>(found.flow_x),
                  static_cast<float>(found.flow_y));
      }
    }
  }
  return draft.grid();
}

/// The medium of tests/reference/suppression.csv, with other widths if they are given.
inline Cell ellipse(double t, double x, double y, double width = 2.2, double height = 3) {
  return {0.45 * std::cbrt(0.6 / t) * std::exp(-(square(x / width) + square(y / height)) / 6),
          0.6 * t * x / square(width), 0.6 * t * y / square(height)};
}

/// A scan whose `field_file` is this grid.
inline std::unique_ptr<Plan> plan_through(const FieldGrid& grid, const std::string& keys,
                                          const TableTexts& tables = {}) {
  return std::make_unique<Plan>(scan_of("observable = raa | " + keys, tables), [&](auto&, auto&) {
    return FieldFile{grid, {}, "a test"};
  });
}

/// The entries of a scan of one task, which must meet its tolerance.
inline std::vector<Entry> suppression_of(const Plan& plan) {
  REQUIRE(plan.layout().tasks() == 1);
  TaskResult result = plan.blank(0);
  plan.compute(0, result);
  for (const Entry& entry : result.entries) {
    CHECK(entry.status == Status::done);
  }
  return result.entries;
}

inline const std::string in_field = "profile = field | field_file = made_up.txt | ";

} // namespace gluonscan::test
