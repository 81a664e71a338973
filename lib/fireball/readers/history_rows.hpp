#pragma once

#include "fireball/readers/cell_list.hpp"
#include "input/long_table.hpp"

#include <set>

namespace gluonscan {

/// Gathers a history from the rows of one text file, or of a file for each time.
class HistoryRows {
public:
  explicit HistoryRows(const FieldSource& source) : name_(source.path), columns_(source.columns) {}

  /// Without a `time`, in fm, the file must have a column for it.
  void read(const std::string& path, std::optional<double> time);
  /// The same for a text in memory, which has a column for the time.
  void read(const TableFile& file);
  FieldFile to_field() &&;

private:
  struct Layout;
  TableKind kind(bool has_time) const;
  void read_rows(LongTable& table, std::optional<double> time);
  Layout select_columns(LongTable& table, bool has_time);
  bool is_central(double eta);

  std::string name_;
  std::string columns_;
  std::optional<CellList> cells_;
  std::optional<double> eta_; ///< of the slice that is kept
  std::set<std::string> notes_;
};

} // namespace gluonscan
