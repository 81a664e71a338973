#pragma once

#include "fireball/readers/cell_list.hpp"
#include "input/columns.hpp"
#include "input/long_table.hpp"

#include <set>

namespace gluonscan {

/// Gathers a history from the rows of one text file, or of a file for each time.
class HistoryRows {
public:
  enum class Flow { none, four_velocity, velocity };

  explicit HistoryRows(const FieldSource& source) : name_(source.path), header_(source.columns) {}

  /// Without a `time`, in fm, the file must have a column for it. `flow_path` may name a file with
  /// x, y and the flow of the same cells, row by row.
  void read(const std::string& path, std::optional<double> time, const std::string& flow_path = "");
  /// The same for a text in memory, which has a column for the time.
  void read(const TableFile& file);
  FieldFile to_field() &&;

private:
  struct Layout;
  struct Spot {
    double temperature = 0;
    std::array<double, 3> place{};
  };

  void read_rows(LongTable& table, std::optional<double> time, const std::string& flow_path);
  Layout select_columns(LongTable& table, bool has_time);
  bool is_central(double eta, const Spot& spot);
  void check_temperatures() const;

  std::string name_;
  std::string header_;
  std::optional<CellList> cells_;
  std::optional<Table> head_; ///< of the first file, for messages
  bool lacks_unit_ = false;   ///< for T
  std::optional<double> eta_; ///< of the slice that is kept
  Spot hottest_;              ///< in that slice
  Spot hottest_elsewhere_;
  std::set<std::string> notes_;
  std::string columns_;
};

} // namespace gluonscan
