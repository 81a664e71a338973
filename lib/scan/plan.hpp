#pragma once

#include "scan/layout.hpp"
#include "scan/model.hpp"
#include "scan/result.hpp"

namespace gluonscan {

/// A scan whose keys fit together, cut into tasks.
class Plan {
public:
  /// Throws an InputError that names what is wrong with the scan.
  explicit Plan(Scan scan);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  ~Plan() = default;

  /// The axes that share a solve come last.
  const Scan& scan() const { return scan_; }
  const Layout& layout() const { return layout_; }
  /// What the user should know of how the input was read.
  const std::vector<std::string>& notes() const { return notes_; }

  TaskResult blank(std::uint64_t task) const;
  /// Fills the entries that aren't settled. An exception from `checkpoint` passes through, if it is
  /// no std::exception. Any other marks entries as failed.
  /// The tolerance is the scan's, whatever the request holds.
  void compute(std::uint64_t task, TaskResult& result, Request request = {}) const;
  /// In arbitrary units.
  double cost(std::uint64_t task) const;

private:
  void read_tables();
  void check_keys_are_used() const;
  void lay_out();
  Slots slots_at(std::uint64_t point) const;
  /// The point of each method at generic values of the keys, with one key set apart.
  std::vector<Point> generic_points(const std::string& key, double value) const;

  Scan scan_;
  Tables tables_;
  std::optional<Quantities> quantities_;
  std::vector<Model> models_;
  std::vector<std::size_t> axis_slots_;
  Layout layout_;
  std::vector<std::string> notes_;
};

} // namespace gluonscan
