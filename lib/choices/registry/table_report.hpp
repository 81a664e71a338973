#pragma once

#include "choices/registry/setup.hpp"
#include "input/columns.hpp"

#include <algorithm>

namespace gluonscan {

/// Passes on to the user how a table was read. Saying it again changes nothing.
inline void tell(const Inputs& inputs, const TableReport& report) {
  const auto add = [](auto& list, const auto& item) {
    if (std::ranges::count(list, item) == 0) {
      list.push_back(item);
    }
  };
  std::ranges::for_each(report.notes, [&](const std::string& note) { inputs.note(note); });
  for (const std::string& warning : report.warnings) {
    add(inputs.remarks.warnings, warning);
  }
  if (!report.columns.empty()) {
    add(inputs.remarks.facts, std::pair<std::string, std::string>("columns", report.columns));
  }
}

} // namespace gluonscan
