#pragma once

#include "numerics/common_results.hpp"
#include "scan/layout.hpp"
#include "scan/prepared_case.hpp"
#include "scan/scan_file.hpp"

#include <deque>

namespace gluonscan {

/// A scan whose keys fit together, cut into tasks. Many threads may compute with it at once.
class Plan {
public:
  /// Throws an InputError that names what is wrong with the scan.
  /// Without a reader, a history is read by `read_field`.
  explicit Plan(Scan scan, const FieldReader& reader = {});
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  ~Plan() = default;

  /// The axes that share a solve come last.
  const Scan& scan() const { return scan_; }
  const Layout& layout() const { return layout_; }
  /// What the user should know of how the input was read.
  const Names& notes() const { return remarks_.notes; }
  const Remarks& remarks() const { return remarks_; }

  TaskResult blank(std::uint64_t task) const;
  /// Fills the entries that aren't settled, at the scan's tolerance. An exception from the
  /// request's checkpoint passes through, if it is no std::exception. Any other marks entries as
  /// failed. `share` must give the result of `compute_subtask` for each subtask that it gets;
  /// without it they are computed here, one after the other, to the same bits.
  void compute(std::uint64_t task, TaskResult& result, Request request = {},
               const Share& share = {}) const;
  /// Whether `compute` may call `share`.
  bool has_subtasks() const;
  /// The numbers say all there is to know, to any plan of the same scan. A failure is a result too.
  Numbers compute_subtask(const Numbers& subtask, Request request = {}) const;
  /// The same for a caller that does all the subtasks itself: common ones are computed only once.
  Numbers compute_subtask_once(const Numbers& subtask, const Request& request = {}) const;
  /// In units of about one static spectrum.
  double cost(std::uint64_t task) const;

private:
  void prepare_cases(const FieldReader& reader);
  void adopt_readings();
  void number_media();
  void gather_remarks();
  void lay_out();
  size_t case_at(std::uint64_t point) const;
  const PreparedCase& case_of_task(std::uint64_t task) const {
    return cases_[case_at(layout_.first_point(task))];
  }
  Point point_at(std::uint64_t point) const;
  Numbers medium_of(std::uint64_t task, size_t method, const Shared& at) const;

  Scan scan_;
  std::deque<PreparedCase> cases_;
  std::vector<Output> outputs_;
  std::vector<std::size_t> axis_slots_;
  Layout layout_;
  Remarks remarks_;
  mutable std::mutex turn_; ///< guards the next
  mutable CommonResults<std::nullptr_t> common_;
};

} // namespace gluonscan
