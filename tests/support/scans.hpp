#pragma once

#include "scan/plan.hpp"
#include "support/catch.hpp"

#include <fmt/format.h>

namespace gluonscan::test {

using TableTexts = std::map<std::string, std::string>;

/// A scan from its lines, which may be joined with " | ". A table is named by its key.
inline Scan scan_of(std::string text, const TableTexts& texts = {}) {
  std::map<std::string, TableFile> tables;
  for (const auto& [key, table] : texts) {
    tables[key] = {"table.txt", table};
    text += " | " + key + " = table.txt";
  }
  for (size_t at = text.find(" | "); at != std::string::npos; at = text.find(" | ")) {
    text.replace(at, 3, "\n");
  }
  return parse_scan(text, "scan.ini", tables);
}

/// No plan can be made of the scan, and the message names the cause.
inline void check_scan_refusal(const std::string& text, const std::string& cause,
                               const TableTexts& tables = {}) {
  check_refusal([&] { const Plan plan(scan_of(text, tables)); }, cause);
}

/// By point, then method.
inline std::vector<Entry> entries_of(const std::string& text, const TableTexts& tables = {}) {
  const Plan plan(scan_of(text, tables));
  std::vector<Entry> entries;
  for (std::uint64_t task = 0; task < plan.layout().tasks(); ++task) {
    TaskResult result = plan.blank(task);
    plan.compute(task, result);
    entries.insert(entries.end(), result.entries.begin(), result.entries.end());
  }
  return entries;
}

/// The values of a scan that must meet its tolerance.
inline std::vector<double> values_of(const std::string& text, const TableTexts& tables = {}) {
  std::vector<double> values;
  for (const Entry& entry : entries_of(text, tables)) {
    CAPTURE(text, values.size());
    CHECK(entry.status == Status::done);
    values.push_back(entry.value());
  }
  return values;
}

/// The largest relative difference between two lists.
inline double mismatch(const std::vector<double>& values, const std::vector<double>& expected) {
  REQUIRE(values.size() == expected.size());
  double worst = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    const double error = relative_error(values[i], expected[i]);
    worst = error <= worst ? worst : std::isnan(error) ? infinity : error;
  }
  return worst;
}

} // namespace gluonscan::test
